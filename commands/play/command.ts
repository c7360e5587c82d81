/** What `play` takes and gives. */

import type { AdversaryOptions } from '../../catalog/load-adversary.js';
import type { LongWork } from '../../engine/progress.js';
import type { GraphSource } from '../../formats/read-graph.js';
import { defineCommand, type OptionsOf, option, PATH, SWITCH, wholeNumber } from '../options.js';
import { CLAIM, GRAPH, INSTANCE_FILE, MAX_DEGREE, OUTPUT, REPORT, RULE, SEED } from '../shared-options.js';

export const COMMAND = defineCommand({
  usage: 'play <algorithm>',
  summary: 'one game, on a graph file or against an adversary',
  shared: [RULE, INSTANCE_FILE, OUTPUT],
  options: {
    /** A path, `-` for standard input, an instance or a list of edges. Give this or `adversary`. */
    instance: option<GraphSource>().flag('opponent', 'a graph file, or - for standard input'),
    /** A built-in name, a path to an adversary file, or an adversary. It gets those of `params` that it reads. */
    adversary: option<AdversaryOptions['adversary']>().flag(
      'opponent',
      'a built-in name, or a path to an adversary file',
    ),
    /** The adversary's size. By default its own. */
    size: option<number>('number').flag('opponent', "the adversary's size; by default its own, mostly 10"),
    /** The class of the game. By default the one that the instance or the adversary states, or else the rule's. */
    graph: GRAPH.flag(
      'model',
      "the class of graphs; by default the instance's or the adversary's, else the rule's own",
    ),
    /** The most edges at one vertex, or Infinity. By default the rule's own limit, if it has one. */
    maxDegree: MAX_DEGREE,
    /** The ratio to judge, in place of the rule's own claim. */
    claim: CLAIM,
    /** Lists every arrival with the score after it. */
    steps: SWITCH.flag('output', 'show every arrival and the score after it'),
    /** Checks the rule's duals after every arrival. */
    duals: SWITCH.flag('output', "show and check the rule's duals after every arrival"),
    /** Runs the randomised integral algorithm this many times. */
    trials: wholeNumber(1, 1e9).flag('output', 'run the randomised integral algorithm this many times'),
    /** Repeats the trials, a random adversary and a random order. Default 1. */
    seed: SEED,
    /** Saves the game here as an instance. */
    out: PATH.flag('output', 'save the game as an instance'),
    /** Draws the game here. The extension chooses html, svg, tex or dot. */
    report: REPORT,
  },
  examples: [
    ['edgeduel play tree-thirds --adversary caterpillar --size 4 --steps', 'watch a hard instance'],
    ['edgeduel play greedy --instance edges.csv --unweighted', 'play on your own graph'],
    [
      'edgeduel play forest-eighths --adversary random --duals --trials 10000',
      'check the proof and the rounding',
    ],
  ],
});

export interface PlayOptions extends OptionsOf<typeof COMMAND>, LongWork {}

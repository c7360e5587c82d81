/** What `compare` takes and gives. */

import type { RuleOptions } from '../../catalog/load-rule.js';
import type { LongWork } from '../../engine/progress.js';
import type { Comparison } from '../../report/comparison/rows.js';
import { defineCommand, type OptionsOf, option, PATH, SECONDS, wholeNumber } from '../options.js';
import { MAX_EDGES } from '../search/command.js';
import { DENOMINATOR, DISPOSAL, GRAPH, MAX_DEGREE, OUTPUT, WEIGHTS, WORKERS } from '../shared-options.js';
import type { ParamSweep } from './sweep.js';

export const COMMAND = defineCommand({
  usage: 'compare <algorithms..>',
  summary: 'several rules, or one rule at many settings, side by side',
  shared: [OUTPUT],
  options: {
    /** Built-in names, paths to rule files, or rules. */
    algorithms: option<readonly RuleOptions['algorithm'][]>('words')
      .required()
      .flag('algorithm', 'built-in names, or paths to rule files'),
    /** Each rule gets a row for each setting. A list, or text such as `'1..8'` or `'a,b,c'`, gives several values. */
    params: option<ParamSweep>('sweep').flag(
      'params',
      'NAME=1..8, NAME=0.5..0.6:0.01 or NAME=a,b,c: a row for each value',
    ),
    /** The class of graphs. By default the narrowest of the rules' own. */
    graph: GRAPH.flag('model', "the class of graphs; by default the narrowest of the rules' own"),
    /** The weights that the adversary picks from. By default the rules' own menu if they agree, or only 1. */
    weights: WEIGHTS,
    /** The most edges at one vertex, or Infinity. By default the lowest of the rules' own limits. */
    maxDegree: MAX_DEGREE,
    /** By default a size that takes a few seconds for all the rows. */
    maxEdges: wholeNumber(1, MAX_EDGES.minimax).flag(
      'model',
      'the largest instance to search; by default one that takes a few seconds',
    ),
    /** With false, lowering a share is illegal whatever a rule says. */
    disposal: DISPOSAL,
    /** Rounds the shares of the real rules down to multiples of 1/denominator. */
    denominator: DENOMINATOR,
    /** Seconds for each search, and again for each proof. Default 20. */
    time: SECONDS.default(20).flag('work', 'seconds for each search and for each proof'),
    /** Threads. By default one a core. */
    workers: WORKERS,
    /** Save the comparison here: a .csv, .tex, .svg or .html file. */
    out: PATH.flag('output', 'save the comparison: .csv, .tex, .svg or .html'),
  },
  examples: [
    [
      'edgeduel compare tree-thirds min-index greedy --max-edges 20 --out plot.tex',
      'a table and a plot for a paper',
    ],
    ['edgeduel compare ./rule.ts --param parts=1..8', 'sweep a parameter'],
  ],
});

export interface CompareOptions extends OptionsOf<typeof COMMAND>, LongWork {}

export type CompareResult = Comparison;

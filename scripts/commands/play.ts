import { isFinding } from '../../engine/verdict/verdict.js';
import { defineCommand } from '../command.js';
import {
  ALGORITHM,
  CLAIM,
  DENOMINATOR,
  DISPOSAL,
  FORCE,
  GRAPH,
  PARAM,
  parseDegreeLimit,
  parseParams,
  RULE_MAX_DEGREE,
} from '../flags.js';
import { INPUT, inputOptions } from '../input-flags.js';
import { REPORT } from '../report-flag.js';
import { playText } from '../text/play.js';

export default defineCommand({
  usage: 'play <algorithm>',
  summary: 'one game, on a graph file or against an adversary',
  positionals: ALGORITHM,
  flags: {
    instance: { type: 'string', describe: 'a graph file, or - for standard input' },
    adversary: { type: 'string', describe: 'a built-in name, or a path to an adversary file' },
    size: { type: 'number', describe: "the adversary's size; by default its own, mostly 10" },
    ...GRAPH,
    ...RULE_MAX_DEGREE,
    ...DENOMINATOR,
    ...DISPOSAL,
    ...PARAM,
    ...CLAIM,
    steps: { type: 'boolean', describe: 'show every arrival and the score after it' },
    duals: { type: 'boolean', describe: "show and check the rule's duals after every arrival" },
    trials: { type: 'number', describe: 'run the randomised integral algorithm this many times' },
    ...INPUT,
    out: { type: 'string', describe: 'save the game as an instance' },
    ...REPORT,
    ...FORCE,
  },
  examples: [
    ['edgeduel play tree-thirds --adversary caterpillar --size 4 --steps', 'watch a hard instance'],
    ['edgeduel play greedy --instance edges.csv --unweighted', 'play on your own graph'],
    [
      'edgeduel play forest-eighths --adversary random --duals --trials 10000',
      'check the proof and the rounding',
    ],
  ],
  async run(args, context) {
    const { play } = await import('../../api/play.js');
    const { algorithm, instance, adversary, size, graph, disposal, denominator } = args;
    const { claim, steps, duals, trials, out, report, force } = args;
    const result = await play({
      ...context,
      ...inputOptions(args),
      ...{ algorithm, instance, adversary, size, graph, disposal, denominator },
      ...{ claim, steps, duals, trials, out, report, force },
      maxDegree: parseDegreeLimit(args['max-degree']),
      params: parseParams(args.param),
    });
    const hasFinding = isFinding(result.verdict) || result.unroundable || result.duals?.feasible === false;
    return { result, text: () => playText(result, { instance, out, report }), exitCode: hasFinding ? 1 : 0 };
  },
});

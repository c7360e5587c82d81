import { isFinding } from '../../engine/verdict/verdict.js';
import { defineCommand } from '../command.js';
import {
  DENOMINATOR,
  DISPOSAL,
  FORCE,
  GRAPH,
  PARAM,
  parseDegreeLimit,
  parseParams,
  RULE_MAX_DEGREE,
  TIME,
  WEIGHTS,
  WORKERS,
} from '../flags.js';

export default defineCommand({
  usage: 'compare <algorithms..>',
  summary: 'several rules, or one rule at many settings, side by side',
  positionals: {
    algorithms: {
      type: 'string',
      array: true,
      demandOption: true,
      defaultDescription: 'none',
      describe: 'built-in names, or paths to rule files',
    },
  },
  flags: {
    param: { ...PARAM.param, describe: 'NAME=1..8, NAME=0.5..0.6:0.01 or NAME=a,b,c: a row for each value' },
    'max-edges': {
      type: 'number',
      describe: 'the largest instance to search; by default one that takes a few seconds',
    },
    graph: { ...GRAPH.graph, describe: "the class of graphs; by default the narrowest of the rules' own" },
    ...WEIGHTS,
    ...RULE_MAX_DEGREE,
    ...DISPOSAL,
    ...DENOMINATOR,
    time: { ...TIME.time, describe: 'seconds for each search and for each proof; default 20' },
    ...WORKERS,
    out: { type: 'string', describe: 'save the comparison: .csv, .tex, .svg or .html' },
    ...FORCE,
  },
  examples: [
    [
      'edgeduel compare tree-thirds min-index greedy --max-edges 20 --out plot.tex',
      'a table and a plot for a paper',
    ],
    ['edgeduel compare ./rule.ts --param parts=1..8', 'tune a parameter'],
  ],
  async run(args, context) {
    const { compare } = await import('../../api/compare.js');
    const { compareText } = await import('../text/compare.js');
    const { algorithms, graph, weights, disposal, denominator, time, workers, out, force } = args;
    const result = await compare({
      ...context,
      ...{ algorithms, graph, weights, disposal, denominator, time, workers, out, force },
      params: parseParams(args.param),
      maxEdges: args['max-edges'],
      maxDegree: parseDegreeLimit(args['max-degree']),
    });
    const hasFinding = result.rows.some(({ verdict }) => isFinding(verdict));
    return { result, text: () => compareText(result, out), exitCode: hasFinding ? 1 : 0 };
  },
});

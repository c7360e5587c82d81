import { describeScope } from '../../engine/verdict/scope.js';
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
  WEIGHTS,
} from '../flags.js';
import { INPUT, inputOptions } from '../input-flags.js';

export default defineCommand({
  usage: 'duel <algorithm>',
  summary: 'a web page on which you play the adversary',
  positionals: ALGORITHM,
  flags: {
    out: { type: 'string', describe: 'the page to write, such as duel.html' },
    ...GRAPH,
    weights: {
      ...WEIGHTS.weights,
      describe: "the weights that you pick from, such as 1,2,4, or any; by default the rule's own",
    },
    ...RULE_MAX_DEGREE,
    ...DISPOSAL,
    ...PARAM,
    ...DENOMINATOR,
    ...CLAIM,
    instance: {
      type: 'string',
      describe: 'a saved instance or any graph file to start from; by default no edge',
    },
    ...INPUT,
    ...FORCE,
  },
  examples: [
    ['edgeduel duel tree-thirds --out duel.html', 'then open duel.html in a browser'],
    ['edgeduel duel ./rule.ts --instance worst.json --out duel.html', 'play on from a saved instance'],
  ],
  async run(args, context) {
    const { duel } = await import('../../api/duel.js');
    const { algorithm, out = '', graph, weights, disposal, denominator, claim, instance, force } = args;
    const result = await duel({
      ...context,
      ...{ algorithm, out, graph, weights, disposal, denominator, claim, instance, force },
      ...inputOptions(args),
      params: parseParams(args.param),
      maxDegree: parseDegreeLimit(args['max-degree']),
    });
    const text = (): string =>
      `Wrote ${out} (${Math.ceil(result.bytes / 1000)} kB). Open it in a browser to play against ${result.algorithm} on ${describeScope(result)}.`;
    return { result, text };
  },
});

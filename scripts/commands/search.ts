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
  TIME,
  WEIGHTS,
  WORKERS,
} from '../flags.js';
import { INPUT, inputOptions } from '../input-flags.js';
import { REPORT } from '../report-flag.js';
import { searchText } from '../text/search.js';

const quoted = (word: string): string =>
  /^[\w./,=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The search tries every order, so there is none to choose. */
const { order: _order, ...ON_INPUT } = INPUT;

export default defineCommand({
  usage: 'search <algorithm>',
  summary: 'find the instance on which a rule does worst',
  positionals: ALGORITHM,
  flags: {
    strategy: {
      type: 'string',
      choices: ['minimax', 'mcts'],
      describe: 'minimax (the default) is exact; mcts samples larger instances',
    },
    'max-edges': { type: 'number', describe: 'the largest instance' },
    ...GRAPH,
    weights: { ...WEIGHTS.weights, describe: `${WEIGHTS.weights.describe}; for mcts also any` },
    ...RULE_MAX_DEGREE,
    ...DENOMINATOR,
    ...DISPOSAL,
    ...PARAM,
    ...CLAIM,
    on: { type: 'string', describe: 'search the arrival orders of the graph in this file' },
    ...ON_INPUT,
    ...TIME,
    iterations: { type: 'number', describe: 'for mcts: stop after this many' },
    ...WORKERS,
    memory: { type: 'number', describe: 'MB for the table of positions; default 1024' },
    prune: { type: 'boolean', describe: 'with --no-prune, minimax uses no bound: a slow second opinion' },
    steps: { type: 'boolean', describe: 'show every arrival of a long instance, and the whole curve' },
    out: { type: 'string', describe: 'save the instance as JSON' },
    ...REPORT,
    ...FORCE,
    checkpoint: { type: 'string', describe: 'keep the state in this file, and resume from it' },
    redis: { type: 'string', describe: 'a Redis URL: have the workers there do the work' },
  },
  examples: [
    ['edgeduel search tree-thirds --max-edges 14', 'the exact worst case'],
    ['edgeduel search ./rule.ts --out instances/worst.json', 'keep it as a test'],
    ['edgeduel search ./rule.ts --strategy mcts --max-edges 60', 'sample larger instances'],
  ],
  async run(args, context) {
    const { search } = await import('../../api/search.js');
    const { algorithm, strategy, graph, weights, disposal, claim, on } = args;
    const { time, iterations, workers, memory, prune, out, report, checkpoint, redis } = args;
    const result = await search({
      ...context,
      ...inputOptions(args),
      ...{ algorithm, strategy, graph, weights, disposal, claim, on },
      ...{ time, iterations, workers, memory, prune, out, report, checkpoint, redis },
      params: parseParams(args.param),
      maxEdges: args['max-edges'],
      maxDegree: parseDegreeLimit(args['max-degree']),
      denominator: args.denominator,
      force: args.force,
    });
    const proveWith = [
      algorithm,
      ...(['graph', 'weights', 'max-degree', 'denominator', 'claim', 'param'] as const).flatMap((flag) =>
        [args[flag] ?? []].flat().flatMap((value) => [`--${flag}`, String(value)]),
      ),
      ...(disposal === false ? ['--no-disposal'] : []),
    ]
      .map(quoted)
      .join(' ');
    return {
      result,
      text: () => searchText(result, { out, report, checkpoint, proveWith, isWhole: args.steps }),
      exitCode: isFinding(result.verdict) ? 1 : 0,
    };
  },
});

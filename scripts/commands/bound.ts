import { defineCommand } from '../command.js';
import { DISPOSAL, FORCE, MAX_DEGREE, OWN_MODEL, PARAM, parseParams, TIME, WORKERS } from '../flags.js';
import { INPUT, inputOptions } from '../input-flags.js';
import { REPORT } from '../report-flag.js';

export default defineCommand({
  usage: 'bound',
  summary: 'a ratio that no algorithm can beat',
  flags: {
    ...OWN_MODEL,
    ...DISPOSAL,
    'max-edges': { type: 'number', describe: 'the most edges in an instance' },
    'all-sizes': { type: 'boolean', describe: 'with --no-disposal, on trees or forests: over all sizes' },
    ...MAX_DEGREE,
    denominator: { type: 'number', describe: 'bound only algorithms whose shares are multiples of 1/D' },
    instance: { type: 'string', array: true, describe: 'the files of a family, one sequence each' },
    adversary: { type: 'string', describe: 'a built-in name or a file, whose family is used' },
    size: { type: 'number', describe: "the size of the adversary's family" },
    ...PARAM,
    grow: { type: 'boolean', describe: 'search for a hard family; 10 seconds by default' },
    from: { type: 'string', describe: 'with --grow, a certificate to start from' },
    iterations: { type: 'number', describe: 'with --grow, stop after this many rounds' },
    ...TIME,
    ...WORKERS,
    out: { type: 'string', describe: 'save the certificate' },
    ...REPORT,
    ...FORCE,
    ...INPUT,
  },
  examples: [
    ['edgeduel bound --max-edges 7', 'the best ratio on growing trees with up to 7 edges'],
    ['edgeduel bound --all-sizes --no-disposal', 'the best ratio at all sizes, without disposal'],
    ['edgeduel bound --denominator 2 --max-edges 9', 'the best ratio where shares are halves'],
    ['edgeduel bound --adversary fibonacci --size 8 --no-disposal', 'check a construction'],
    ['edgeduel bound --grow --no-disposal --out b.json', 'search for a harder one'],
  ],
  async run(args, context) {
    const { bound } = await import('../../api/bound.js');
    const { boundText } = await import('../text/bound.js');
    const { graph, disposal, weights, denominator, instance, adversary, size, grow, from } = args;
    const { iterations, time, workers, out, report, force } = args;
    const result = await bound({
      ...{ graph, disposal, weights, denominator, instance, adversary, size, grow, from },
      ...{ iterations, time, workers, out, report, force },
      allSizes: args['all-sizes'],
      maxEdges: args['max-edges'],
      maxDegree: args['max-degree'],
      params: parseParams(args.param),
      ...inputOptions(args),
      ...context,
    });
    const isAnswered = result.attained || grow || result.method === 'lines';
    return { result, text: () => boundText(result), exitCode: isAnswered ? 0 : 3 };
  },
});

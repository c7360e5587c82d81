import { defineCommand } from '../command.js';
import { DISPOSAL, FORCE, MAX_DEGREE, OWN_MODEL, TIME } from '../flags.js';
import { synthesizeText } from '../text/synthesize.js';

export default defineCommand({
  usage: 'synthesize',
  summary: 'make a rule for a model, and prove its ratio',
  flags: {
    graph: {
      type: 'string',
      describe: 'the class of graphs',
      choices: ['tree', 'forest'],
      demandOption: true,
    },
    denominator: {
      type: 'number',
      describe: 'shares are whole numbers of 1/denominator; --no-disposal needs none',
    },
    ...DISPOSAL,
    weights: OWN_MODEL.weights,
    ...MAX_DEGREE,
    roundable: { type: 'boolean', describe: 'only a rule that can be rounded to a randomised algorithm' },
    time: { ...TIME.time, describe: `${TIME.time.describe}; default 120` },
    out: { type: 'string', describe: 'save the rule as a .mjs, .js, .ts or .mts file' },
    ...FORCE,
  },
  examples: [
    ['edgeduel synthesize --graph forest --denominator 6 --out rule.mjs', 'a rule for forests, in sixths'],
    ['edgeduel synthesize --graph forest --no-disposal', 'the best price, without saving it'],
  ],
  async run(
    { graph, denominator, disposal, weights, roundable, time, out, force, 'max-degree': maxDegree },
    context,
  ) {
    const { synthesize } = await import('../../api/synthesize.js');
    const result = await synthesize({
      ...context,
      graph,
      denominator,
      maxDegree,
      disposal,
      weights,
      roundable,
      time,
      out,
      force,
    });
    return { result, text: () => synthesizeText(result, out) };
  },
});

import { defineCommand } from '../command.js';
import { CLAIM, DENOMINATOR, DISPOSAL, FORCE, GRAPH, PARAM, parseParams } from '../flags.js';
import { INPUT, inputOptions } from '../input-flags.js';
import { reportText } from '../text/report.js';

export default defineCommand({
  usage: 'report <file>',
  summary: 'draw an instance as HTML, SVG, TikZ or DOT',
  positionals: {
    file: {
      type: 'string',
      demandOption: true,
      describe: 'a saved instance, any graph file or the certificate of a price; - is standard input',
    },
  },
  flags: {
    out: { type: 'string', describe: 'the picture to write: .html, .svg, .tex or .dot' },
    algorithm: { type: 'string', describe: 'the rule to play; by default the one that the instance records' },
    ...GRAPH,
    ...CLAIM,
    ...PARAM,
    ...DISPOSAL,
    ...DENOMINATOR,
    ...INPUT,
    ...FORCE,
  },
  examples: [
    ['edgeduel report worst.json --out worst.html', 'step through a saved instance in a browser'],
    ['edgeduel report edges.csv --algorithm greedy --out figure.tex', 'a figure for a paper'],
  ],
  async run(args, context) {
    const { report } = await import('../../api/report.js');
    const { file, out = '', algorithm, graph, claim, disposal, denominator, force } = args;
    const params = parseParams(args.param);
    const result = await report({
      instance: file,
      out,
      algorithm,
      graph,
      claim,
      params,
      disposal,
      denominator,
      force,
      ...inputOptions(args),
      ...context,
    });
    return { result, text: () => reportText(result) };
  },
});

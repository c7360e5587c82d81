/** What `report` takes and gives. */

import type { Illegal } from '../../engine/game/referee.js';
import type { LongWork } from '../../engine/progress.js';
import type { GraphSource } from '../../formats/read-graph.js';
import type { PictureKind } from '../../report/limits.js';
import { defineCommand, type OptionsOf, option, PATH } from '../options.js';
import { ALGORITHM, CLAIM, GRAPH, INSTANCE_FILE, OUTPUT, RULE } from '../shared-options.js';

export const COMMAND = defineCommand({
  usage: 'report <file>',
  summary: 'draw an instance as HTML, SVG, TikZ or DOT',
  shared: [RULE, INSTANCE_FILE, OUTPUT],
  options: {
    /** A graph file in any format, `-` for standard input, an instance, or a list of edges. */
    instance: option<GraphSource>(),
    /** In place of `instance`, a path. */
    file: option<string>().flag(
      'opponent',
      'a saved instance, any graph file or the certificate of a price; - is standard input',
    ),
    /** The picture to write. Its extension chooses html, svg, tex or dot. */
    out: PATH.required().flag('output', 'the picture to write: .html, .svg, .tex or .dot'),
    /** By default the first that the instance records. With none, the arrivals and the optimum are drawn alone. */
    algorithm: ALGORITHM.flag('algorithm', 'the rule to play; by default the one that the instance records'),
    /** The class to play on. By default the one that the instance states, else the rule's own. */
    graph: GRAPH.flag('model', "the class of graphs; by default the instance's, else the rule's own"),
    /** The ratio to plot against, in place of the rule's own. */
    claim: CLAIM,
  },
  examples: [
    ['edgeduel report worst.json --out worst.html', 'step through a saved instance in a browser'],
    ['edgeduel report edges.csv --algorithm greedy --out figure.tex', 'a figure for a paper'],
  ],
});

export interface ReportOptions extends OptionsOf<typeof COMMAND>, LongWork {}

/** The score is that after the last legal arrival. Without a rule there is only `opt`. */
export interface ReportResult {
  out: string;
  kind: PictureKind;
  /** The name of the rule that was played. */
  algorithm?: string;
  /** The edges in the picture. */
  edgeCount: number;
  alg?: string;
  opt: string;
  ratio?: string;
  illegal?: Illegal;
  interrupted?: true;
}

/** A table and a pgfplots figure, as a document of its own or a part of the user's. */
import type { Warnings } from '../../engine/progress.js';
import { texProse } from '../tex-text.js';
import { type Chart, type Comparison, cellsOf, chartOf, notesOf, titleOf } from './rows.js';

const OPENING = String.raw`% Written by edgeduel compare
% Compile this file as it is, or \input it in a document that loads pgfplots and longtable.
\ifdefined\pgfplotsset\def\edgeduelend{}\else
  \documentclass{article}\usepackage[margin=2cm]{geometry}\usepackage{longtable,pgfplots}\pgfplotsset{compat=1.16}
  \def\edgeduelend{\end{document}}\begin{document}
\fi`;

/** Past this many lines a legend would be taller than its plot. */
const MOST_IN_LEGEND = 14;

function figure({ across, series, labels, bound }: Chart, tex: (text: string) => string): string[] {
  const drawn = series.filter(({ points }) => points.length > 0);
  if (drawn.length === 0) return [];
  const xs = drawn.flatMap(({ points }) => points.map(([x]) => x));
  const entry = (name: string): string =>
    drawn.length > MOST_IN_LEGEND ? '' : ` \\addlegendentry{${tex(name)}}`;
  const plot = (style: string, points: number[][]): string =>
    `\\addplot${style} coordinates {${points.map(([x, y]) => `(${x},${y.toFixed(6)})`).join(' ')}};`;
  const ticks = labels
    ? `, xtick={${labels.map((_, index) => index + 1)}}, xticklabels={${labels.map((label) => `{${tex(label)}}`)}}`
    : '';
  const ends = [Math.min(...xs), Math.max(...xs)];
  return [
    '\\begin{center}\\begin{tikzpicture}',
    `\\begin{axis}[width=0.62\\linewidth, height=7cm, xlabel={${tex(across)}}, ylabel={worst ratio}${ticks},`,
    '  legend pos=outer north east, legend cell align=left, legend style={font=\\small}, mark size=1.3pt]',
    ...drawn.map(({ name, points }) => plot('', points) + entry(name)),
    ...(bound
      ? [
          plot(
            '[gray, dashed]',
            ends.map((x) => [x, bound]),
          ) + entry('bound, all sizes'),
        ]
      : []),
    '\\end{axis}\\end{tikzpicture}\\end{center}',
  ];
}

export function toTex(comparison: Comparison, warnings: Warnings): string {
  return texProse(warnings, (tex) => {
    const [head, ...body] = cellsOf(comparison);
    const rowOf = (cells: string[], isBest?: boolean): string =>
      `\\relax ${cells.map((cell) => (isBest ? `\\textbf{${tex(cell)}}` : tex(cell))).join(' & ')}\\\\`;
    const caption = [`${titleOf(comparison)}.`, ...notesOf(comparison, 'Bold is')].join(' ');
    return [
      OPENING,
      `{\\small\\begin{longtable}{${'l'.repeat(head.length - 1)}p{0.3\\linewidth}}`,
      `\\caption{${tex(caption)}}\\\\`,
      `\\hline ${rowOf(head)}\\hline`,
      ...body.map((cells, index) => rowOf(cells, comparison.rows[index].best)),
      '\\hline\\end{longtable}}',
      ...figure(chartOf(comparison), tex),
      '\\edgeduelend%\n',
    ].join('\n');
  });
}

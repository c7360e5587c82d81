/**
 * LaTeX that fits wherever it is put: on a page of its own, in a narrow column or on a slide. So it has no float and
 * no longtable, and all that cannot break is shrunk to the room that there is.
 */

/** Defines a macro that sets box 0, shrunk to the line and the page. It needs graphicx, which TikZ loads. */
export const DEFINE_FIT = String.raw`\def\edgeduelfit{\ifdim\wd0>\linewidth\setbox0\hbox{\resizebox{\linewidth}{!}{\box0}}\fi
  \ifdim\dimexpr\ht0+\dp0>0.85\textheight\setbox0\hbox{\resizebox*{!}{0.85\textheight}{\box0}}\fi\box0}%`;

/** For each package that a file may need, a command by which to tell that the document around it has loaded it. */
const PROBES = { tikz: '\\tikzpicture', graphicx: '\\resizebox' };

/** A file that is a whole article, unless it is input in one. `settings` are for the first case alone. */
export function texFile(command: string, needs: keyof typeof PROBES, body: string, settings = ''): string {
  return String.raw`% Written by edgeduel ${command}
% Compile this file as it is, or \input it in a document that loads ${needs}.
\ifdefined${PROBES[needs]}\def\edgeduelend{}\else
  \documentclass{article}\usepackage[hmargin=2.3cm,vmargin=1.8cm]{geometry}\usepackage{${needs}}${settings}
  \def\edgeduelend{\end{document}}\begin{document}
\fi
${DEFINE_FIT}
${body}
\edgeduelend%
`;
}

/** A centred line of its own for something that cannot break. Slides are broken by height, so it must have no depth. */
export function fitted(content: string): string {
  return `{\\par\\smallskip\\centering\\leavevmode\\setbox0\\hbox{%\n${content}%\n}\\edgeduelfit\\par\\smallskip}`;
}

export interface TexCell {
  tex: string;
  /** What it prints, by which its width is judged. */
  text: string;
}

/** A piece of a table, and about how many lines tall it is. */
export interface TexBlock {
  tex: string;
  lines: number;
}

/** A longer table is cut into pieces, between which a page, a column or a slide may end. */
export const MOST_LINES = 30;
const MOST_MEASURED = 20;
const COLUMN_GAP = 2;
const EMS_PER_CHARACTER = 0.52;

/** The first row is the head of each piece. Past `across` characters in a row, the widest columns wrap. */
export function tabulars(table: readonly TexCell[][], across: number): TexBlock[] {
  const [head, ...rows] = table;
  const longest = head.map((cell, at) =>
    rows.reduce((most, row) => (row[at].text.length > most.text.length ? row[at] : most), cell),
  );
  const total = (cap: number): number =>
    longest.reduce((sum, { text }) => sum + Math.min(text.length, cap) + COLUMN_GAP, 0);
  let cap = Math.max(...longest.map(({ text }) => text.length));
  while (cap > 1 && total(cap) > across) cap--;
  // In characters, for a column that wraps. It must hold its longest word.
  const widths = longest.map(({ text }, at) => {
    const words = table.flatMap((row) => row[at].text.split(' '));
    const width = words.reduce((most, word) => Math.max(most, word.length), cap);
    return width < text.length ? width : undefined;
  });
  const columns = widths.map((width) => (width ? `p{${(width * EMS_PER_CHARACTER).toFixed(1)}em}` : 'l'));

  const pieces = [{ rows: [] as TexCell[][], lines: 1 }];
  for (const row of rows) {
    const lines = Math.max(
      1,
      ...row.map(({ text }, at) => Math.ceil(text.length / (widths[at] ?? Infinity))),
    );
    if (pieces[0].rows.length > 0 && pieces[0].lines + lines > MOST_LINES)
      pieces.unshift({ rows: [], lines: 1 });
    pieces[0].rows.push(row);
    pieces[0].lines += lines;
  }
  // Each piece leaves room for the longest cells of all, so that their columns line up. Digits are equally wide.
  const widest = (at: number): string[] =>
    [...new Map(table.map((row) => [row[at].tex.replace(/\d/g, '0'), row[at]])).values()]
      .sort((a, b) => b.text.length - a.text.length)
      .slice(0, MOST_MEASURED)
      .map(({ tex }) => `\\hbox{${tex}}`);
  const heading = head.map(({ tex }, at) =>
    pieces.length > 1 && !widths[at] ? `\\rlap{${tex}}\\hphantom{\\vbox{${widest(at).join('')}}}` : tex,
  );
  const rowOf = (cells: string[]): string =>
    `${cells.map((tex, at) => (widths[at] ? `\\raggedright ${tex}` : tex)).join(' & ')} \\tabularnewline`;
  return pieces.reverse().map((piece) => {
    const tabular = [
      `\\small\\tabcolsep=5pt\\def\\arraystretch{1}\\begin{tabular}[b]{${columns.join('')}}`,
      `\\hline ${rowOf(heading)}\\hline`,
      ...piece.rows.map((row) => `\\relax ${rowOf(row.map(({ tex }) => tex))}`),
      '\\hline\\end{tabular}',
    ];
    return { tex: fitted(tabular.join('\n')), lines: piece.lines };
  });
}

/** A whole LaTeX article that needs no more than the base of TeX Live. */
import type { Warnings } from '../../engine/progress.js';
import { texProse } from '../tex-text.js';
import { type Block, type Document, type Line, type Span, spansOf, type Table, textOf } from './document.js';

const SYMBOLS: Record<string, string> = {
  ...Object.fromEntries(
    '≥ge ≤le ≠ne ≈approx ·cdot ×times →to ∈in ∉notin …dots ∞infty Σsum ΔDelta ΦPhi φvarphi ψpsi σsigma τtau εvarepsilon αalpha βbeta γgamma δdelta ℓell'
      .split(' ')
      .map((entry) => [entry[0], `\\${entry.slice(1)} `]),
  ),
  '−': '-',
  '′': "'",
  '{': '\\{',
  '}': '\\}',
};

/** About so many characters of a table fit across the page. */
const CHARACTERS_ACROSS = 100;
const COLUMN_GAP = 2;

const PREAMBLE = `% Written by edgeduel prove
\\documentclass[10pt]{article}
\\usepackage[hmargin=2.3cm,vmargin=1.8cm]{geometry}
\\usepackage{array,longtable}
\\setlength{\\parindent}{0pt}
\\setlength{\\parskip}{4pt}
\\setlength{\\LTpre}{4pt}
\\setlength{\\LTpost}{4pt}
\\setlength{\\tabcolsep}{5pt}
\\setlength{\\extrarowheight}{1pt}
\\sloppy
\\begin{document}`;

function mathOf(math: string): string {
  return math.replace(/[A-Za-z]{2,}(?: [A-Za-z]{2,})*|./gu, (token) =>
    /^[A-Za-z]{2}/.test(token) ? `\\mathop{\\textrm{${token}}}\\nolimits ` : (SYMBOLS[token] ?? token),
  );
}

/** Natural widths where they fit, and otherwise the widest columns wrap. */
function columnsOf({ head, rows }: Table): string {
  const lengthOf = (line: Line): number => spansOf(line).map(textOf).join('').length;
  const widths = head.map((line, at) =>
    Math.max(lengthOf(line), ...rows.map(({ cells }) => lengthOf(cells[at]))),
  );
  const total = (cap: number): number =>
    widths.reduce((sum, width) => sum + Math.min(width, cap) + COLUMN_GAP, 0);
  let cap = Math.max(...widths);
  while (cap > 1 && total(cap) > CHARACTERS_ACROSS) cap--;
  const wrapped = `>{\\raggedright\\arraybackslash}p{${(cap / CHARACTERS_ACROSS).toFixed(2)}\\linewidth}`;
  return widths.map((width) => (width > cap ? wrapped : 'l')).join('');
}

function article({ title, blocks }: Document, text: (plain: string) => string): string {
  const spanOf = (span: Span): string => {
    if (typeof span === 'string') return text(span);
    if ('math' in span) return `$${mathOf(span.math)}$`;
    return 'code' in span ? `\\texttt{${text(span.code)}}` : `\\textbf{${text(span.strong)}}`;
  };
  const lineOf = (line: Line): string => spansOf(line).map(spanOf).join('');
  const rowOf = (cells: Line[], isMarked?: boolean): string =>
    `\\relax ${cells.map(lineOf).join(' & ')} & ${isMarked ? '$\\bullet$' : ''}\\\\`;
  const blockOf = (block: Block): string => {
    if ('heading' in block) return `\\subsection*{${text(block.heading)}}`;
    if ('formula' in block) return `\\vspace{-\\baselineskip}\\[ ${mathOf(block.formula)} \\]`;
    if ('paragraph' in block) return lineOf(block.paragraph);
    const { head, rows } = block.table;
    return [
      `{\\small\\begin{longtable}{${columnsOf(block.table)}c}`,
      `\\hline ${rowOf(head)}\\hline\\endhead\\hline\\endfoot`,
      ...rows.map(({ cells, isMarked }) => rowOf(cells, isMarked)),
      '\\end{longtable}}',
    ].join('\n');
  };
  const parts = [
    PREAMBLE,
    `{\\centering\\Large ${lineOf(title)}\\par}\\medskip`,
    ...blocks.map(blockOf),
    '\\end{document}\n',
  ];
  return parts.join('\n\n');
}

export function toLatex(document: Document, warnings: Warnings = {}): string {
  return texProse(warnings, (text) => article(document, text));
}

/** LaTeX that needs no more than the base of TeX Live. */
import type { Warnings } from '../../engine/progress.js';
import { fitted, type TexCell, tabulars, texFile } from '../tex-layout.js';
import { texProse } from '../tex-text.js';
import {
  BETWEEN_ENTRIES,
  type Block,
  type Document,
  type DocumentTable,
  type RichText,
  type Span,
  spansOf,
  textOf,
} from './document.js';

const SYMBOLS: Record<string, string> = {
  ...Object.fromEntries(
    '≥ge ≤le ≠ne ≈approx ·cdot ×times →to ∈in ∉notin …dots ∞infty Σsum ΔDelta ΦPhi φvarphi ψpsi σsigma τtau εvarepsilon αalpha βbeta γgamma δdelta θtheta ℓell'
      .split(' ')
      .map((entry) => [entry[0], `\\${entry.slice(1)} `]),
  ),
  '−': '-',
  '′': "'",
  '²': '^2',
  '{': '\\{',
  '}': '\\}',
};

/** About so many characters of a table fit across the page. */
const CHARACTERS_ACROSS = 100;
/** A sum that is broken is hard to check, so a table of mathematics is shrunk until it has this many. */
const MATH_ACROSS = 160;

const lengthOf = (line: RichText): number => spansOf(line).map(textOf).join('').length;

/** A cell as lines of whole entries, of which each is no longer than `most` or has one entry. */
function linesOf(cell: RichText, most: number): Span[][] {
  const entries: Span[][] = [[]];
  for (const span of spansOf(cell)) {
    entries[entries.length - 1].push(span);
    if (span === BETWEEN_ENTRIES) entries.push([]);
  }
  const lines = entries.splice(0, 1);
  for (const entry of entries) {
    const last = lines[lines.length - 1];
    if (lengthOf(last) + lengthOf(entry) <= most) last.push(...entry);
    else lines.push(entry);
  }
  return lines;
}

/** Lists go on in further rows, as far as that is needed to fit the page. */
function folded({ head, rows }: DocumentTable): DocumentTable['rows'] {
  for (let most = CHARACTERS_ACROSS; ; most = Math.floor(0.8 * most)) {
    const lines = rows.flatMap(({ cells, isMarked }) => {
      const columns = cells.map((cell) => linesOf(cell, most));
      return Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, at) => ({
        cells: columns.map((column) => column[at] ?? []),
        isMarked: isMarked && at === 0,
      }));
    });
    const widths = head.map((cell, at) =>
      lines.reduce((width, { cells }) => Math.max(width, lengthOf(cells[at])), lengthOf(cell)),
    );
    if (most < 10 || widths.reduce((sum, width) => sum + width + 2, 0) <= CHARACTERS_ACROSS) return lines;
  }
}

function mathOf(math: string): string {
  return math.replace(/[A-Za-z]{2,}(?: [A-Za-z]{2,})*|./gu, (token) => {
    if (/^[A-Z]{2,}$/.test(token)) return `\\textrm{${token}}`;
    return /^[A-Za-z]{2}/.test(token) ? `\\mathop{\\textrm{${token}}}\\nolimits ` : (SYMBOLS[token] ?? token);
  });
}

function article({ command = 'prove', title, blocks }: Document, text: (plain: string) => string): string {
  const spanOf = (span: Span): string => {
    if (typeof span === 'string') return span === BETWEEN_ENTRIES ? span : text(span);
    if ('math' in span) return `$${mathOf(span.math)}$`;
    return 'code' in span ? `\\texttt{${text(span.code)}}` : `\\textbf{${text(span.strong)}}`;
  };
  const lineOf = (line: RichText): string => spansOf(line).map(spanOf).join('');
  const cellOf = (line: RichText): TexCell => ({
    tex: lineOf(line),
    text: spansOf(line).map(textOf).join(''),
  });
  const rowOf = (cells: RichText[], isMarked?: boolean): TexCell[] => [
    ...cells.map(cellOf),
    { tex: isMarked ? '$\\bullet$' : '', text: '' },
  ];
  const blockOf = (block: Block): string => {
    // A slide would not print a \subsection.
    if ('heading' in block)
      return `\\bigbreak\\noindent{\\large\\bfseries ${text(block.heading)}}\\par\\nobreak\\smallskip`;
    if ('formula' in block) return fitted(`$\\displaystyle ${mathOf(block.formula)}$`);
    if ('paragraph' in block) return lineOf(block.paragraph);
    const { head, isUnbroken } = block.table;
    const table = [rowOf(head), ...folded(block.table).map(({ cells, isMarked }) => rowOf(cells, isMarked))];
    return tabulars(table, isUnbroken ? MATH_ACROSS : CHARACTERS_ACROSS)
      .map(({ tex }) => tex)
      .join('\n');
  };
  const parts = [`{\\sloppy{\\centering\\Large ${lineOf(title)}\\par}\\medskip`, ...blocks.map(blockOf), '}'];
  return texFile(command, 'graphicx', parts.join('\n\n'), '\\parindent=0pt\\parskip=4pt');
}

export function toLatex(document: Document, warnings: Warnings = {}): string {
  return texProse(warnings, (text) => article(document, text));
}

/** LaTeX that needs no more than the base of TeX Live. */
import type { Warnings } from '../../engine/progress.js';
import { fitted, type TexCell, tabulars, texFile } from '../tex-layout.js';
import { texProse } from '../tex-text.js';
import { type Block, type Document, type RichText, type Span, spansOf, textOf } from './document.js';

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

function mathOf(math: string): string {
  return math.replace(/[A-Za-z]{2,}(?: [A-Za-z]{2,})*|./gu, (token) =>
    /^[A-Za-z]{2}/.test(token) ? `\\mathop{\\textrm{${token}}}\\nolimits ` : (SYMBOLS[token] ?? token),
  );
}

function article({ command = 'prove', title, blocks }: Document, text: (plain: string) => string): string {
  const spanOf = (span: Span): string => {
    if (typeof span === 'string') return text(span);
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
    const { head, rows } = block.table;
    const table = [rowOf(head), ...rows.map(({ cells, isMarked }) => rowOf(cells, isMarked))];
    return tabulars(table, CHARACTERS_ACROSS)
      .map(({ tex }) => tex)
      .join('\n');
  };
  const parts = [`{\\sloppy{\\centering\\Large ${lineOf(title)}\\par}\\medskip`, ...blocks.map(blockOf), '}'];
  return texFile(command, 'graphicx', parts.join('\n\n'), '\\parindent=0pt\\parskip=4pt');
}

export function toLatex(document: Document, warnings: Warnings = {}): string {
  return texProse(warnings, (text) => article(document, text));
}

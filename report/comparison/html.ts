import { pageHead } from '../page-head.js';
import { escapeMarkup, tag } from '../view/markup.js';
import { printable } from '../words.js';
import { type Comparison, cellsOf, notesOf, titleOf } from './rows.js';
import { toSvg } from './svg.js';

const STYLE = `body > svg { max-width: 100%; height: auto; margin: 12px 0; }
.table { overflow-x: auto; } td, th { text-align: left; } td:not(:last-child) { white-space: nowrap; } .best { font-weight: bold; }`;

const escaped = (text: string): string => escapeMarkup(printable(text));

export function toHtml(comparison: Comparison): string {
  const [head, ...body] = cellsOf(comparison);
  const rowOf = (cell: string, cells: string[], isBest?: boolean): string =>
    tag(
      'tr',
      { class: isBest ? 'best' : undefined },
      cells.map((one) => tag(cell, {}, escaped(one))).join(''),
    );
  const title = escaped(titleOf(comparison));
  return `${pageHead({ title, style: STYLE })}
<body>
<h1>${title}</h1>
<p>${escaped(notesOf(comparison, 'Bold is').join(' '))}</p>
${toSvg(comparison, false)}
<div class="table"><table><thead>${rowOf('th', head)}</thead><tbody>
${body.map((cells, index) => rowOf('td', cells, comparison.rows[index].best)).join('\n')}
</tbody></table></div>
</body>
</html>
`;
}

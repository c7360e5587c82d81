/** A document as a section of a report's page. */
import { escapeMarkup, tag } from '../view/markup.js';
import { printable } from '../words.js';
import {
  BETWEEN_ENTRIES,
  type Block,
  type Document,
  type DocumentTable,
  type RichText,
  type Span,
  spansOf,
} from './document.js';

const escaped = (text: string): string => escapeMarkup(printable(text));

function mathOf(math: string): string {
  const pieces = math.split(/((?<!\p{L})[A-Za-zα-ω](?!\p{L}))/u);
  return pieces.map((piece, at) => (at % 2 === 1 ? tag('var', {}, piece) : escaped(piece))).join('');
}

function spanOf(span: Span): string {
  if (typeof span === 'string') return escaped(span);
  if ('math' in span) return mathOf(span.math);
  return 'code' in span ? tag('code', {}, escaped(span.code)) : tag('strong', {}, escaped(span.strong));
}

const lineOf = (line: RichText): string => spansOf(line).map(spanOf).join('');

/** A cell that may break only between its entries. */
const unbroken = (line: RichText): string =>
  `<span class="entry">${spansOf(line)
    .map((span) => (span === BETWEEN_ENTRIES ? ';</span> <span class="entry">' : spanOf(span)))
    .join('')}</span>`;

function tableOf({ head, rows, isUnbroken }: DocumentTable): string {
  const rowOf = (cell: string, cells: RichText[]): string =>
    tag(
      'tr',
      {},
      cells.map((one) => tag(cell, {}, (isUnbroken && cell === 'td' ? unbroken : lineOf)(one))).join(''),
    );
  const body = rows.map(({ cells, isMarked }) => rowOf('td', [...cells, isMarked ? '•' : '']));
  return `<div class="table"><table><thead>${rowOf('th', [...head, ''])}</thead><tbody>${body.join('\n')}</tbody></table></div>`;
}

function blockOf(block: Block): string {
  if ('heading' in block) return tag('h3', {}, escaped(block.heading));
  if ('formula' in block) return tag('p', { class: 'formula' }, mathOf(block.formula));
  return 'table' in block ? tableOf(block.table) : tag('p', {}, lineOf(block.paragraph));
}

export function toHtmlSection({ title, blocks }: Document): string {
  return tag(
    'section',
    { class: 'proof' },
    [tag('h2', {}, lineOf(title)), ...blocks.map(blockOf)].join('\n'),
  );
}

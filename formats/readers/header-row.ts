/** Tells a title and a header from the edges below them. */

import { isNumericColumn } from './column-contents.js';
import { DOUBTFUL_ENDS, isHeader, keyOf, SOURCES, stemOf, WEIGHTS } from './column-names.js';
import type { CellRow } from './rows.js';
import { isMissing, looksNumeric } from './weight-cells.js';

/** A first row of words is a header if it stands over numbers, or has typical names that no edge uses. */
export function seemsHeader([{ cells }, ...body]: readonly CellRow[], isDelimited: boolean): boolean {
  if (body.length === 0 || cells.some(looksNumeric) || cells.some(isMissing)) return false;
  const stems = new Set(body.flatMap((row) => row.cells.map(stemOf)));
  const named = cells.filter(Boolean);
  if (named.some((cell) => body.some((row) => row.cells.includes(cell)))) return false;
  const mayHeadWeights = (cell: string, column: number): boolean =>
    column > 1 ? cell !== '' : WEIGHTS[0].test(keyOf(cell));
  if (cells.some((cell, column) => mayHeadWeights(cell, column) && isNumericColumn(body, column)))
    return true;
  const isTypical = DOUBTFUL_ENDS.test(named.slice(0, 2).map(keyOf).join(' '));
  if (isNumericColumn(body, 0) && isNumericColumn(body, 1)) return isTypical || body.length > 1;
  return isDelimited && isTypical && !named.some((cell) => stems.has(stemOf(cell)));
}

/** How many rows at the top are a title: lone cells, or words set off from the table by a blank line. */
export function titleLength(rows: readonly CellRow[]): number {
  const widthOf = ({ cells }: CellRow): number => cells.length;
  const gap = rows.findIndex((row, index) => index > 0 && index < 10 && row.line > rows[index - 1].line + 1);
  const below = rows.slice(gap);
  const isApart = (row: CellRow): boolean =>
    !below.some((other) => widthOf(other) === widthOf(row)) &&
    !(widthOf(row) === 3 && looksNumeric(row.cells[2])) &&
    !row.cells.slice(0, 2).some((cell) => below.some(({ cells }) => cells[0] === cell || cells[1] === cell));
  const prose =
    gap > 0 && below.every((row) => widthOf(row) > 1) && rows.slice(0, gap).every(isApart) ? gap : 0;
  const lone = rows.findIndex((row) => widthOf(row) > 1);
  return Math.max(prose, lone <= 3 ? lone : 0);
}

/** The words of a header also turn up in titles, and as vertices: in a flow network, `source target 3` is an edge. */
export function isHeaderAt(rows: readonly CellRow[], at: number, isDelimited: boolean): boolean {
  const { cells } = rows[at];
  if (!isHeader(cells)) return false;
  const source = cells.findIndex((cell) => SOURCES.test(keyOf(cell)));
  if (looksNumeric(cells[2] ?? '') || looksNumeric(cells[source + 1] ?? '')) return false;
  if (!isDelimited && rows[at + 1]?.cells.length + 1 < cells.length) return false;
  if (cells.some((cell) => WEIGHTS[0].test(keyOf(cell))) || (isDelimited && at === 0)) return true;
  const isAmongEdges = at > 5 && rows.slice(0, at).every((row) => row.cells.length === cells.length);
  return !isAmongEdges && !rows.some((row) => !isHeader(row.cells) && row.cells.includes(cells[source]));
}

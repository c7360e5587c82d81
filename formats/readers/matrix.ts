/** A matrix written out in full, with or without labels. Zero, an empty cell and a missing value are no edge. */

import type { VertexName } from '../../engine/game/instance.js';
import { count } from '../../engine/verdict/scope.js';
import { nameOf, quote, type Reading, Tally } from '../reading.js';
import { delimiterOf } from './delimiter.js';
import { type CellRow, isWhole, rowOf, rowsOf, SHOWG_TITLE } from './rows.js';
import { isMissing, looksNumeric, WeightCells } from './weight-cells.js';

interface MatrixLayout {
  /** How many rows stand above the entries: a title, the size, the labels. */
  start: number;
  /** The labels of the columns. */
  top?: string[];
  hasRowLabels: boolean;
  /** In entries. */
  width: number;
}

const isBlank = (cell: string): boolean => isMissing(cell) || /^[-–—]$/.test(cell);

export function isZero(cell: string | undefined): boolean {
  return (
    !cell ||
    cell === '0' ||
    (cell !== '1' && (/^(-?0*[.,]?0*(e[+-]?\d+)?|false)$/i.test(cell) || isBlank(cell)))
  );
}

export function isEntry(cell: string): boolean {
  return (
    cell === '' || (looksNumeric(cell) && cell[0] !== '{') || /^(true|false)$/i.test(cell) || isBlank(cell)
  );
}

/** Whether some cell is a label. One word among entries that repeat, as labels do not, is a faulty entry. */
function hasLabel(cells: readonly string[]): boolean {
  const words = cells.filter((cell) => !isEntry(cell)).length;
  return words > 1 || (words === 1 && (cells.length < 3 || new Set(cells).size === cells.length));
}

/** showg -a leaves no spaces between the entries. */
export function spread(row: CellRow): CellRow {
  return row.width === 1 && /^[01]{2,}$/.test(row.cells[0]) ? rowOf([...row.cells[0]], row.line) : row;
}

/** From the first rows, which must not be none. */
export function matrixLayout(rows: readonly CellRow[], header?: boolean): MatrixLayout {
  const last = spread(rows[Math.min(rows.length - 1, 4)]);
  const isTitle = ({ cells }: CellRow): boolean => cells.length === 1 && !isEntry(cells[0]) && last.width > 3;
  const title = Math.max(
    rows.findIndex((row) => !isTitle(row)),
    0,
  );
  const isSize = ({ cells, width }: CellRow): boolean =>
    cells.every(isWhole) && width <= 2 && width + 1 < last.width;
  const first = rows[title];
  const hasSize =
    rows.length > title + 2 && (isSize(spread(first)) || first.cells.join() === `${last.width}`);
  const at = title + Number(hasSize);
  const { cells, width } = spread(rows[at]);
  const below = rows.slice(at + 1);
  const isNumbering = width > 2 && cells.every((cell, index) => cell === `${Number(cells[0]) + index}`);
  const isCornered =
    cells[0] === '' && below.every((row) => row.cells[0] !== '') && !cells.slice(2).includes('');
  const hasTop =
    header ??
    ((!cells.slice(1).every(isEntry) && hasLabel(cells)) ||
      isCornered ||
      (isNumbering && Number(cells[0]) < 2));
  const body = hasTop ? below : rows.slice(at);
  const widest = Math.max(...body.map((row) => spread(row).cells.length), 0);
  const hasRowLabels =
    hasLabel(body.map((row) => row.cells[0])) ||
    (hasTop && (isCornered || widest > cells.length || (!isEntry(cells[0]) && isEntry(cells[1] ?? 'x'))));
  if (!hasTop) return { start: at, hasRowLabels, width: width - Number(hasRowLabels) };
  // R leaves out the corner, and so does any table whose cells are parted by spaces.
  const top = cells.slice(hasRowLabels && widest <= cells.length ? 1 : 0);
  return { start: at + 1, top, hasRowLabels, width: top.length };
}

export function readMatrix(rows: readonly CellRow[], reading: Reading, delimiter?: string): void {
  const { start, top, hasRowLabels, width } = matrixLayout(rows.slice(0, 200), reading.options.header);
  const body = rows.slice(start);
  if (start > (top ? 1 : 0) && !isWhole(rows[0].cells[0]))
    reading.warn(`skipped the title ${quote(rows[0].cells[0])}.`, rows[0].line);
  // R and pandas number the rows that have no names, which says nothing of whether they are the columns' vertices.
  const isIndexed =
    hasRowLabels &&
    body.length === width &&
    top?.some(isWhole) === false &&
    body.every(
      ({ cells }, index) => Number(cells[0]) - index === Number(body[0].cells[0]) && isZero(cells[index + 1]),
    );
  const labels = hasRowLabels && !isIndexed ? body.map(({ cells }) => cells[0]) : undefined;
  for (const names of [top, labels]) {
    const twin = names?.toSorted().find((name, index, sorted) => name === sorted[index + 1]);
    if (twin !== undefined) throw reading.error(`the matrix has the label ${quote(twin)} twice. Rename one.`);
  }
  const known = new Set(top);
  const isSquare = body.length === width && (!top || !labels || labels.every((label) => known.has(label)));
  const hasSides = reading.isTwoSided || !isSquare;
  if (!isSquare && !reading.isTwoSided)
    reading.warn('the rows and columns of the matrix differ, so its edges join rows to columns.');
  // Labels that are all different need no mark of their side.
  reading.isTwoSided = hasSides && Boolean(top && labels?.some((label) => known.has(label)));
  reading.listsBothWays = true;
  const vertex = (names: string[] | undefined, index: number, mark: string): VertexName => {
    if (!hasSides) return names ? nameOf(names[index]) : index + 1;
    return top && labels && names ? nameOf(names[index]) : `${mark}${names ? `:${names[index]}` : index + 1}`;
  };
  const [rowNames, columnNames] = hasSides ? [labels, top] : [labels ?? top, top ?? labels];
  const weights = new WeightCells(reading, delimiter === ';');
  const skip = Number(hasRowLabels);
  const blanks = new Tally();
  let entries = 0;
  for (const row of body) for (const cell of spread(row).cells.slice(skip)) if (!isZero(cell)) entries++;
  reading.checkSize(hasSides ? entries : entries / 2);
  for (const [index, row] of body.entries()) {
    const { cells, line, width: written } = spread(row);
    if (written - skip < width || cells.length - skip > width) {
      throw reading.error(
        `the row has ${written - skip} entries, and the matrix ${width} columns. Correct it, or name another --format.`,
        line,
      );
    }
    for (let column = 0; column < width; column++) {
      const cell = cells[column + skip];
      if (cell !== '0' && (hasSides || column !== index) && isMissing(cell ?? '')) blanks.add(line);
      if (isZero(cell)) continue;
      const weight = /^true$/i.test(cell) ? '1' : weights.read(cell, line);
      reading.add(vertex(rowNames, index, 'r'), vertex(columnNames, column, 'c'), weight, line);
    }
  }
  weights.finish();
  if (blanks.count > 0)
    reading.warn(`${count(blanks.count, 'missing value')} taken for no edge.`, blanks.first);
  if (!hasSides && entries < 2 * reading.arrivals.length) {
    reading.warn(
      'the matrix is not symmetric, and direction is ignored. If rows and columns are different vertices, give --bipartite.',
    );
  }
}

/** showg puts a title above each matrix, and House of Graphs a blank line below. */
export function matricesOf(rows: Iterable<CellRow>): CellRow[][] {
  const matrices: CellRow[][] = [[]];
  for (const row of rows) {
    const current = matrices[matrices.length - 1];
    const last = current.at(-1);
    const isTitle = row.cells[0] === 'Graph' && SHOWG_TITLE.test(row.cells.join(' '));
    const isFull = last && row.line > last.line + 1 && current.length === spread(last).width;
    const isNext =
      isFull && spread(current[0]).cells.every(isWhole) && current.at(-2)?.line === last.line - 1;
    if (isTitle || isNext) matrices.push([]);
    if (!isTitle) matrices[matrices.length - 1].push(row);
  }
  return matrices.filter((matrix) => matrix.length > 0);
}

export function read(text: string, reading: Reading): void {
  const delimiter = SHOWG_TITLE.test(text) ? undefined : delimiterOf(text, false, reading);
  const matrices = matricesOf(rowsOf(text, delimiter));
  reading.holds(matrices.length);
  readMatrix(matrices[reading.pick - 1], reading, delimiter);
}

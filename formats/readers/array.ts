/** Rows of numbers in brackets that are no list of edges: a matrix, or two rows of ends as in PyTorch Geometric. */
import { looksLikeMatrix } from '../detect-rows.js';
import { isObject } from '../parse-json.js';
import { nameOf, type Reading } from '../reading.js';
import { readMatrix } from './matrix.js';
import { isWhole, type Row, rowOf } from './rows.js';

export function readEdgeIndex(rows: readonly Row[], reading: Reading): void {
  if (rows.length !== 2 || rows[0].cells.length !== rows[1].cells.length) {
    throw reading.error('an edge index is two rows of one length. Correct it, or name another --format.');
  }
  reading.holds(1);
  [reading.unit, reading.listsBothWays] = ['edge', true];
  for (const [index, u] of rows[0].cells.entries())
    reading.add(nameOf(u), nameOf(rows[1].cells[index]), undefined, index + 1);
}

/** Reads the value if it is one of the two. */
export function readArray(json: unknown, reading: Reading): boolean {
  const value = isObject(json) ? json.edge_index : json;
  const format = value === json ? reading.options.format : 'edge-index';
  if (!Array.isArray(value) || !Array.isArray(value[0])) return false;
  const isAsked = format === 'matrix' || format === 'edge-index';
  const rowsUpTo = (most: number): Row[] =>
    value.slice(0, most).map((row, index) => rowOf([row].flat().map(String), index + 1));
  const rows = rowsUpTo(200);
  if (
    !isAsked &&
    (format ||
      !value
        .slice(0, 200)
        .flat()
        .every((cell) => typeof cell !== 'object'))
  )
    return false;
  const isMatrix = isAsked ? format === 'matrix' : looksLikeMatrix(rows, value.length, reading);
  if (isMatrix) {
    reading.holds(1);
    reading.unit = 'row';
    readMatrix(rowsUpTo(Infinity), reading);
    return true;
  }
  const isTwoRows = rows.length === 2 && rows.every(({ cells }) => cells.every(isWhole));
  const width = isTwoRows && rows[0].width === rows[1].width ? rows[0].width : 0;
  if (width === 3 && !isAsked) reading.doubt('two weighted edges', 'two rows of ends', '--format edge-index');
  if (!isAsked && width < 4) return false;
  if (!isAsked) reading.doubt('two rows of ends', 'a matrix', '--format matrix');
  readEdgeIndex(rows, reading);
  return true;
}

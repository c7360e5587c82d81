/** Which columns of a table hold numbers, and which hold times. */

import type { Reading } from '../reading.js';
import { INSTANTS, isLogHeader, isTimeName, keyOf, TIME_WORD } from './column-names.js';
import type { CellRow } from './rows.js';
import { hasDateAndClock, looksLikeTime } from './times.js';
import { isMissing, looksNumeric } from './weight-cells.js';

export function isNumericColumn(rows: readonly CellRow[], column: number): boolean {
  const filled = rows.filter(({ cells }) => cells[column] && !isMissing(cells[column]));
  return filled.length > 0 && filled.every(({ cells }) => looksNumeric(cells[column]));
}

/** By their names, or by most of their cells. Beside `s`, `t` is a target, and under `user` a large number is an id. */
export function timeColumns(body: readonly CellRow[], names: readonly string[] = []): number[] {
  const width = Math.max(names.length, ...body.map(({ cells }) => cells.length));
  return [...Array(width).keys()].filter((column) => {
    const name = names[column] ?? '';
    if (isTimeName(name)) return !/^s t$/i.test(`${names[column - 1]} ${name}`);
    const mayBeNumber = name === '' || TIME_WORD.test(name);
    const isTime = (cell = ''): boolean => looksLikeTime(cell) && (mayBeNumber || !looksNumeric(cell));
    return 2 * body.filter(({ cells }) => isTime(cells[column])).length > body.length;
  });
}

/**
 * Which of these columns are times, and so neither ends nor weights. A day may be a vertex and a large number an id
 * or a weight, so without --order time it takes more than their looks.
 */
export function timesAmong(
  columns: number[],
  body: readonly CellRow[],
  names: string[],
  reading: Reading,
): number[] {
  const times = timeColumns(body, names).filter((column) => columns.includes(column));
  const [u, v] = columns.filter((column) => !times.includes(column));
  if (v === undefined) return reading.options.order === 'time' ? times.filter((at) => at > columns[1]) : [];
  if (reading.options.order === 'time') return times;
  const isNumeric = (column: number): boolean => isNumericColumn(body, column);
  const isInstant = (column: number): boolean => INSTANTS.test(keyOf(names[column] ?? ''));
  const isStamped = hasDateAndClock(times.map((column) => body[0]?.cells[column]).join(' '));
  const areEnds =
    (names.length > 0 && isLogHeader(['time', names[u], names[v]])) ||
    ((isStamped || times.some(isInstant)) && isNumeric(u) === isNumeric(v));
  if (times[0] < v && !areEnds) return times.filter((column) => column > columns[2]);
  return times.filter((column) => column !== v + 1 || isInstant(column) || !isNumeric(column));
}

/** With --order time and no header, the last column stands in where none looks like times. */
export function orLast(times: number[], spare: readonly number[], reading: Reading): number[] {
  return times.length === 0 && reading.options.order === 'time' ? spare.slice(-1) : times;
}

/** Whether the first row has a word over a column of times, or the name of a time over numbers. */
export function headsTimes([{ cells }, ...body]: readonly CellRow[]): boolean {
  const isWord = (cell: string): boolean => /^\p{L}/u.test(cell) && !isMissing(cell) && !looksLikeTime(cell);
  if (cells.length < 3 || !cells.filter(Boolean).every(isWord)) return false;
  const seen = timeColumns(body);
  return cells.some(
    (cell, at) =>
      (seen.includes(at) && TIME_WORD.test(cell)) ||
      (isTimeName(cell) && (seen.includes(at) || isNumericColumn(body, at))),
  );
}

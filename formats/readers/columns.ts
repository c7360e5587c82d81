/** Decides, from the first rows of a table, where its edges start and which columns hold them. */

import { InputError } from '../../engine/errors.js';
import { quote, type Reading } from '../reading.js';
import { headsTimes, isNumericColumn, orLast, timeColumns, timesAmong } from './column-contents.js';
import { isHeader, keyOf, SOURCES, TARGETS, WEIGHTS } from './column-names.js';
import { isHeaderAt, seemsHeader, titleLength } from './header-row.js';
import { type CellRow, isWhole } from './rows.js';
import { isMissing, looksNumeric } from './weight-cells.js';

export interface TableLayout {
  u: number;
  v: number;
  weight?: number;
  /** The columns that hold times, and are neither an end nor the weight. */
  times: number[];
  /** The most cells that a row may have. */
  width: number;
  /** How many rows come before the first edge. */
  start: number;
  /** Empty where the header holds numbers, which a later row may repeat as an edge. */
  header?: string[];
}

function columnNamed(
  patterns: readonly RegExp[],
  { cells, line }: CellRow,
  reading: Reading,
): number | undefined {
  for (const pattern of patterns) {
    const all = [...cells.keys()].filter((column) => pattern.test(keyOf(cells[column])));
    const shortest = all.reduce((least, column) => Math.min(least, keyOf(cells[column]).length), Infinity);
    const [first, second] = all.filter((column) => keyOf(cells[column]).length === shortest);
    if (second !== undefined) {
      throw reading.error(
        `columns ${first + 1} and ${second + 1} are both named ${quote(cells[first])}. Choose by number with --columns U,V,WEIGHT.`,
        line,
      );
    }
    if (first !== undefined) return first;
  }
  return undefined;
}

/** R leaves the column of row numbers out of the header. */
function aligned(header: CellRow, body: readonly CellRow[]): CellRow {
  const isShifted =
    body.length > 1 &&
    body.every(({ cells }, index) => cells.length === header.cells.length + 1 && cells[0] === `${index + 1}`);
  return isShifted ? { ...header, cells: ['', ...header.cells] } : header;
}

function underHeader(rows: readonly CellRow[], at: number, reading: Reading, isSure = false): TableLayout {
  const body = rows.slice(at + 1);
  const header = aligned(rows[at], body);
  const { cells, line } = header;
  const titled = [...cells.keys()].filter((column) => !/^(|id|index|unnamed0)$/.test(keyOf(cells[column])));
  let weight = columnNamed(WEIGHTS, header, reading);
  const free = titled.filter((column) => column !== weight);
  let times = isHeader(cells) ? timeColumns(body, cells) : timesAmong(free, body, cells, reading);
  const named = titled.filter((column) => !times.includes(column));
  let [u, v] = named.filter((column) => column !== weight);
  if (isHeader(cells)) {
    [u, v] = [SOURCES, TARGETS].map((end) => columnNamed([end], header, reading) as number);
    times = times.filter((column) => ![u, v, weight].includes(column));
  } else {
    if (v === undefined || named.length > 3) {
      throw reading.error(
        'no columns are named Source and Target. Choose them with --columns U,V,WEIGHT, or give --format matrix.',
        line,
      );
    }
    const hasGaps = body.some((row) => isMissing(row.cells[named[2]] ?? ''));
    if (named.length === 3 && !hasGaps && isNumericColumn(body, named[2])) weight ??= named[2];
    const weighted = weight === undefined ? '' : `, with ${quote(cells[weight])} as the weight`;
    if (!isSure)
      reading.warn(
        `this is taken for a header, and ${quote(cells[u])} and ${quote(cells[v])} for the ends${weighted}. ` +
          'If it is an edge, give --no-header.',
        line,
      );
  }
  const isSpent = (column: number): boolean =>
    times.includes(column) && (reading.options.order === 'time' || timeColumns(body).includes(column));
  const unread = titled.find((at) => at !== u && at !== v && isNumericColumn(body, at) && !isSpent(at));
  if (weight === undefined && unread !== undefined && !reading.options.unweighted) {
    reading.warn(
      `no column is named Weight or Value, so ${quote(cells[unread])} is ignored. ` +
        `For weights from it, give --columns ${u + 1},${v + 1},${unread + 1}.`,
      line,
    );
  }
  return {
    u,
    v,
    weight,
    times,
    width: Math.max(cells.length, header.width),
    start: at + 1,
    header: rows[at].cells,
  };
}

function withoutHeader(
  rows: readonly CellRow[],
  start: number,
  isDelimited: boolean,
  reading: Reading,
): TableLayout {
  const body = rows.slice(start);
  const { cells, line } = body[0];
  const isLabel = (column: number): boolean =>
    body.every((row) => row.cells.length === cells.length && !looksNumeric(row.cells[column]));
  const all = [...cells.keys()];
  const times = orLast(timesAmong(all, body, [], reading), all.slice(2), reading);
  const columns = all.filter((column) => !times.includes(column));
  const [u, v = 1, weight = Math.max(cells.length, 2)] = columns;
  const isWeighted = columns.length < 3 || !isLabel(weight);
  const rest = columns.slice(isWeighted ? 3 : 2);
  if (!isDelimited || rest.length === 0 || !rest.every(isLabel))
    return { u, v, weight, times, width: 3 + times.length, start };
  reading.warn(
    `there is no header, so columns ${u + 1} and ${v + 1} are the ends, and the text from column ${rest[0] + 1} on is ignored. ` +
      'Choose otherwise with --columns U,V,WEIGHT.',
    line,
  );
  return { u, v, weight: isWeighted ? weight : undefined, times, width: cells.length, start };
}

function asAsked(rows: readonly CellRow[], columns: string, reading: Reading): TableLayout {
  const asked = columns.split(',').map((column) => column.trim());
  const given = asked.filter((column, at) => column !== '' || at !== 2 || asked.length === 3);
  const most = reading.options.order === 'time' ? 5 : 3;
  if (
    asked.length < 2 ||
    asked.length > most ||
    new Set(given).size < given.length ||
    given.some((column) => /^0*$/.test(column))
  ) {
    throw new InputError(
      `--columns is ${quote(columns)}. Give two ends and at most one weight, by name or by number from 1, such as 2,3,cost. ` +
        'With --order time, the column of times may follow, as in 2,3,cost,1 or 2,3,,1.',
    );
  }
  const names = given.filter((column) => !/^\d+$/.test(column));
  const find = (name: string, { cells }: CellRow): number =>
    cells.findIndex((cell) => cell.toLowerCase() === name.toLowerCase());
  const { header } = reading.options;
  const found = rows.findIndex((row) =>
    names.length > 0 ? names.every((name) => find(name, row) >= 0) : header !== false && isHeader(row.cells),
  );
  const at =
    found < 0 && (header ?? headsTimes(rows.slice(titleLength(rows)))) && names.length === 0
      ? titleLength(rows)
      : found;
  if (at < 0 && names.length > 0) {
    const widest = rows.reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
    throw reading.error(
      `no header has ${names.map(quote).join(' and ')}, and this row is ${quote(widest.cells.join(', '))}. Correct --columns.`,
      widest.line,
    );
  }
  const chosen = asked.map((column) =>
    names.includes(column) ? find(column, aligned(rows[at], rows.slice(at + 1))) : Number(column) - 1,
  );
  const [u, v] = chosen;
  const weight = asked[2] ? chosen[2] : undefined;
  if (weight !== undefined && rows.every(({ cells }) => cells.length <= weight)) {
    throw reading.error(`there is no column ${weight + 1}. Correct --columns.`);
  }
  const start = at < 0 ? titleLength(rows) : at + 1;
  const body = rows.slice(start);
  const isSpare = (column: number): boolean => !chosen.includes(column);
  const seen = timeColumns(body, rows[at] && aligned(rows[at], body).cells).filter(isSpare);
  const spare = at < 0 ? [...body[0].cells.keys()].filter(isSpare) : [];
  const times = asked.length > 3 ? chosen.slice(3) : orLast(seen, spare, reading);
  return { u, v, weight, times, width: Infinity, start, header: rows[at]?.cells };
}

/** `isDelimited` is false where only spaces part the cells, so that a cell too many may be half a name. */
export function layoutOf(rows: readonly CellRow[], isDelimited: boolean, reading: Reading): TableLayout {
  const { columns, header } = reading.options;
  if (columns !== undefined) return asAsked(rows, columns, reading);
  const at = header === false ? -1 : rows.findIndex((_, index) => isHeaderAt(rows, index, isDelimited));
  if (at >= 0) return underHeader(rows, at, reading);
  const start = titleLength(rows);
  const { cells } = rows[start];
  // pandas numbers the columns that have no names, and puts nothing above its index.
  const isIndexed = /^,0,1(,2)?$/.test(cells.join());
  if (header ?? isIndexed) {
    if (!cells.every(isWhole) || rows.length === start + 1) return underHeader(rows, start, reading, true);
    return { ...withoutHeader(rows, start + 1, isDelimited, reading), header: [] };
  }
  const table = rows.slice(start);
  return header === undefined && (headsTimes(table) || seemsHeader(table, isDelimited))
    ? underHeader(rows, start, reading)
    : withoutHeader(rows, start, isDelimited, reading);
}

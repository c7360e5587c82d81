/** Decides, from the first rows of a table, where its edges start and which columns hold them. */
import { InputError } from '../../engine/errors.js';
import { quote, type Reading } from '../reading.js';
import { isWhole, type Row } from './rows.js';
import { looksNumeric } from './weight-cells.js';

export interface Layout {
  u: number;
  v: number;
  weight?: number;
  /** The most cells that a row may have. */
  width: number;
  /** How many rows come before the first edge. */
  start: number;
  /** Empty where the header holds numbers, which a later row may repeat as an edge. */
  header?: string[];
}

const SOURCES = /^(source|src|from)(node|vertex)?(id|name)?$/;
const TARGETS = /^(target|tgt|dst|dest|destination|to)(node|vertex)?(id|name)?$/;
const WEIGHTS = [/^(edge)?weights?$/, /^values?$/, /^w$/];
/** Column names that could as well be the vertices of a first edge. */
const DOUBTFUL_ENDS =
  /^(u v|parent child|head tail|tail head|start end|origin destination|(\D{2,})[1a] \2[2b])$/;

/** A column's name without its case, its punctuation and its unit. */
export function keyOf(cell: string): string {
  return cell
    .slice(0, 100)
    .toLowerCase()
    .replace(/(?<=\w)\s?[([].*|[^\p{L}\p{N}]/gu, '');
}

export function stemOf(cell: string): string {
  return keyOf(cell).replace(/\d+$/, '');
}

/** Whether two columns are named for the same kind of thing, as `user_a` and `user_b` are. */
export function areOneKind(names: readonly string[]): boolean {
  const [u, v] = names.map(keyOf);
  const kindOf = (key: string): string =>
    key
      .replace(/source|target|src|dst|from|to|start|end|first|second|parent|child|id$/g, '')
      .replace(/[\dabijuvxy]$/, '');
  return isHeader(names) || DOUBTFUL_ENDS.test(`${u} ${v}`) || kindOf(u) === kindOf(v);
}

/** Whether the row names the columns of both ends. */
export function isHeader(cells: readonly string[]): boolean {
  const keys = cells.map(keyOf);
  return keys.some((key) => SOURCES.test(key)) && keys.some((key) => TARGETS.test(key));
}

function columnNamed(
  patterns: readonly RegExp[],
  { cells, line }: Row,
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

function isNumericColumn(rows: readonly Row[], column: number): boolean {
  const filled = rows.filter(({ cells }) => cells[column]);
  return filled.length > 0 && filled.every(({ cells }) => looksNumeric(cells[column]));
}

/** R leaves the column of row numbers out of the header. */
function aligned(header: Row, body: readonly Row[]): Row {
  const isShifted =
    body.length > 1 &&
    body.every(({ cells }, index) => cells.length === header.cells.length + 1 && cells[0] === `${index + 1}`);
  return isShifted ? { ...header, cells: ['', ...header.cells] } : header;
}

function underHeader(rows: readonly Row[], at: number, reading: Reading, isSure = false): Layout {
  const body = rows.slice(at + 1);
  const header = aligned(rows[at], body);
  const { cells, line } = header;
  const named = [...cells.keys()].filter((column) => !/^(|id|index|unnamed0)$/.test(keyOf(cells[column])));
  let weight = columnNamed(WEIGHTS, header, reading);
  let [u, v] = named.filter((column) => column !== weight);
  if (isHeader(cells)) {
    [u, v] = [SOURCES, TARGETS].map((end) => columnNamed([end], header, reading) as number);
  } else {
    if (v === undefined || named.length > 3) {
      throw reading.error(
        'no columns are named Source and Target. Choose them with --columns U,V,WEIGHT, or give --format matrix.',
        line,
      );
    }
    if (weight === undefined && named.length === 3 && isNumericColumn(body, named[2])) weight = named[2];
    const weighted = weight === undefined ? '' : `, with ${quote(cells[weight])} as the weight`;
    if (!isSure)
      reading.warn(
        `this is taken for a header, and ${quote(cells[u])} and ${quote(cells[v])} for the ends${weighted}. ` +
          'If it is an edge, give --no-header.',
        line,
      );
  }
  const unread = named.find((column) => column !== u && column !== v && isNumericColumn(body, column));
  if (weight === undefined && unread !== undefined && !reading.options.unweighted) {
    reading.warn(
      `no column is named Weight or Value, so ${quote(cells[unread])} is ignored. ` +
        `For weights from it, give --columns ${u + 1},${v + 1},${unread + 1}.`,
      line,
    );
  }
  return { u, v, weight, width: Math.max(cells.length, header.width), start: at + 1, header: rows[at].cells };
}

/** A first row of words is a header if it stands over numbers, or has typical names that no edge uses. */
function seemsHeader([{ cells }, ...body]: readonly Row[], isDelimited: boolean): boolean {
  if (body.length === 0 || cells.some(looksNumeric)) return false;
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
function titleLength(rows: readonly Row[]): number {
  const widthOf = ({ cells }: Row): number => cells.length;
  const gap = rows.findIndex((row, index) => index > 0 && index < 10 && row.line > rows[index - 1].line + 1);
  const below = rows.slice(gap);
  const isApart = (row: Row): boolean =>
    !below.some((other) => widthOf(other) === widthOf(row)) &&
    !(widthOf(row) === 3 && looksNumeric(row.cells[2])) &&
    !row.cells.slice(0, 2).some((cell) => below.some(({ cells }) => cells[0] === cell || cells[1] === cell));
  const prose =
    gap > 0 && below.every((row) => widthOf(row) > 1) && rows.slice(0, gap).every(isApart) ? gap : 0;
  const lone = rows.findIndex((row) => widthOf(row) > 1);
  return Math.max(prose, lone <= 3 ? lone : 0);
}

function withoutHeader(rows: readonly Row[], start: number, isDelimited: boolean, reading: Reading): Layout {
  const body = rows.slice(start);
  const { cells, line } = body[0];
  const isLabel = (column: number): boolean =>
    body.every((row) => row.cells.length === cells.length && !looksNumeric(row.cells[column]));
  const width = cells.length > 2 && isLabel(2) ? 2 : 3;
  const rest = [...cells.keys()].slice(width);
  if (!isDelimited || rest.length === 0 || !rest.every(isLabel))
    return { u: 0, v: 1, weight: 2, width: 3, start };
  reading.warn(
    `there is no header, so columns 1 and 2 are the ends, and the text from column ${width + 1} on is ignored. ` +
      'Choose otherwise with --columns U,V,WEIGHT.',
    line,
  );
  return { u: 0, v: 1, weight: width === 3 ? 2 : undefined, width: cells.length, start };
}

function asAsked(rows: readonly Row[], columns: string, reading: Reading): Layout {
  const asked = columns.split(',').map((column) => column.trim());
  if (
    asked.length < 2 ||
    asked.length > 3 ||
    new Set(asked).size < asked.length ||
    asked.some((c) => /^0*$/.test(c))
  ) {
    throw new InputError(
      `--columns is ${quote(columns)}. Give two ends and at most one weight, by name or by number from 1, such as 2,3,cost.`,
    );
  }
  const names = asked.filter((column) => !/^\d+$/.test(column));
  const find = (name: string, { cells }: Row): number =>
    cells.findIndex((cell) => cell.toLowerCase() === name.toLowerCase());
  const { header } = reading.options;
  const found = rows.findIndex((row) =>
    names.length > 0 ? names.every((name) => find(name, row) >= 0) : header !== false && isHeader(row.cells),
  );
  const at = found < 0 && header && names.length === 0 ? titleLength(rows) : found;
  if (at < 0 && names.length > 0) {
    const widest = rows.reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
    throw reading.error(
      `no header has ${names.map(quote).join(' and ')}, and this row is ${quote(widest.cells.join(', '))}. Correct --columns.`,
      widest.line,
    );
  }
  const [u, v, weight] = asked.map((column) =>
    names.includes(column) ? find(column, aligned(rows[at], rows.slice(at + 1))) : Number(column) - 1,
  );
  if (weight !== undefined && rows.every(({ cells }) => cells.length <= weight)) {
    throw reading.error(`there is no column ${weight + 1}. Correct --columns.`);
  }
  return {
    u,
    v,
    weight,
    width: Infinity,
    start: at < 0 ? titleLength(rows) : at + 1,
    header: rows[at]?.cells,
  };
}

/** The words of a header also turn up in titles, and as vertices: in a flow network, `source target 3` is an edge. */
function isHeaderAt(rows: readonly Row[], at: number, isDelimited: boolean): boolean {
  const { cells } = rows[at];
  if (!isHeader(cells)) return false;
  const source = cells.findIndex((cell) => SOURCES.test(keyOf(cell)));
  if (looksNumeric(cells[2] ?? '') || looksNumeric(cells[source + 1] ?? '')) return false;
  if (!isDelimited && rows[at + 1]?.cells.length + 1 < cells.length) return false;
  if (cells.some((cell) => WEIGHTS[0].test(keyOf(cell))) || (isDelimited && at === 0)) return true;
  const isAmongEdges = at > 5 && rows.slice(0, at).every((row) => row.cells.length === cells.length);
  return !isAmongEdges && !rows.some((row) => !isHeader(row.cells) && row.cells.includes(cells[source]));
}

/** `isDelimited` is false where only spaces part the cells, so that a cell too many may be half a name. */
export function layoutOf(rows: readonly Row[], isDelimited: boolean, reading: Reading): Layout {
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
  return header === undefined && seemsHeader(rows.slice(start), isDelimited)
    ? underHeader(rows, start, reading)
    : withoutHeader(rows, start, isDelimited, reading);
}

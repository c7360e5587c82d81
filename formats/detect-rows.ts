/** Tells an edge list from the other formats that are only rows of names and numbers. */
import { countRows } from './count-edges.js';
import { looksLikeMatrix } from './detect-matrix.js';
import { MAX_EDGES } from './limits.js';
import type { Format } from './read-options.js';
import { isHeader, isLogHeader } from './readers/column-names.js';
import { isEntry, matricesOf } from './readers/matrix.js';
import { METIS_HEADER, metisBase } from './readers/metis.js';
import { type CellRow, isWhole, notesOf, rowsOf } from './readers/rows.js';
import { quote, type Reading } from './reading.js';
import { mayBeLgl, unreadRows } from './unread.js';

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 100_000;

interface RowSample {
  text: string;
  delimiter: string | undefined;
  extension: string;
  /** The first rows. */
  rows: CellRow[];
  /** Whether they are all. */
  isComplete: boolean;
  widths: Set<number>;
}

function sampleOf(text: string, delimiter: string | undefined, extension: string): RowSample {
  const rows: CellRow[] = [];
  let [cells, isComplete] = [0, true];
  for (const row of rowsOf(text, delimiter)) {
    isComplete = rows.length < SAMPLE_ROWS && (cells < SAMPLE_CELLS || rows.length < 5);
    if (!isComplete) break;
    cells += row.width;
    rows.push(row);
  }
  return {
    text,
    delimiter,
    extension,
    rows,
    isComplete,
    widths: new Set(rows.map((row) => row.cells.length)),
  };
}

const heightOf = ({ rows, isComplete, text }: RowSample): number =>
  isComplete ? rows.length : countRows(text);

/** `head` is the text from its first line that is no comment. */
export function looksLikeMetis(text: string, head: string, extension: string, reading: Reading): boolean {
  const [, vertices, edges] = METIS_HEADER.exec(head)?.map(Number) ?? [];
  if (!edges) return false;
  const sample = sampleOf(text, undefined, extension);
  const { rows, widths } = sample;
  const couldBeEdges = [...widths].every((width) => width === 2 || width === 3);
  const isRagged = widths.size > 1 && !couldBeEdges;
  if (edges > MAX_EDGES) return isRagged || (extension === 'graph' && widths.size > 1);
  if (metisBase(text, reading) === undefined) {
    // A damaged file is left to its reader, which says where.
    const height = extension === 'graph' && widths.size > 1 ? heightOf(sample) - 1 : -1;
    return height >= 0 && (height === vertices || isRagged) && height !== edges;
  }
  if (widths.size > 1 || !couldBeEdges || extension === 'graph') return true;
  if (!reading.isTwoSided) reading.doubt('METIS', 'an edge list', '--format edgelist', rows[0].line);
  return !reading.isTwoSided;
}

/** Whether each neighbour has a line of its own, as in networkx's lists, and no vertex has two. */
function isClosed({ text, delimiter }: RowSample): boolean {
  const [heads, neighbours] = [new Set<string>(), new Set<string>()];
  for (const { cells } of rowsOf(text, delimiter)) {
    if (heads.size === heads.add(cells[0]).size) return false;
    for (const cell of cells) neighbours.add(cell);
  }
  return neighbours.size === heads.size;
}

/** Whether the third column fills just the gaps that the first two leave in the numbers of the vertices. */
function fillsGaps(lists: readonly string[][]): boolean {
  const isGapless = (cells: string[]): boolean => {
    const numbers = [...new Set(cells)].map(Number).sort((a, b) => a - b);
    return numbers[0] < 2 && numbers.every((number, index) => number === numbers[0] + index);
  };
  const neighbours = lists.flatMap((cells) => cells.slice(1));
  return (
    lists.length > 2 &&
    new Set(neighbours).size === neighbours.length &&
    lists.slice(1).every(([head]) => neighbours.includes(head)) &&
    isGapless(lists.flat()) &&
    !isGapless(lists.flatMap((cells) => cells.slice(0, 2)))
  );
}

function looksLikeLists(sample: RowSample, reading: Reading): boolean {
  const { text, rows, widths, extension, isComplete } = sample;
  const lists = rows.map(({ cells }) => cells);
  const heads = new Map(lists.map((cells) => [cells[0], cells.slice(1)]));
  const notes = notesOf(text);
  if (Math.max(...widths) < 2 || lists.some((cells) => cells.at(-1)?.startsWith('{'))) return false;
  // networkx puts the time on the second line of its lists, and on no edge list.
  const isStated = /^adj(list)?$/.test(extension) || notes.some((note) => /^GMT \w{3} \w{3} /.test(note));
  const isMentioned = notes.some((note) => /adj(acency)?[ _-]?list/i.test(note));
  const hasLone =
    lists.slice(1).some(({ length }) => length === 1) || /\n[^\s,;|#%]+\s*$/.test(text.slice(-100));
  const isNoEdgeList = hasLone || Math.max(...widths) > 3;
  if (isStated && (heads.size === lists.length || isNoEdgeList)) return true;
  if (heads.size === lists.length) {
    const isRagged = isNoEdgeList && widths.size > 2 && lists.flat().every(isWhole);
    const isMirrored = [...heads].every(([u, list]) => list.every((v) => heads.get(v)?.includes(u)));
    if (isNoEdgeList && (isMentioned || (isRagged && !isComplete) || isClosed(sample))) return true;
    if (isMirrored && widths.size > 1) return true;
    if (isRagged) reading.doubt('an adjacency list', 'a table of edges', '--columns U,V,WEIGHT');
    if (isRagged) return true;
    if (!isMentioned && !isMirrored && !(isComplete && fillsGaps(lists))) return false;
  } else if (!isStated) return false;
  if (widths.has(3) && !isNoEdgeList)
    reading.doubt('weighted edges', 'an adjacency list', '--format adjlist');
  return false;
}

/** Matrix Market without its banner: `ROWS COLUMNS ENTRIES`, and the entries within those bounds. */
function looksLikeMarket(sample: RowSample, reading: Reading): boolean {
  const [size, ...entries] = sample.rows.map(({ cells }) => cells);
  if (size.length !== 3 || !size.every(isWhole) || sample.delimiter || reading.options.header !== undefined)
    return false;
  const isInside = (cells: string[]): boolean =>
    [0, 1].every(
      (at) => isWhole(cells[at]) && Number(cells[at]) >= 1 && Number(cells[at]) <= Number(size[at]),
    );
  if (entries.length < (sample.extension === 'mtx' ? 1 : 2) || !entries.every(isInside)) return false;
  if (sample.extension === 'mtx') return true;
  if (heightOf(sample) - 1 !== Number(size[2])) return false;
  // Where the two sizes are equal, they may still be those of two sides.
  if (entries.every(({ length }) => length === 2)) return size[0] !== size[1];
  reading.doubt('an edge', 'the size of a Matrix Market file', '--format mtx', sample.rows[0].line);
  return false;
}

/** Half a pair of brackets, a colon or a comma at the end or a sign for a name is what cutting up some other format leaves. */
function checkLeftovers({ rows }: RowSample, reading: Reading): void {
  const count = (cell: string, marks: RegExp): number => cell.match(marks)?.length ?? 0;
  const isLeftover = (cell: string): boolean =>
    /.[:,]$/.test(cell) || count(cell, /[([{]/g) !== count(cell, /[)\]}]/g);
  const marked = rows.filter(({ cells }) => cells.length > 1 && cells.slice(0, 2).some(isLeftover));
  const isSigned = rows.every(({ cells }) => cells.length > 2 && /^[-<>=:~↔]+$/.test(cells[1]));
  const [{ cells, line }] = isSigned || marked.length === 0 ? rows : marked;
  if (isSigned || (2 * marked.length > rows.length && (marked.length > 1 || marked[0].width > 2))) {
    throw reading.error(
      `${quote(cells.slice(0, 2).join(' '))} does not look like two names. Write two vertices a line, or name the --format.`,
      line,
    );
  }
  const name = marked[0]?.cells.find(isLeftover);
  if (name)
    reading.doubt(`an edge with the vertex ${quote(name)}`, 'part of another format', 'its --format', line);
  else if (
    rows.every(({ cells }) => cells.length === 2 && /^\(\d+, ?\d+\)$/.test(cells[0]) && isEntry(cells[1]))
  )
    reading.doubt('edges from a tuple to a number', 'pairs with their weights', 'them as "u v weight"');
}

/** The format of a file of rows. Undefined where nothing speaks against a table of edges. */
export function byRows(
  text: string,
  delimiter: string | undefined,
  extension: string,
  reading: Reading,
): Format | undefined {
  const sample = sampleOf(text, delimiter, extension);
  const { rows, isComplete } = sample;
  if (rows.length === 0) return undefined;
  const unread = unreadRows(rows, text, extension);
  if (unread) throw reading.error(`it is ${unread}`);
  if (rows.slice(0, 10).some(({ cells }) => (isHeader(cells) || isLogHeader(cells)) && !cells.some(isWhole)))
    return undefined;
  const [matrix = rows, next] = matricesOf(rows);
  const height = next || isComplete ? matrix.length : matrix[0].width > 3 ? heightOf(sample) : Infinity;
  if (looksLikeMatrix(matrix, height, reading)) return 'matrix';
  if (looksLikeMarket(sample, reading)) return 'mtx';
  if (reading.options.header) return undefined;
  if (looksLikeLists(sample, reading)) return 'adjlist';
  checkLeftovers(sample, reading);
  if (mayBeLgl(rows, text))
    reading.doubt('an edge list', 'LGL, where "# a" opens the neighbours of a', 'an edge list instead');
  return undefined;
}

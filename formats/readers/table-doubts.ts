/** Warnings of what a table of edges may mean other than what was read from it. */
import type { Reading } from '../reading.js';
import { timeColumns } from './column-contents.js';
import { areOneKind, isTimeName, isVertexWord, keyOf, stemOf } from './column-names.js';
import type { TableLayout } from './columns.js';
import type { CellRow } from './rows.js';
import { looksNumeric } from './weight-cells.js';

/** A header that was read as an edge touches no other edge. */
export function warnOfHeader(
  [first, ...body]: readonly CellRow[],
  isDelimited: boolean,
  reading: Reading,
): void {
  const { ends } = reading;
  if (ends.length < 4 || reading.places[0] !== first.line || ends.includes(0, 2) || ends.includes(1, 2))
    return;
  const names = first.cells.slice(0, 2);
  const others = body.flatMap(({ cells }) => cells.slice(0, 2));
  const stems = new Set(others.map(stemOf));
  const degrees = new Uint32Array(reading.vertices.size);
  for (const end of ends) degrees[end]++;
  const isOnlyLoneEdge = !ends.some((end, at) => at > 1 && degrees[end] === 1 && degrees[ends[at ^ 1]] === 1);
  const areWords =
    names.every((name) => /^\p{L}{3}/u.test(keyOf(name)) && !stems.has(stemOf(name))) &&
    !first.cells.some(looksNumeric);
  const isSuspect = areWords
    ? names.some(isVertexWord) ||
      (others.every((name) => /\d/.test(name)) && !/\d/.test(names.join())) ||
      (isDelimited && isOnlyLoneEdge)
    : // pandas numbers the columns that have no names.
      isDelimited &&
      first.cells.every((cell, column) => cell === `${column}`) &&
      isOnlyLoneEdge &&
      !others.includes('2');
  if (isSuspect) reading.doubt('an edge', 'a header', '--header', first.line);
}

/** Columns named for two kinds of thing, such as users and items, that have a number in common. */
export function warnOfSides(names: string[] | undefined, notes: readonly string[], reading: Reading): void {
  const isMentioned = notes.some((note) => /(?<!non-?|not )\b(bipartite|two-mode)\b/i.test(note));
  if (reading.options.bipartite !== undefined || reading.isTwoSided) return;
  if (!isMentioned && (!names || areOneKind(names))) return;
  const lefts = new Set(reading.arrivals.map(({ u }) => u));
  const shared =
    reading.arrivals.find(({ v }) => typeof v === 'number' && lefts.has(v))?.v ?? reading.firstLoop;
  if (typeof shared !== 'number') return;
  reading.warn(
    `${shared} is in both columns, and is read as one vertex. If they hold two kinds of vertex, give --bipartite.`,
  );
}

/** Whether a comment names the columns, as `# SRC DST UNIXTS` does, and by what names. */
export function captionsOf(notes: readonly string[], { cells }: CellRow): string[] | undefined {
  const words = notes.at(-1)?.split(/[\s,;|]+/);
  return words?.length === cells.length ? words : undefined;
}

/** The names of the two ends in a comment, if they are those of columns and not just words. */
export function endsIn(captions: string[] | undefined): string[] | undefined {
  return captions?.slice(0, 2).every(isVertexWord) ? captions.slice(0, 2) : undefined;
}

/** Of times that are ignored, and of those that may have been read as something else. */
export function warnOfTimes(
  body: readonly CellRow[],
  { u, v, weight = -1, times, header }: TableLayout,
  caption: string,
  reading: Reading,
): void {
  const { unweighted, columns, order } = reading.options;
  if (columns !== undefined || body.length === 0) return;
  if (times.length > 0 && order === undefined) {
    reading.warn(
      `the times in column ${times[0] + 1} are ignored, and the edges arrive in the order of the file. To go by them, give --order time.`,
    );
  }
  const seen = body.length > 1 ? timeColumns(body, header) : [];
  const isWeightTime = caption
    ? isTimeName(caption)
    : timeColumns(body).includes(weight) && seen.includes(weight);
  if (isWeightTime && !unweighted) reading.doubt(`weights in column ${weight + 1}`, 'times', '--unweighted');
  const isTime = (column: number): boolean => seen.includes(column);
  const [end, other] = isTime(u) ? [u, v] : [v, u];
  const third = Math.max(u, v) + 1;
  if (isTime(end) && !isTime(other) && third < body[0].cells.length && !isTime(third))
    reading.doubt(`vertices in column ${end + 1}`, 'times', `--columns ${other + 1},${third + 1}`);
}

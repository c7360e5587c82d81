/** Warnings of what a table of edges may mean other than what was read from it. */
import type { VertexName } from '../../engine/game/instance.js';
import { quote, type Reading } from '../reading.js';
import { areOneKind, keyOf, type Layout, stemOf } from './columns.js';
import type { Row } from './rows.js';
import { looksNumeric } from './weight-cells.js';

/** Slips in names come from typing, and no one types more names than this. */
const NAMES_COMPARED = 50_000;
const COLUMN_WORDS =
  /^(person|friend|name|node|vertex|id|user|item|left|right|worker|job|task|student|school|employee|manager|actor|movie|author|paper|buyer|seller|customer|product|donor|patient|driver|rider|sender|receiver|recipient|follower|gene|protein)s?(id|name|[12ab])?$/;

/** What is left of a name without the slips of a keyboard, a spreadsheet or R. Short names such as a and A are meant. */
function likeness(name: string): string | number {
  if (/^\d+\.0+$|^\d(\.\d+)?e\+\d+$/i.test(name)) return Number(name);
  if (name.length < 3) return name;
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\u200b]|\.$/gu, '');
}

export function warnOfNames(reading: Reading): void {
  const changed = new Map<VertexName, string>();
  let seen = 0;
  for (const name of reading.vertices.keys()) {
    if (typeof name !== 'string' || (reading.isTwoSided && /^.:\d+$/.test(name))) continue;
    if (name.includes('\n')) {
      reading.warn(`the name ${quote(name)} spans lines. If it should not, close its quotation mark.`);
      return;
    }
    if (++seen > NAMES_COMPARED) continue;
    const like = reading.isTwoSided ? name.slice(0, 2) + likeness(name.slice(2)) : likeness(name);
    if (like === name) continue;
    const twin = reading.vertices.has(like) ? like : changed.get(like);
    if (twin !== undefined) {
      reading.warn(`${quote(twin)} and ${quote(name)} are two vertices. If they are one, spell them alike.`);
      return;
    }
    changed.set(like, name);
  }
}

/** A header that was read as an edge touches no other edge. */
export function warnOfHeader([first, ...body]: readonly Row[], isDelimited: boolean, reading: Reading): void {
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
    ? names.some((name) => COLUMN_WORDS.test(keyOf(name))) ||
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
export function captionsOf(notes: readonly string[], { cells }: Row): string[] | undefined {
  const words = notes.at(-1)?.split(/[\s,;|]+/);
  return words?.length === cells.length ? words : undefined;
}

/** The names of the two ends in a comment, if they are those of columns and not just words. */
export function endsIn(captions: string[] | undefined): string[] | undefined {
  return captions?.slice(0, 2).every((name) => COLUMN_WORDS.test(keyOf(name)))
    ? captions.slice(0, 2)
    : undefined;
}

export function warnOfTimes(
  body: readonly Row[],
  { weight }: Layout,
  caption: string,
  reading: Reading,
): void {
  const { unweighted, columns } = reading.options;
  if (weight === undefined || unweighted || columns !== undefined) return;
  // Seconds or milliseconds from 1998 to 2033, but for the round weights near a billion.
  const isMoment = (cell = ''): boolean => /^(?!10{4}|9{4})(9|1\d)\d{8}(\d{3}|\.\d+)?$/.test(cell);
  const isNamed = /^(t|ts|time|date|year|epoch|unix\w*|timestamps?)$/.test(keyOf(caption));
  if (isNamed || (caption === '' && body.length > 1 && body.every(({ cells }) => isMoment(cells[weight]))))
    reading.doubt(`weights in column ${weight + 1}`, 'times', '--unweighted');
}

/** A vertex and its neighbours on each line: bare as networkx writes them, or with a colon as House of Graphs and showg do. */
import { countMatches, countRows } from '../count-edges.js';
import { MAX_EDGES } from '../limits.js';
import { linesOf } from '../lines.js';
import { nameOf, quote, type Reading } from '../reading.js';
import { delimiterOf } from './delimiter.js';
import { fieldsOf, isComment, rowsOf, SHOWG_TITLE } from './rows.js';

const LIST = /^\s*(?:("[^"]*"|[^\s:,;]+)\s*:(?!\S)|(\d+)\s*:(?=[1-9[]|0\b|;))([^:]*)$/;
const NUMBERS = /^[\d\s]*;?\s*$/;

/** Whether the first lines are lists with colons. showg puts the order above them, and breaks long lines. */
export function hasColons(head: string): boolean {
  const lines = head.split('\n', 200).filter((line) => /\S/.test(line) && !isComment(line));
  if (/^\s*\d+(\s+\d+)?\s*$/.test(lines[0])) lines.shift();
  const isList = (line: string): boolean => LIST.test(line.replace(/\s#.*/, ''));
  const isWrapped = /;\s*$/m.test(head);
  // The head may end in the middle of a line.
  const whole = lines.length > 100 ? lines.slice(0, -1) : lines;
  return isList(lines[0] ?? '') && whole.every((line) => isList(line) || (isWrapped && NUMBERS.test(line)));
}

function neighboursOf(written: string, line: number, reading: Reading): string[] {
  const list = written.replace(/\s#.*|;\s*$/, '').replace(/^\s*[[{](.*)[\]}]\s*$/, '$1');
  if (/[()[\]{}=]/.test(list)) {
    throw reading.error(
      `${quote(list.trim())} is more than a list of neighbours. For weights, write one edge a line.`,
      line,
    );
  }
  const parts = list.includes(',') ? list.split(',') : (list.match(/"[^"]*"|\S+/g) ?? []);
  return parts.map((part) => part.trim().replace(/^(["'])(.*)\1$/, '$2')).filter(Boolean);
}

/** A graph ends at showg's next title, or where its first vertex comes again after a gap. */
function readWithColons(text: string, reading: Reading): void {
  let [graphs, previous] = [1, 0];
  let first: string | undefined;
  let u: string | undefined;
  let [titles, isOpen, isCounted] = [0, false, false];
  for (const [line, number] of linesOf(text)) {
    if (SHOWG_TITLE.test(line)) [graphs, first, u, isCounted] = [++titles, undefined, undefined, false];
    if (isComment(line) || SHOWG_TITLE.test(line)) continue;
    const [, name, digits, rest = line] = LIST.exec(line.replace(/\s#.*/, '')) ?? [];
    if ((name ?? digits) !== undefined) {
      const next = fieldsOf(name ?? digits)[0];
      if (next === first && next !== u && number > previous + 1) graphs++;
      [u, first] = [next, first ?? next];
    } else if (!NUMBERS.test(line)) {
      throw reading.error(
        `${quote(line)} is no list. Write "VERTEX: NEIGHBOURS", or name another --format.`,
        number,
      );
    } else if (!isOpen) {
      // showg -e gives the counts, and then several edges a line.
      const ends = titles > 0 && isCounted && graphs === reading.pick ? line.trim().split(/\s+/) : [];
      for (let at = 1; at < ends.length; at += 2)
        reading.add(nameOf(ends[at - 1]), nameOf(ends[at]), undefined, number);
      isCounted = true;
      continue;
    }
    [previous, isOpen] = [number, !/;\s*$/.test(line)];
    if (graphs !== reading.pick || u === undefined) continue;
    for (const v of neighboursOf(rest, number, reading)) reading.add(nameOf(u), nameOf(v), undefined, number);
  }
  reading.holds(graphs);
}

/** Lists of plain names are counted. Whether they give each edge at both ends is judged by their first edge. */
function checkSize(text: string, reading: Reading): void {
  if (text.length < 2 * MAX_EDGES || /["(]|\n\s*\n\s*\S|Graph/.test(text)) return;
  const arcs = countMatches(text, /[#%].*\n|[^\s,;:]+/g, '\n') - countRows(text);
  if (arcs <= MAX_EDGES) return;
  const [, u, v] = /^[ \t]*(\w+)[ \t,;:]+(\w+)/m.exec(text) ?? [];
  const isOneWay = v !== undefined && !new RegExp(`^[ \\t]*${v}\\b.*\\b${u}\\b`, 'm').test(text);
  reading.checkSize(reading.isTwoSided || (isOneWay && !text.includes(';')) ? arcs : arcs / 2);
}

function readBare(text: string, head: string, reading: Reading): void {
  reading.holds(1);
  const delimiter = /^[^#%]*[,;|\t]/m.test(head) ? delimiterOf(text, false, reading) : undefined;
  for (const { cells, line } of rowsOf(text, delimiter)) {
    const [u, ...neighbours] = cells.filter(Boolean);
    const odd = cells.find((cell) => /^\{|:$/.test(cell));
    if (odd)
      throw reading.error(`${quote(odd)} is no vertex. Correct the list, or name another --format.`, line);
    for (const v of neighbours) reading.add(nameOf(u), nameOf(v), undefined, line);
  }
}

export function read(text: string, reading: Reading): void {
  reading.listsBothWays = true;
  checkSize(text, reading);
  const head = text.slice(0, 65_536);
  if (SHOWG_TITLE.test(head) || hasColons(head)) readWithColons(text, reading);
  else readBare(text, head, reading);
}

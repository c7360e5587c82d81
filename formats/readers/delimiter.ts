/** Tells what parts the cells of a table. */
import { linesOf } from '../lines.js';
import { quote, type Reading } from '../reading.js';
import { isHeader } from './column-names.js';
import { checkLineLength, fieldsOf, isComment, SEP_LINE } from './rows.js';
import { looksNumeric } from './weight-cells.js';

/** Where several are on every line, the earlier wins: the later ones are more often part of a name or a number. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 200;
/** Quoted fields, tuples and dictionaries: a delimiter inside one does not count. */
const ENCLOSED = /(?<=^|[\s,;|])"(?:[^"]|""){0,1000}"|\([^()\t]{0,200}\)|(?<=[\s,;|])\{.*/g;

function sampleOf(text: string, reading: Reading): string[] {
  const lines: string[] = [];
  for (const [line, number] of linesOf(text)) {
    checkLineLength(line.length, number, reading);
    if (!isComment(line) && lines.push(line) === SAMPLE_LINES) break;
  }
  return lines;
}

/** Lines of an edge list with a delimiter in them: a decimal comma, or names such as `0,1` and `sp|P04637`. */
const MARK_IN_EDGE_LIST =
  /^[^\s,]+\s+[^\s,]+\s+[+-]?\d+,\d+$|^\d+(?:,\d+)+\s+\d+(?:,\d+)+(?:\s|$)|^[^\s|]+\|\S+\s+[^\s|]+\|\S/;

/** Whether tabs only line up the columns of an edge list, or stand for spaces in some of its lines. */
function areTabsSpaces(lines: readonly string[], reading: Reading): boolean {
  const rows = lines.map((line) => line.replace(/\s#\s.*/, '').trim());
  const isWeightLast = (row: string): boolean => fieldsOf(row).length === 3 && looksNumeric(fieldsOf(row)[2]);
  if (lines.every((line) => fieldsOf(line).every(looksNumeric))) return true;
  if (rows.every((row) => /^[^\s"]+(?: *\t\s*[^\s"]+)+$/.test(row))) {
    return lines.some((line) => /\S\t\t+\S|\s#\s/.test(line));
  }
  if (rows.some((row) => !row.includes('\t'))) {
    return rows.every((row) => fieldsOf(row).length === 2 || isWeightLast(row));
  }
  if (!rows.every((row) => isWeightLast(row) && row.split('\t').length === 2)) return false;
  throw reading.error(
    `${quote(rows[0])} is ambiguous: it may be two names and a weight, or a name with a space in it. ` +
      'Give --format edgelist or --format tsv.',
  );
}

/** A mark of several characters between the cells, such as the `::` of MovieLens. */
function longDelimiterOf(lines: readonly string[], { options }: Reading): string | undefined {
  const [mark] = /[:|~^@*!$&]{2,5}/.exec(lines.at(-1) ?? '') ?? [];
  if (mark === undefined) return undefined;
  // `a|b||c` has an empty cell.
  const marked = lines.filter(
    (line) => line.includes(mark) && !DELIMITERS.some((other) => line.replaceAll(mark, '').includes(other)),
  );
  // `std::map std::pair` is two names, so some line must make no sense unless the mark parts it.
  const needsMark = (line: string): boolean => {
    const [fields, cells] = [fieldsOf(line), line.split(mark)];
    const isSpacedName = !fields[0]?.includes(mark) && cells.length > 2 && looksNumeric(cells[2]);
    return fields.length === 1 || fields.includes(mark) || cells[1][0] === '"' || isSpacedName;
  };
  // Whoever counts the empty cell inside each `||` gives odd numbers.
  const countsEmpty = mark.includes('|') && /^(\s*\d*[13579]\s*(,|$))+$/.test(options.columns ?? '');
  return 2 * marked.length > lines.length && marked.some(needsMark) && !countsEmpty ? mark : undefined;
}

/** Undefined where spaces part the cells. With `isCsv`, the file's name or `--format` says that they do not. */
export function delimiterOf(text: string, isCsv: boolean, reading: Reading): string | undefined {
  const stated = SEP_LINE.exec(text.slice(0, 12));
  if (stated?.index === 0) return stated[1];
  const lines = sampleOf(text, reading);
  // Below an empty corner, as pandas and spreadsheets leave it, a cell may be empty too.
  const isBelowCorner = (line: string): boolean =>
    /^\S/.test(line) && line.split('\t').length === lines[0].split('\t').length;
  if (/^\t\S/.test(lines[0]) && lines.length > 1 && lines.slice(1).every(isBelowCorner)) return '\t';
  const bare = lines.map((line) => line.replace(ENCLOSED, '_'));
  const long = longDelimiterOf(bare, reading);
  if (long) return long;
  const counts = DELIMITERS.map((mark) => bare.filter((line) => line.trim().includes(mark)).length);
  const byHeader = DELIMITERS.find(
    (mark, index) =>
      counts[index] > 1 && lines.some((line) => line.includes(mark) && isHeader(line.split(mark))),
  );
  if (byHeader) return byHeader;

  const most = Math.max(...counts);
  // A title may hold any mark, and so may tip the count by a line or two.
  const delimiter = DELIMITERS.find((_, index) => counts[index] > most / 2 && counts[index] >= most - 2);
  if (delimiter === undefined) return undefined;
  const table = lines.slice(bare.findIndex((line) => line.includes(delimiter)));
  if (most <= lines.length / 2 && lines.every((line) => fieldsOf(line).length > 1)) return undefined;
  if (isCsv) return delimiter;
  if (delimiter === '\t') return areTabsSpaces(table, reading) ? undefined : delimiter;
  const marked = table.filter((line) => line.includes(delimiter));
  return marked.every((line) => MARK_IN_EDGE_LIST.test(line.trim())) ? undefined : delimiter;
}

/** Tells what parts the cells of a table. */
import { linesOf } from '../lines.js';
import { quote, type Reading } from '../reading.js';
import { isHeader } from './columns.js';
import { fieldsOf, isComment } from './edge-list.js';
import { checkLineLength } from './table.js';
import { looksNumeric } from './weight-cells.js';

/** Where several are on every line, the earlier wins: the later ones are more often part of a name or a number. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 200;
/** Quoted fields, tuples and dictionaries: a delimiter inside one does not count. */
const ENCLOSED = /(?<=^|[\s,;|])"(?:[^"]|""){0,1000}"|\([^()\t]{0,200}\)|(?<=[\s,;|])\{.*/g;

/** Excel's way to state the delimiter. */
export const SEP_LINE = /^"?sep=(.)"?$/im;

function sampleOf(text: string, reading: Reading): string[] {
  const lines: string[] = [];
  for (const [line, number] of linesOf(text)) {
    checkLineLength(line, number, reading);
    if (!isComment(line) && lines.push(line) === SAMPLE_LINES) break;
  }
  return lines;
}

/** Whether the lines make as much sense parted by spaces, although each has the delimiter too. */
function isEdgeList(lines: readonly string[], delimiter: string, reading: Reading): boolean {
  const rows = lines.map((line) => line.replace(/\s#\s.*/, '').trim());
  if (delimiter !== '\t') {
    return rows.every(
      (row) => !row.includes(delimiter) || /^[^\s,;|]+\s+[^\s,;|]+\s+[+-]?\d+,\d+$/.test(row),
    );
  }
  if (lines.some((line) => isHeader(line.split('\t')))) return false;
  if (
    rows.every((row) => /^[^\s"]+(?:\s*\t\s*[^\s"]+)*$/.test(row)) &&
    rows.some((row) => /\t\t| #/.test(row))
  )
    return true;
  if (lines.every((line) => fieldsOf(line).every(looksNumeric))) return true;
  if (lines.some((line) => /\s#\s/.test(line)) && rows.every((row) => /^\S+(?:\t\S+)+$/.test(row)))
    return true;
  const isWeightApart = (row: string): boolean => {
    const fields = fieldsOf(row);
    return fields.length === 3 && looksNumeric(fields[2]) && row.split('\t').length === 2;
  };
  if (!rows.every(isWeightApart)) return false;
  throw reading.error(
    `${quote(rows[0])} is ambiguous: it may be two names and a weight, or a name with a space in it. Give --format edgelist or --format tsv.`,
  );
}

/** Undefined where spaces part the cells. With `isCsv`, the file's name or `--format` says that they do not. */
export function delimiterOf(text: string, isCsv: boolean, reading: Reading): string | undefined {
  const stated = SEP_LINE.exec(text.slice(0, 12));
  if (stated?.index === 0) return stated[1];
  const lines = sampleOf(text, reading);
  const bare = lines.map((line) => line.replace(ENCLOSED, '_'));
  const counts = DELIMITERS.map((mark) => bare.filter((line) => line.trim().includes(mark)).length);
  const byHeader = DELIMITERS.find(
    (mark, index) =>
      counts[index] > 1 && lines.some((line) => line.includes(mark) && isHeader(line.split(mark))),
  );
  if (byHeader) return byHeader;

  const most = Math.max(...counts);
  // A title may hold any mark, and so may tip the count by a line or two.
  const delimiter = DELIMITERS.find((_, index) => counts[index] > most / 2 && counts[index] >= most - 2);
  if (delimiter === undefined || isCsv) return delimiter;
  const start = bare.findIndex((line) => line.includes(delimiter));
  const lacking = bare.slice(start).filter((line) => !line.includes(delimiter));
  const isSpaced = (line: string): boolean => fieldsOf(line).length > 1;
  if (most <= start || (lacking.length > 0 && lines.slice(start).every(isSpaced))) {
    if (lines.slice(start).every((line) => looksNumeric(fieldsOf(line)[2] ?? '1'))) return undefined;
  }
  if (most <= lines.length / 3) return undefined;
  return isEdgeList(lines.slice(start), delimiter, reading) ? undefined : delimiter;
}

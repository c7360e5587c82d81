/** One edge a line, parted by spaces or tabs, as networkx, SNAP and people write it. */
import { linesOf } from '../lines.js';
import { type Reading, several, Tally } from '../reading.js';
import { isHeader } from './columns.js';
import { checkLineLength, Table } from './table.js';
import { looksNumeric } from './weight-cells.js';

/** A name in quotes, a tuple such as networkx gives the vertices of a grid, or a bare word. */
const FIELD =
  /"((?:[^"]|""){0,1000})"(?!\S)|'([^']{0,1000})'(?!\S)|\((?:[^()]|\([^()]{0,200}\)){0,200}\)(?!\S)|\S+/g;
const ARROW = /^(?:--|->|<->|-->|[–—→])$/;

export function isComment(line: string): boolean {
  return /^\s*(?:[#%]|\/\/)/.test(line);
}

/** A `#` starts a comment only after the two ends, or where it stands alone, so `C#` and `#5` can be names. */
export function fieldsOf(line: string): string[] {
  const fields: string[] = [];
  FIELD.lastIndex = 0;
  for (let match = FIELD.exec(line); match; match = FIELD.exec(line)) {
    const [word, doubleQuoted, singleQuoted] = match;
    if (word === '#' || (fields.length > 1 && isComment(word))) break;
    if (fields.length > 1 && word[0] === '{') return [...fields, line.slice(match.index).trimEnd()];
    if (fields.length === 1 && ARROW.test(word) && /\S/.test(line.slice(FIELD.lastIndex))) continue;
    fields.push(doubleQuoted?.replaceAll('""', '"') ?? singleQuoted ?? word);
  }
  return fields;
}

export function read(text: string, reading: Reading): void {
  reading.holds(1);
  const table = new Table(reading);
  /** By their number of fields, the comments that could be an edge whose first name starts with `#`. */
  const suspects = [new Tally(), new Tally()];
  let width = 0;
  for (const [line, number] of linesOf(text)) {
    checkLineLength(line.length, number, reading);
    if (!isComment(line)) {
      const fields = fieldsOf(line);
      width = fields.length;
      table.add(fields, number);
    } else if (/^\s*#[^\s#]/.test(line)) {
      const fields = fieldsOf(line);
      if (!isHeader(fields) && looksNumeric(fields[2] ?? '1')) suspects[fields.length - 2]?.add(number);
    }
  }
  table.finish();
  const suspect = suspects[width - 2];
  if (suspect?.count) {
    reading.warn(
      `skipped ${several(suspect.count, 'comment')} in the shape of an edge. Put quotes round a name that starts with #.`,
      suspect.first,
    );
  }
}

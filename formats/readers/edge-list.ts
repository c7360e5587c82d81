/** One edge a line, parted by spaces or tabs, as networkx, SNAP and people write it. */
import { count } from '../../engine/verdict/scope.js';
import { linesOf } from '../lines.js';
import { type Reading, Tally } from '../reading.js';
import { isHeader } from './column-names.js';
import { checkLineLength, fieldsOf, isComment } from './rows.js';
import { EdgeTable } from './table.js';
import { looksNumeric } from './weight-cells.js';

export function read(text: string, reading: Reading): void {
  reading.holds(1);
  const table = new EdgeTable(text, reading);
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
      `skipped ${count(suspect.count, 'comment')} in the shape of an edge. Put quotes round a name that starts with #.`,
      suspect.first,
    );
  }
}

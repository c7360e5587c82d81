/** CSV and TSV, with whichever delimiter the file uses. */
import { count } from '../../engine/verdict/scope.js';
import { MAX_LINE } from '../limits.js';
import { linesOf } from '../lines.js';
import { type Reading, Tally } from '../reading.js';
import { isHeader } from './column-names.js';
import { delimiterOf } from './delimiter.js';
import { checkLineLength, isComment, SEP_LINE } from './rows.js';
import { EdgeTable } from './table.js';

type OnRow = (cells: string[], line: number) => void;

/** A comment mark that is followed by a space cannot be the start of a name such as `#5`. */
const PLAIN_COMMENT = /^[ \t]*(?:[#%]+|\/\/)(?: .*)?$/gm;

/** A line inside a quoted cell is data, however it starts. */
function withoutComments(text: string, delimiter: string): string {
  if (text.search(PLAIN_COMMENT) < 0) return text;
  const cell = `(?:^|[${delimiter.replace(/[\\\]^]/, '\\$&')}]) *"[^"]*(?:""[^"]*){0,1000}"`;
  const either = new RegExp(`(${PLAIN_COMMENT.source})|${cell}`, 'gm');
  return text.replace(either, (match: string, comment?: string): string => (comment ? '' : match));
}

/**
 * csv-parse is many times slower on each row that is not as wide as its first. It is given pieces of about this
 * many characters, so that a title slows only one of them.
 */
const PIECE = 65_536;

async function parseQuoted(text: string, delimiter: string, reading: Reading, onRow: OnRow): Promise<void> {
  const { parse, CsvError } = await import('csv-parse/sync');
  const options = {
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
  for (let start = 0, line = 1, size = PIECE; start < text.length; ) {
    const end = text.indexOf('\n', start + size) + 1 || text.length;
    checkLineLength(end - start - size, line, reading);
    let rows: string[][];
    try {
      rows = parse(text.slice(start, end), options);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const isOpen = error.code === 'CSV_QUOTE_NOT_CLOSED';
      if (isOpen && end < text.length && size < MAX_LINE) {
        size *= 2;
        continue;
      }
      throw reading.error(
        `${isOpen ? 'a quotation mark is never closed' : 'text follows a closing quotation mark'}. ` +
          'Put quotes round the whole field, and double those inside it.',
        line + (isOpen ? Number(error.records) : Number(error.lines) - 1),
      );
    }
    for (const cells of rows) {
      onRow(cells, line++);
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    }
    [start, size] = [end, PIECE];
  }
}

export async function read(whole: string, reading: Reading): Promise<void> {
  reading.holds(1);
  const delimiter = reading.options.format === 'tsv' ? '\t' : (delimiterOf(whole, true, reading) ?? ',');
  const text = withoutComments(whole.replace(SEP_LINE, ''), delimiter);
  const table = new EdgeTable(whole.replace(SEP_LINE, ''), reading, delimiter);
  const marked = new Tally();
  const onRow: OnRow = (written, line) => {
    const cells = written.map((cell) => cell.trim());
    if (isComment(cells[0])) {
      if (cells.filter(Boolean).length === 1) return;
      if (!isHeader(cells)) marked.add(line);
    }
    // networkx does not quote its dictionary, whatever the delimiter.
    if (cells[2]?.[0] === '{' && !cells[2].endsWith('}')) cells.push(cells.splice(2).join(delimiter));
    table.add(cells, line);
  };
  // Without a quotation mark there is nothing to parse, and splitting is several times as fast.
  if (text.includes('"')) await parseQuoted(text, delimiter, reading, onRow);
  else {
    for (const [line, number] of linesOf(text)) {
      checkLineLength(line.length, number, reading);
      onRow(line.split(delimiter), number);
    }
  }
  table.finish();
  if (marked.count > 0) {
    reading.warn(
      `read ${count(marked.count, 'row')} whose first name starts like a comment. To make one a comment, put a space after its mark.`,
      marked.first,
    );
  }
}

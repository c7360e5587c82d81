/** What edge lists, CSV and TSV share once their lines are cut into cells. */
import { grouped, MAX_LINE } from '../limits.js';
import { nameOf, quote, type Reading, several, Tally } from '../reading.js';
import { type Layout, layoutOf, type Row } from './columns.js';
import { looksNumeric, WeightCells } from './weight-cells.js';

/** The layout is decided from this many rows. */
const SAMPLE_ROWS = 100;
/** Slips in names come from typing, and no one types more names than this. */
const NAMES_COMPARED = 50_000;

export function checkLineLength(length: number, line: number, reading: Reading): void {
  if (length <= MAX_LINE) return;
  throw reading.error(
    `the line has more than ${grouped(MAX_LINE)} characters, the limit. Write one edge a line, or name the --format.`,
    line,
  );
}

/** What is left of a name without the slips of a keyboard or a spreadsheet. Short names such as a and A are meant. */
function likeness(name: string): string | number {
  if (/^\d+\.0+$/.test(name)) return Number(name);
  if (name.length < 3) return name;
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\u200b]|\.$/gu, '');
}

function warnOfNames(reading: Reading): void {
  const changed = new Map<string | number, string>();
  let seen = 0;
  for (const name of reading.vertices.keys()) {
    if (typeof name !== 'string') continue;
    if (name.includes('\n')) {
      reading.warn(`the name ${quote(name)} spans lines. If it should not, close its quotation mark.`);
      return;
    }
    if (++seen > NAMES_COMPARED) continue;
    const like = likeness(name);
    if (like === name) continue;
    const twin = reading.vertices.has(like) ? like : changed.get(like);
    if (twin !== undefined) {
      reading.warn(`${quote(twin)} and ${quote(name)} are two vertices. If they are one, spell them alike.`);
      return;
    }
    changed.set(like, name);
  }
}

/** Programming contests put "VERTICES EDGES" on the first line, where it looks like any other edge. */
function warnOfCounts({ cells, line }: Row, reading: Reading): void {
  const [vertices, edges] = cells.map(Number);
  const rest = reading.arrivals.length - 1;
  if (cells.length > 2 || rest < 4 || edges !== rest) return;
  if (vertices !== reading.vertices.size && vertices !== reading.vertices.size - 1) return;
  reading.warn('this is read as an edge. If it counts the vertices and the edges, put a # before it.', line);
}

export class Table {
  private readonly sample: Row[] = [];
  private layout: Layout | undefined;
  private readonly weights: WeightCells;
  private readonly headers = new Tally();

  /** Without a delimiter, spaces part the cells. */
  constructor(
    private readonly reading: Reading,
    private readonly delimiter?: string,
  ) {
    this.weights = new WeightCells(reading, delimiter === ';');
  }

  add(cells: string[], line: number): void {
    const width = cells.length;
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0) return;
    if (this.layout) this.read(this.layout, cells, line);
    else if (this.sample.push({ cells, line, width }) === SAMPLE_ROWS) this.settle();
  }

  finish(): void {
    if (!this.layout && this.sample.length > 0) this.settle();
    this.weights.finish();
    const { count, first } = this.headers;
    if (count > 0) this.reading.warn(`skipped ${several(count, 'repeated header')}.`, first);
    warnOfNames(this.reading);
    if (this.layout?.start === 0) warnOfCounts(this.sample[0], this.reading);
  }

  private settle(): void {
    const { sample, reading } = this;
    const layout = layoutOf(sample, this.delimiter !== undefined, reading);
    this.layout = layout;
    const title = layout.start - (layout.header ? 1 : 0);
    if (title > 0) {
      const text = quote(sample[0].cells.join(this.delimiter ?? ' '));
      reading.warn(`skipped ${several(title, 'row')} above the table, from ${text} on.`, sample[0].line);
    }
    for (const { cells, line } of sample.slice(layout.start)) this.read(layout, cells, line);
  }

  private read({ u, v, weight, width, header }: Layout, cells: string[], line: number): void {
    const { reading, delimiter } = this;
    if (header?.length === cells.length && header.every((name, column) => name === cells[column])) {
      this.headers.add(line);
      return;
    }
    const refuse = (cause: string): Error =>
      reading.error(`${quote(cells.join(delimiter ?? ' '))} ${cause}`, line);
    if (!cells[u] || !cells[v]) {
      throw refuse('is no edge, since it lacks an end. Write two vertices a line, or name the --format.');
    }
    const written = weight === undefined ? undefined : cells[weight];
    const isSplitName = !delimiter && !header && width === 3 && written && !looksNumeric(written);
    if (cells.length > width || isSplitName) {
      const marks = delimiter ? `a ${quote(delimiter)}` : 'a space';
      const cause =
        cells.length > width
          ? `has ${cells.length} fields, not ${width} at most`
          : 'has a third field that is no number';
      throw refuse(
        `${cause}. Put quotes round a field with ${marks} in it, or choose fields with --columns U,V,WEIGHT.`,
      );
    }
    reading.add(nameOf(cells[u]), nameOf(cells[v]), this.weights.read(written, line), line);
  }
}

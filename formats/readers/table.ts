/** What edge lists, CSV and TSV share once their lines are cut into cells. */
import { countRows } from '../count-edges.js';
import { MAX_EDGES } from '../limits.js';
import { nameOf, quote, type Reading, several, Tally } from '../reading.js';
import { type Layout, layoutOf } from './columns.js';
import { isWhole, konectKind, notesOf, type Row, rowOf } from './rows.js';
import { captionsOf, endsIn, warnOfHeader, warnOfNames, warnOfSides, warnOfTimes } from './table-doubts.js';
import { looksNumeric, WeightCells } from './weight-cells.js';

/** The layout is decided from this many rows. */
const SAMPLE_ROWS = 100;

/** Whether the first row could be `VERTICES EDGES`, or `LEFT RIGHT EDGES` over rows of two. `height` counts all rows. */
function seemsCounts([{ cells }, ...body]: readonly Row[], height: () => number): boolean {
  const isSided = cells.length === 3 && body.every((row) => row.cells.length === 2);
  const hasEnough = body.length > 1 || body[0]?.cells.length === 3;
  if (!hasEnough || !cells.every(isWhole) || (cells.length !== 2 && !isSided)) return false;
  const vertices = Number(cells[0]) + (isSided ? Number(cells[1]) : 0);
  const names = new Set(body.flatMap((row) => row.cells.slice(0, 2)));
  const most = names.has('0') ? vertices - 1 : vertices;
  const isInRange =
    [...names].every((name) => !isWhole(name) || Number(name) <= most) && names.size <= vertices;
  const isApart = names.size === vertices && !cells.some((cell) => names.has(cell));
  return (isInRange || isApart) && Number(cells.at(-1)) === height() - 1;
}

export class Table {
  private readonly sample: Row[] = [];
  private layout: Layout | undefined;
  private readonly weights: WeightCells;
  private readonly headers = new Tally();
  private readonly notes: string[];
  /** Whether the first row is read as an edge, with no word said of it yet. */
  private isFirstInDoubt = false;

  /** Without a delimiter, spaces part the cells. */
  constructor(
    private readonly text: string,
    private readonly reading: Reading,
    private readonly delimiter?: string,
  ) {
    this.weights = new WeightCells(reading, delimiter === ';');
    this.notes = notesOf(text);
  }

  add(cells: string[], line: number): void {
    const row = rowOf(cells, line);
    if (cells.length === 0) return;
    if (this.layout) this.read(this.layout, cells, line);
    else if (this.sample.push(row) === SAMPLE_ROWS) this.settle();
  }

  finish(): void {
    if (!this.layout && this.sample.length > 0) this.settle();
    this.weights.finish();
    const { count, first } = this.headers;
    if (count > 0) this.reading.warn(`skipped ${several(count, 'repeated header')}.`, first);
    warnOfNames(this.reading);
    if (!this.layout) return;
    const { sample, notes, reading, layout } = this;
    const { u, v, weight = -1, header, start } = layout;
    const body = sample.slice(start);
    const captions = header || body.length === 0 ? undefined : captionsOf(notes, body[0]);
    if (this.isFirstInDoubt) warnOfHeader(body, this.delimiter !== undefined, reading);
    warnOfSides(header?.[u] && header[v] ? [header[u], header[v]] : endsIn(captions), notes, reading);
    if (!header?.length) warnOfTimes(body, layout, captions?.[weight] ?? '', reading);
  }

  /** The layout by the rows, and then by what KONECT's comment or a first line of counts says. */
  private chooseLayout(): Layout {
    const { sample, reading, text } = this;
    const { header, columns, bipartite } = reading.options;
    const layout = layoutOf(sample, this.delimiter !== undefined, reading);
    const konect = konectKind(this.notes);
    if (konect === 'bip') reading.isTwoSided = bipartite ?? true;
    if (layout.header || header !== undefined) return layout;
    if (konect) {
      if (columns !== undefined || !sample.some(({ cells }) => cells.length === 4)) return layout;
      reading.warn('the times in column 4 are ignored, and the edges arrive in the order of the file.');
      return { ...layout, width: 4 };
    }
    const rows = sample.slice(layout.start);
    const height = (): number =>
      (sample.length < SAMPLE_ROWS ? sample.length : countRows(text)) - layout.start;
    this.isFirstInDoubt = !seemsCounts(rows, height);
    if (this.isFirstInDoubt) return layout;
    // As an edge it would be a loop, or the only one with or without a weight.
    const [{ cells, line }, ...body] = rows;
    const isLoop = cells[0] === cells[1] && !reading.isTwoSided;
    if (cells.length === 3 && bipartite === undefined)
      reading.warn(
        'this is taken for counts. If they are those of two sides that share their numbers, give --bipartite.',
        line,
      );
    if (isLoop || body.every((row) => row.cells.length !== cells.length))
      return { ...layout, start: layout.start + 1, header: [] };
    reading.doubt('an edge', 'a header that counts the vertices and the edges', '--header', line);
    return layout;
  }

  private settle(): void {
    const { sample, reading, text } = this;
    const layout = this.chooseLayout();
    this.layout = layout;
    if (text.length > MAX_EDGES) reading.checkSize(countRows(text) - layout.start);
    const title = layout.start - (layout.header ? 1 : 0);
    if (title > 0) {
      const first = quote(sample[0].cells.join(this.delimiter ?? ' '));
      reading.warn(`skipped ${several(title, 'row')} above the table, from ${first} on.`, sample[0].line);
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
    const isSplitName = !delimiter && !header?.length && width === 3 && written && !looksNumeric(written);
    if (cells.length > width || isSplitName) {
      const marks = delimiter ? `a ${quote(delimiter)}` : 'a space';
      const cause =
        cells.length > width
          ? `has ${cells.length} fields, not ${width} at most`
          : 'has a third field that is no number';
      throw refuse(
        `${cause}. Put quotes round a field with ${marks} in it, or choose fields with --columns U,V,WEIGHT.` +
          (header ? '' : ' If the rows are no edges, give --format adjlist, matrix, metis or edge-index.'),
      );
    }
    reading.add(nameOf(cells[u]), nameOf(cells[v]), this.weights.read(written, line), line);
  }
}

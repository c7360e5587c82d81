/** What edge lists, CSV and TSV share once their lines are cut into cells. */

import { count } from '../../engine/verdict/scope.js';
import { countRows } from '../count-edges.js';
import { MAX_EDGES } from '../limits.js';
import { nameOf, quote, type Reading, Tally } from '../reading.js';
import { timeColumns } from './column-contents.js';
import { layoutOf, type TableLayout } from './columns.js';
import { type CellRow, isWhole, konectKind, notesOf, rowOf } from './rows.js';
import { captionsOf, endsIn, warnOfHeader, warnOfSides, warnOfTimes } from './table-doubts.js';
import { hasDateAndClock, inOrderOfTime } from './times.js';
import { isMissing, looksNumeric, WeightCells } from './weight-cells.js';

/** The layout is decided from this many rows. */
const SAMPLE_ROWS = 100;

/** Whether the first row could be `VERTICES EDGES`, or `LEFT RIGHT EDGES` over rows of two. `height` counts all rows. */
function seemsCounts([{ cells }, ...body]: readonly CellRow[], height: () => number): boolean {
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

export class EdgeTable {
  private readonly sample: CellRow[] = [];
  private layout: TableLayout | undefined;
  private readonly weights: WeightCells;
  private readonly headers = new Tally();
  private readonly notes: string[];
  /** With --order time, the edges wait here until all are known. */
  private readonly timed: { u: string; v: string; weight?: string; time: string; line: number }[] = [];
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
    for (const { u, v, weight, line } of inOrderOfTime(this.timed, this.reading))
      this.reading.add(nameOf(u), nameOf(v), weight, line);
    const { headers } = this;
    if (headers.count > 0)
      this.reading.warn(`skipped ${count(headers.count, 'repeated header')}.`, headers.first);
    if (!this.layout) return;
    const { sample, notes, reading, layout } = this;
    const { u, v, header, start } = layout;
    const body = sample.slice(start);
    if (this.isFirstInDoubt) warnOfHeader(body, this.delimiter !== undefined, reading);
    warnOfSides(
      header?.[u] && header[v] ? [header[u], header[v]] : endsIn(this.captions(layout)),
      notes,
      reading,
    );
  }

  private captions({ header, start }: TableLayout): string[] | undefined {
    return header || start >= this.sample.length ? undefined : captionsOf(this.notes, this.sample[start]);
  }

  /** There must be one column of times, or one of dates and one of times of day. */
  private checkTimes(layout: TableLayout, body: readonly CellRow[]): void {
    const { u, v, weight, times, header } = layout;
    const { reading } = this;
    const flag = `--columns ${u + 1},${v + 1},${weight !== undefined && weight < body[0].cells.length ? weight + 1 : ''},TIME`;
    if (times.length === 0)
      throw reading.error(`no column holds times. Name it with ${flag}, or leave out --order time.`);
    const isStamp = ({ cells }: CellRow): boolean => hasDateAndClock(times.map((at) => cells[at]).join(' '));
    if (times.length > 1 && !body.some(isStamp))
      throw reading.error(
        `columns ${times.map((at) => at + 1).join(' and ')} hold times. Choose one with ${flag}.`,
      );
    const isStated =
      header?.length ||
      (reading.options.columns ?? '').split(',').length > 3 ||
      (konectKind(this.notes) && times[0] === 3) ||
      timeColumns(body, this.captions(layout)).includes(times[0]);
    if (!isStated)
      reading.doubt(`times in column ${times[0] + 1}`, 'something else', '--columns U,V,WEIGHT,TIME');
  }

  /** The layout by the rows, and then by what KONECT's comment or a first line of counts says. */
  private chooseLayout(): TableLayout {
    const { sample, reading, text } = this;
    const { header, columns, bipartite } = reading.options;
    const layout = layoutOf(sample, this.delimiter !== undefined, reading);
    const konect = konectKind(this.notes);
    if (konect === 'bip') reading.isTwoSided = bipartite ?? true;
    if (layout.header || header !== undefined) return layout;
    if (konect) {
      if (columns !== undefined || !sample.some(({ cells }) => cells.length === 4)) return layout;
      return { ...layout, u: 0, v: 1, weight: 2, times: [3], width: 4 };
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
    const counts = 'a header that counts the vertices and the edges';
    if (!isLoop && body.some((row) => row.cells.length === cells.length)) {
      reading.doubt('an edge', counts, '--header', line);
      return layout;
    }
    if (!isLoop) reading.doubt(counts, 'an edge', '--no-header', line);
    // The row of counts is too short to show a column of times.
    const below =
      reading.options.order === 'time' ? layoutOf(body, this.delimiter !== undefined, reading) : layout;
    return { ...below, start: layout.start + 1, header: [] };
  }

  private settle(): void {
    const { sample, reading, text } = this;
    const layout = this.chooseLayout();
    this.layout = layout;
    if (text.length > MAX_EDGES) reading.checkSize(countRows(text) - layout.start);
    const title = layout.start - (layout.header ? 1 : 0);
    if (title > 0) {
      const first = quote(sample[0].cells.join(this.delimiter ?? ' '));
      reading.warn(`skipped ${count(title, 'row')} above the table, from ${first} on.`, sample[0].line);
    }
    const body = sample.slice(layout.start);
    if (reading.options.order === 'time' && body.length > 0) this.checkTimes(layout, body);
    warnOfTimes(body, layout, this.captions(layout)?.[layout.weight ?? -1] ?? '', reading);
    for (const { cells, line } of body) this.read(layout, cells, line);
  }

  private read({ u, v, weight, times, width, header }: TableLayout, cells: string[], line: number): void {
    const { reading, delimiter } = this;
    if (header?.length === cells.length && header.every((name, column) => name === cells[column])) {
      this.headers.add(line);
      return;
    }
    const refuse = (cause: string): Error =>
      reading.error(`${quote(cells.join(delimiter ?? ' '))} ${cause}`, line);
    if (!cells[u] || !cells[v]) {
      const isCorner = !cells[0] && cells.length > 2 && line === this.sample[0].line;
      const remedy = isCorner
        ? 'If it labels a matrix, give --format matrix'
        : 'Write two vertices a line, or name the --format';
      throw refuse(`is no edge, since it lacks an end. ${remedy}.`);
    }
    const written = weight === undefined ? undefined : cells[weight];
    const isBare = !delimiter && !header?.length && width - times.length === 3;
    const isSplitName = isBare && written && !looksNumeric(written) && !isMissing(written);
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
    const plain = this.weights.read(written, line);
    if (reading.options.order === 'time') {
      const time = times
        .map((column) => cells[column] ?? '')
        .join(' ')
        .trim();
      this.timed.push({ u: cells[u], v: cells[v], weight: plain, time, line });
    } else reading.add(nameOf(cells[u]), nameOf(cells[v]), plain, line);
  }
}

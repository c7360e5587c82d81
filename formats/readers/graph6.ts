/** nauty's graph6, sparse6 and digraph6: one graph a line, six bits a character. */
import { MAX_EDGES } from '../limits.js';
import { linesOf } from '../lines.js';
import { quote, type Reading } from '../reading.js';

const HEADER = /^>>(?:graph|sparse|digraph)6<</;
const BIAS = 63;

interface Packed {
  /** `:` for sparse6, `&` for digraph6, and nothing for graph6. */
  mark: string;
  vertices: number;
  data: string;
}

function unpack(line: string): Packed | undefined {
  const text = line.trim().replace(HEADER, '');
  const start = /^([:&]?)(?:~~(.{6})|~(.{3})|([^~]))/.exec(text);
  if (!start || /[^?-~]/.test(text.slice(start[1].length))) return undefined;
  const [{ length }, mark, ...sizes] = start;
  const vertices = [...sizes.join('')].reduce((sum, char) => sum * 64 + char.charCodeAt(0) - BIAS, 0);
  const data = text.slice(length);
  const bits = mark === '&' ? vertices * vertices : (vertices * (vertices - 1)) / 2;
  return mark === ':' || data.length === Math.ceil(bits / 6) ? { mark, vertices, data } : undefined;
}

export function isGraph6(firstLine: string): boolean {
  return HEADER.test(firstLine.trim()) || Boolean(unpack(firstLine)?.data);
}

function bitAt(data: string, index: number): number {
  return ((data.charCodeAt(Math.floor(index / 6)) - BIAS) >> (5 - (index % 6))) & 1;
}

function* denseEdges({ mark, vertices, data }: Packed): Generator<[number, number]> {
  for (let outer = 0, index = 0; outer < vertices; outer++) {
    for (let inner = 0; inner < (mark === '&' ? vertices : outer); inner++) {
      if (bitAt(data, index++)) yield mark === '&' ? [outer, inner] : [inner, outer];
    }
  }
}

function* sparseEdges({ vertices, data }: Packed): Generator<[number, number]> {
  const width = (vertices - 1).toString(2).length;
  for (let index = 0, v = 0; index + width < 6 * data.length; ) {
    v += bitAt(data, index++);
    let u = 0;
    for (let bit = 0; bit < width; bit++) u = 2 * u + bitAt(data, index++);
    if (u > v) v = u;
    else if (v < vertices) yield [u, v];
  }
}

export function read(text: string, reading: Reading): void {
  let graphs = 0;
  for (const [line, number] of linesOf(text)) {
    // nauty's programs report on lines that start with ">A" or ">Z".
    if (/^>[A-Z] /.test(line) || line.trim().replace(HEADER, '') === '' || ++graphs !== reading.pick)
      continue;
    const packed = unpack(line);
    if (!packed) {
      const remedy =
        line[0] === ';' ? 'It is incremental, so convert it with copyg -s' : 'Check that the line is whole';
      throw reading.error(`${quote(line)} is not graph6 or sparse6. ${remedy}.`, number);
    }
    const edgesOf = packed.mark === ':' ? sparseEdges : denseEdges;
    let count = 0;
    if (6 * line.length > MAX_EDGES) for (const _ of edgesOf(packed)) reading.checkSize(++count);
    for (const [u, v] of edgesOf(packed)) reading.add(u, v, undefined, number);
  }
  reading.holds(graphs);
}

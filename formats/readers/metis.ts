/** METIS: `VERTICES EDGES [FMT [NCON]]`, then a line for each vertex with its neighbours. A blank line is a vertex. */

import { InputError } from '../../engine/errors.js';
import { count } from '../../engine/verdict/scope.js';
import { linesOf } from '../lines.js';
import { quote, type Reading } from '../reading.js';
import { isComment, isWhole } from './rows.js';

export const METIS_HEADER = /^\s*(\d+)[ \t]+(\d+)(?:[ \t]+([01]{1,3})(?:[ \t]+(\d+))?)?[ \t]*(?:\n|$)/;

type OnArc = (u: number, v: number, weight: string | undefined, line: number) => void;

/** Tells of each edge from both its ends, and checks the file against its first line. */
function scan(text: string, base: number, reading: Reading, onArc: OnArc): void {
  let header: RegExpExecArray | null | undefined;
  let [vertices, skipped, stride, above, arcs, balance] = [0, 0, 1, 0, 0, 0];
  const refuse = (cause: string, at?: number): Error =>
    reading.error(`${cause}. Correct the METIS file, or name another --format.`, at);
  for (const [line, number] of linesOf(text)) {
    if (isComment(line)) above++;
    else if (!header) {
      header = METIS_HEADER.exec(line);
      if (!header) throw refuse(`${quote(line)} is not "VERTICES EDGES [FMT [NCON]]"`, number);
      // The digits of FMT say whether there are vertex sizes, vertex weights and edge weights.
      const [sizes, loads, weights] = [...(header[3] ?? '').padStart(3, '0')].map(Number);
      [vertices, skipped, stride] = [
        Number(header[1]),
        sizes + loads * (Number(header[4]) || 1),
        1 + weights,
      ];
      above = number;
      reading.checkSize(Number(header[2]));
    } else {
      const u = number - above - 1 + base;
      const fields = line.trim().split(/\s+/);
      if (u >= vertices + base) throw refuse(`there are more than ${vertices} lines of vertices`, number);
      if (fields.length < skipped || (fields.length - skipped) % stride)
        throw refuse('a weight is missing', number);
      for (let at = skipped; at < fields.length; at += stride, arcs++) {
        const v = Number(fields[at]);
        if (!isWhole(fields[at]) || v < base || v >= vertices + base || v === u)
          throw refuse(`${quote(fields[at])} is no neighbour of vertex ${u} of ${vertices}`, number);
        balance = (balance + Math.sign(v - u) * scramble(scramble(Math.min(u, v)) + Math.max(u, v))) | 0;
        onArc(u, v, stride > 1 ? fields[at + 1] : undefined, number);
      }
    }
  }
  const edges = Number(header?.[2] ?? 0);
  if (arcs !== 2 * edges) throw refuse(`it announces ${count(edges, 'edge')} and lists ${arcs / 2}`);
  if (balance !== 0) throw refuse('an edge is listed at only one of its ends');
}

/** Added for an edge at one end and taken away at the other, it shows without a table whether all are listed twice. */
function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) ^ (mixed >>> 15);
}

/** The number of the first vertex, if the text is whole and right as METIS. The format says 1, and some write 0. */
export function metisBase(text: string, reading: Reading): number | undefined {
  return [1, 0].find((base) => {
    try {
      scan(text, base, reading, () => {});
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}

export function read(text: string, reading: Reading): void {
  reading.holds(1);
  reading.listsBothWays = true;
  scan(text, metisBase(text, reading) ?? 1, reading, (u, v, weight, line) => reading.add(u, v, weight, line));
}

import type { NumberedEdge } from '../space.js';
import { FIRST_CODE } from './ladder.js';

/**
 * An arrival sequence as text: three characters to an edge, for its ends and its weight.
 * Under `--weights any` a weight takes two, and the line starts with `WIDE`.
 * Tasks carry a thousand lines each, and text crosses between threads many times faster than arrays.
 */
export type Line = string;

/** Keeps small numbers clear of the characters that JSON escapes. */
const FIRST_CHARACTER = 93;
const WIDE = '*';

/** The first `size` of the moves, which are laid out as u, v, weight, u, v, weight, … */
export function toLine(moves: Int32Array, size: number): Line {
  const isWide = size > 0 && moves[2] >= FIRST_CODE;
  const characters = new Array<number>((isWide ? 4 : 3) * size);
  for (let at = 0, next = 0; at < 3 * size; at++) {
    characters[next++] = (moves[at] % FIRST_CODE) + FIRST_CHARACTER;
    if (isWide && at % 3 === 2) characters[next++] = Math.floor(moves[at] / FIRST_CODE) + FIRST_CHARACTER;
  }
  return (isWide ? WIDE : '') + String.fromCharCode(...characters);
}

export function sizeOf(line: Line): number {
  return line[0] === WIDE ? (line.length - 1) / 4 : line.length / 3;
}

/** Entry `at` of the moves that made the line. */
export function numberAt(line: Line, at: number): number {
  if (line[0] !== WIDE) return line.charCodeAt(at) - FIRST_CHARACTER;
  const place = 1 + at + Math.floor(at / 3);
  const high = at % 3 === 2 ? line.charCodeAt(place + 1) - FIRST_CHARACTER : 0;
  return high * FIRST_CODE + line.charCodeAt(place) - FIRST_CHARACTER;
}

export function edgesIn(line: Line): NumberedEdge[] {
  return Array.from({ length: sizeOf(line) }, (_, edge) => [
    numberAt(line, 3 * edge),
    numberAt(line, 3 * edge + 1),
    numberAt(line, 3 * edge + 2),
  ]);
}

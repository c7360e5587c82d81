import type { NumberedEdge } from '../space.js';

/**
 * An arrival sequence as text: three characters to an edge, for its ends and its weight.
 * Tasks carry a thousand lines each, and text crosses between threads many times faster than arrays.
 */
export type Line = string;

/** Keeps small numbers clear of the characters that JSON escapes. */
const FIRST_CODE = 93;

/** The first `size` of the moves, which are laid out as u, v, weight, u, v, weight, … */
export function toLine(moves: Int32Array, size: number): Line {
  const codes = new Array<number>(3 * size);
  for (let at = 0; at < codes.length; at++) codes[at] = moves[at] + FIRST_CODE;
  return String.fromCharCode(...codes);
}

export function sizeOf(line: Line): number {
  return line.length / 3;
}

/** Entry `at` of the moves that made the line. */
export function numberAt(line: Line, at: number): number {
  return line.charCodeAt(at) - FIRST_CODE;
}

export function edgesIn(line: Line): NumberedEdge[] {
  return Array.from({ length: sizeOf(line) }, (_, edge) => [
    numberAt(line, 3 * edge),
    numberAt(line, 3 * edge + 1),
    numberAt(line, 3 * edge + 2),
  ]);
}

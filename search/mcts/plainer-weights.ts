import type { NumberedEdge } from '../space.js';
import { clamped, codeOf, doubleAt, RUNG_OF_ONE, rungNear, rungOf } from './ladder.js';

/** How far a weight is from plain: its significant digits, and the zeros that it needs besides. */
function lengthOf(code: number): number {
  const [digits, power] = doubleAt(rungOf(code)).toExponential().replace('.', '').split('e');
  return 2 * digits.length + Math.abs(Number(power));
}

const totalLength = (edges: readonly NumberedEdge[]): number =>
  edges.reduce((sum, [, , code]) => sum + lengthOf(code), 0);

/**
 * The instance with shorter decimals in place of one edge's weight, the shortest first. The edges of the same weight
 * may have to go along, and at the first edge, the whole instance is scaled.
 */
export function plainerWeights(edges: readonly NumberedEdge[], edge: number): NumberedEdge[][] {
  const rung = rungOf(edges[edge][2]);
  const changed = (rungFor: (old: number, at: number) => number): NumberedEdge[] =>
    edges.map(([u, v, code], at) => {
      const chosen = rungFor(rungOf(code), at);
      return [u, v, chosen === rungOf(code) ? code : codeOf(chosen)];
    });
  const factors = edge === 0 ? [1 / doubleAt(rung), 1000, 0.001, 10, 0.1] : [];
  const rounded = [1000, 100, 10].flatMap((step) => [
    rung - (rung % step),
    clamped(rung - (rung % step) + step),
  ]);
  const shorter = [...new Set([RUNG_OF_ONE, ...rounded])].filter(
    (other) => lengthOf(codeOf(other)) < lengthOf(edges[edge][2]),
  );
  const isShared = edges.some(([, , code], at) => at !== edge && rungOf(code) === rung);
  return [
    ...factors
      .map((factor) => changed((old) => rungNear(doubleAt(old) * factor)))
      .filter((scaled) => totalLength(scaled) < totalLength(edges)),
    ...shorter.flatMap((other) => [
      ...(isShared ? [changed((old) => (old === rung ? other : old))] : []),
      changed((old, at) => (at === edge ? other : old)),
    ]),
  ];
}

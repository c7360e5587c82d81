import { type AdversaryEdge, Fraction } from '../engine/authoring.js';

/**
 * The shape that `ordinal-flat` and `ordinal-steep` share. Each round hangs a side edge as heavy as the last spine
 * edge, and then a heavier spine edge. However the weights grow, they compare in the same way.
 * Jiang and Zhang, arXiv 2410.21727, Theorem 5.
 */
export function* ordinalSpine(size: number, next: (weight: Fraction) => Fraction): Generator<AdversaryEdge> {
  let weight = new Fraction(1);
  for (let at = 0; at < 2 * size; at += 2) {
    yield [at, at + 1, weight];
    weight = next(weight);
    yield [at, at + 2, weight];
  }
}

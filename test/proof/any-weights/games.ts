import fc from 'fast-check';
import treeAnyWeights from '../../../algorithms/tree-any-weights.js';
import type { Arrival } from '../../../engine/game/instance.js';
import { Game } from '../../../engine/game/referee.js';
import { type Fraction, toDouble, tryRational } from '../../../engine/rational.js';

/** Factors at which the proof is tight or the rule changes course, and some that no double can tell from 1. */
const EDGY = [
  '1',
  '1/2',
  '2',
  '0.65',
  '1.54',
  '0.068',
  '0.3',
  '1.0000000000000004',
  '1.00000000000000000001',
];

const factor = fc.oneof(
  fc.constantFrom(...EDGY),
  fc.integer({ min: 1, max: 3000 }).map((thousandths) => `${thousandths}/1000`),
);

/**
 * Growing trees with weights from 10^low to 10^high. Unrelated weights would rarely meet the hard cases, so most
 * are a small factor from a recent edge's weight, or from the threshold of the vertex that they hang from.
 */
export function trees(low: number, high: number): fc.Arbitrary<Arrival[]> {
  const [least, most] = [low, high].map((power) => tryRational(`1e${power}`) as Fraction);
  const step = fc.record({
    back: fc.nat(3),
    isSibling: fc.boolean(),
    base: fc.constantFrom('edge', 'edge', 'edge', 'edge', 'threshold', 'power'),
    power: fc.integer({ min: low, max: high }),
    factor,
  });
  return fc.array(step, { minLength: 1, maxLength: 30, size: 'max' }).map((steps) => {
    const game = new Game(treeAnyWeights(), 'tree');
    const arrivals: Arrival[] = [];
    for (const { back, isSibling, base, power, factor } of steps) {
      const near = game.edges.at(-1 - back) ?? game.edges[0];
      const u = near?.[isSibling ? 'u' : 'v'] ?? 0;
      const recent = near && toDouble(near.weight);
      const scale = (base === 'threshold' && game.vertices[u]?.state) || (base !== 'power' && recent);
      const wanted = (tryRational(String(scale || `1e${power}`)) as Fraction).mul(tryRational(factor));
      const weight = wanted.lt(least) ? least : wanted.gt(most) ? most : wanted;
      arrivals.push({ u, v: arrivals.length + 1, weight });
      if ('illegal' in game.reveal(arrivals[arrivals.length - 1])) break;
    }
    return arrivals;
  });
}

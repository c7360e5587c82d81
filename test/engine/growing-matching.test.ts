import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GrowingMatching } from '../../engine/matching/general-matching.js';
import { optimum } from '../../engine/matching/optimum.js';
import { Fraction } from '../../engine/rational.js';

it('has the weight of a fresh optimum through any arrivals and removals, in dense graphs with close weights', () => {
  const action = fc.tuple(fc.nat(10), fc.nat(10), fc.integer({ min: 5, max: 9 }), fc.nat(24));
  fc.assert(
    fc.property(fc.array(action, { minLength: 60, maxLength: 80 }), (actions) => {
      const matching = new GrowingMatching();
      const edges = [];
      for (const [u, v, weight, undo] of actions) {
        for (let left = undo < 4 ? undo + 1 : 0; left > 0 && edges.pop(); left--) matching.removeLast();
        expect(matching.weight).toBe(optimum(11, edges).weight.n);
        if (u === v || edges.some((old) => old.u + old.v === u + v && old.u * old.v === u * v)) continue;
        edges.push({ u, v, weight: new Fraction(weight) });
        matching.add({ u, v, weight: BigInt(weight) });
      }
    }),
    { numRuns: 40 },
  );
});

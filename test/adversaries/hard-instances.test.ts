import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadAdversary } from '../../catalog/load-adversary.js';
import { toArrivals } from '../../engine/game/instance.js';
import { familyOf } from '../../engine/game/run-adversary.js';
import { narrowestClass } from '../../engine/game/shape.js';
import { Fraction } from '../../engine/rational.js';
import { play } from '../../index.js';
import { batchWaterFilling } from '../../scripts/reproduce/batch-water-filling.js';
import { generatedRules } from '../support/generated-rules.js';

const anyRules = generatedRules({ denominator: fc.integer({ min: 1, max: 24 }) });
const withoutDisposal = generatedRules({
  denominator: fc.integer({ min: 1, max: 24 }),
  disposal: fc.constant(false),
});
const atMost = (ratio: string, bound: string | Fraction) => new Fraction(ratio).lte(bound);

it('holds every rule to 2/3 + 2/(3n) with caterpillar', async () => {
  const named = fc.constantFrom('tree-thirds', 'forest-eighths', 'water-filling', 'four-matchings');
  await fc.assert(
    fc.asyncProperty(fc.oneof(named, anyRules), fc.integer({ min: 1, max: 30 }), async (algorithm, size) => {
      const { ratio, opt } = await play({ algorithm, adversary: 'caterpillar', size });
      expect(opt).toBe(String(size));
      expect(atMost(ratio, new Fraction(2 * size + 2, 3 * size))).toBe(true);
    }),
  );
});

it('cannot tell ordinal-flat from ordinal-steep with ordinal-halves, and scores size 200 exactly', async () => {
  const [flat, steep] = await Promise.all(
    ['ordinal-flat', 'ordinal-steep'].map((adversary) =>
      play({ algorithm: 'ordinal-halves', adversary, size: 200 }),
    ),
  );
  expect(steep.shares).toEqual(flat.shares);
  // OPT takes the last spine edge and every side edge but the last: 10^200 + (10^198 + … + 1).
  expect(steep.opt).toBe(`10${'1'.repeat(199)}`);
  const halves = steep.edges
    .filter((_, at) => steep.shares[at] === '1/2')
    .map(([, , weight = 1]) => BigInt(weight));
  expect(new Fraction(steep.alg).mul(2).n).toBe(halves.reduce((sum, weight) => sum + weight));
  expect(flat.opt).toBe(new Fraction(200 * 199 + 2, 2_000_000).add(200).toFraction());
});

it.each([
  ['mcgregor', 3 - 2 * Math.SQRT2],
  ['feigenbaum', 1 / 6],
])('drives %s to within 0.005 of its ratio with varadaraja', async (algorithm, limit) => {
  const { worst, verdict } = await play({ algorithm, adversary: 'varadaraja' });
  expect(Math.abs(new Fraction(worst.ratio).valueOf() - limit)).toBeLessThan(0.005);
  expect([worst.exact, verdict]).toEqual([true, 'unrefuted']);
});

it('ends varadaraja against a rule that never switches', async () => {
  const { ratio } = await play({ algorithm: 'greedy', adversary: 'varadaraja', params: { epsilon: 0.5 } });
  expect(atMost(ratio, '1/200')).toBe(true);
});

it.each([
  ['fibonacci', 4, '8/13'],
  ['fibonacci', 8, '22/37'],
  ['shifting-matchings', 4, '3/5'],
  ['shifting-matchings', 7, '4/7'],
])('%s of size %i holds rules without disposal to %s', async (adversary, size, bound) => {
  const degreeThree = { algorithm: 'min-index', params: { probabilities: '5/8,1/4,1/8' } };
  const rules = fc.oneof(
    fc.constant(degreeThree),
    withoutDisposal.map((algorithm) => ({ algorithm })),
  );
  await fc.assert(
    fc.asyncProperty(rules, async (rule) =>
      atMost((await play({ ...rule, adversary, size })).worst.ratio, bound),
    ),
    { numRuns: 30 },
  );
});

it('has an ending of fibonacci after each round from the third', async () => {
  const family = familyOf(await loadAdversary({ adversary: 'fibonacci' }), 6);
  expect([...family].map((edges) => edges.length)).toEqual([7, 11, 15, 19]);
});

it.each(['layers', 'linked-triangles'])(
  'gives %s an OPT of n², and another game for another seed',
  async (adversary) => {
    const [one, other] = await Promise.all(
      [1, 2].map((seed) => play({ algorithm: 'greedy', adversary, size: 6, seed })),
    );
    expect([one.opt, other.opt]).toEqual(['36', '36']);
    expect(one.edges).not.toEqual(other.edges);
  },
);

it.each(['tree', 'forest', 'general'] as const)(
  'plays a random %s that no narrower class holds',
  async (graph) => {
    const { edges } = await play({ algorithm: 'greedy', adversary: 'random', graph, size: 40 });
    expect(edges).toHaveLength(40);
    expect(narrowestClass(toArrivals(edges))).toBe(graph);
  },
);

it.each([
  ['layers', 0.6228],
  ['linked-triangles', 0.6112],
])('%s of size 10 holds batch water-filling to %f', async (adversary, ratio) => {
  expect(await batchWaterFilling(adversary, 10)).toBeCloseTo(ratio, 4);
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LimitError } from '../../../engine/errors.js';
import { Fraction, ONE, show, ZERO } from '../../../engine/rational.js';
import { verifyCertificate } from '../../../proof/verify/kinds.js';
import { fingerprintOf, verifyPrice } from '../../../proof/verify/price.js';
import { checkPrice, type PriceStatement } from '../../../proof/verify/price-conditions.js';
import { type Loads, saddleCandidates } from '../../../proof/verify/price-pieces.js';
import { FOUR_SEVENTHS, max, priceOf, shareOf, wildPrices } from './plain.js';

const SAMPLE = JSON.parse(readFileSync(new URL('fixtures/price-v1.json', import.meta.url), 'utf8'));

/** The table of docs/internals/proofs.md at one point. */
function slacks(rule: PriceStatement, loads: Fraction[], degrees: number[]) {
  const x = shareOf(rule, loads, degrees);
  const [riseA, riseB] = [0, 1].map((side) =>
    max(
      ZERO,
      priceOf(rule, loads[side].add(x), degrees[side] + 1).sub(priceOf(rule, loads[side], degrees[side])),
    ),
  );
  const older = degrees.filter((degree) => degree > 0).length;
  const surplus = new Fraction(rule.graph === 'tree' ? 0 : rule.surplus);
  return {
    start: priceOf(rule, ZERO, 0).neg(),
    room: ONE.sub(max(...loads)).sub(x),
    pay: x
      .add(surplus.mul(older - 1))
      .sub(riseA)
      .sub(riseB),
    spare: older === 2 ? x.sub(riseB) : priceOf(rule, new Fraction(rule.claim), 1).sub(priceOf(rule, x, 1)),
    round: ONE.sub(loads[0]).mul(ONE.sub(loads[1])).sub(x),
  };
}

it('finds the least slack of each inequality: it occurs at the stated loads, and at no others is it less', () => {
  const loads = fc.integer({ min: 0, max: 997 }).map((units) => new Fraction(units, 997));
  const points = fc.array(fc.tuple(loads, loads, fc.nat(1), fc.nat(1)), { minLength: 40, maxLength: 40 });
  fc.assert(
    fc.property(wildPrices, points, (rule, others) => {
      for (const { arrival, condition, slack, ...at } of checkPrice(rule).checks) {
        const older = [arrival !== 'first', arrival === 'join'];
        const stated = slacks(
          rule,
          at.loads.map((load) => new Fraction(load)),
          at.degrees ?? older.map(Number),
        );
        expect(show(stated[condition])).toBe(slack);
        for (const [a, b, ...more] of others) {
          const there = slacks(
            rule,
            [a, b].map((load, side) => (older[side] ? load : ZERO)),
            more.map((extra, side) => (older[side] ? 1 + extra : 0)),
          );
          if (there[condition].lt(slack)) throw new Error(`${arrival} ${condition} is less at ${a}, ${b}`);
        }
      }
    }),
    { numRuns: 40 },
  );
});

it('looks along the sides of a piece for the least of a product of loads', () => {
  const [half, third] = [new Fraction(1, 2), new Fraction(1, 3)];
  const linear = ([a, b]: Loads) => ONE.sub(a.add(b).mul(2, 3));
  const points = [
    ...saddleCandidates(
      [
        [ZERO, ZERO],
        [ONE, ONE],
        [ONE, half],
      ],
      linear,
    ),
  ];
  // On the diagonal, (1 − t)² − 1 + 4t/3 is least at t = 1/3.
  expect(points).toContainEqual([third, third]);
});

it('asks more than the budgets where there is a surplus, since a first edge cannot afford one', () => {
  const steep = {
    graph: 'forest',
    claim: '1/2',
    surplus: '1/4',
    price: [
      [
        ['0', '0'],
        ['1/2', '0'],
        ['3/5', '1/4'],
        ['1', '1/2'],
      ],
    ],
  } as const;
  expect(checkPrice(steep).faults.map(({ arrival, condition }) => `${arrival} ${condition}`)).toContain(
    'join spare',
  );
});

it('refuses a price with too many pieces at once', () => {
  const corners = Array.from({ length: 201 }, (_, at) => [`${at}/200`, `${at * at}/80000`] as const);
  expect(() => checkPrice({ ...FOUR_SEVENTHS, price: [corners] })).toThrow(LimitError);
  expect(checkPrice({ ...FOUR_SEVENTHS, graph: 'tree', price: [corners] }).checks).toHaveLength(5);
});

describe('a certificate', () => {
  /** With a fresh fingerprint, so that only the mathematics can refuse it. */
  const forged = (fields: object) => {
    const certificate = { ...SAMPLE, ...fields };
    return { ...certificate, fingerprint: fingerprintOf({ ...certificate, claim: certificate.ratio }) };
  };
  const withCorner = (at: number, corner: string[]) => ({ price: [SAMPLE.price[0].with(at, corner)] });

  it('of version 1 stays valid', () => {
    expect(verifyPrice(SAMPLE)).toMatchObject({ valid: true, ratio: '4/7', graph: 'forest', lossless: true });
  });

  it('is refused for any ratio above 4/7, whatever else is changed with it', () => {
    const nudges = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 9, maxLength: 9 });
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 20 }),
        nudges,
        fc.constantFrom('tree', 'forest'),
        fc.integer({ min: 3, max: 12 }),
        (rise, by, graph, digits) => {
          const nudged = (text: string, units: number) =>
            show(max(ZERO, new Fraction(text).add(units, 10 ** digits)));
          const ratio = nudged('4/7', rise);
          const inner = SAMPLE.price[0]
            .slice(1, -1)
            .map((corner, at) => corner.map((text, side) => nudged(text, by[2 * at + side])));
          const certificate = forged({
            ratio,
            graph,
            surplus: nudged('2/21', by[8]),
            price: [[['0', '0'], ...inner, ['1', ratio]]],
          });
          expect(verifyPrice(certificate).reason).toMatch(/^an edge/);
        },
      ),
    );
  });

  it.each([
    [{ surplus: '0' }, /too little to pay/],
    [{ surplus: '1/10' }, /between new vertices/],
    [{ graph: 'general' }, /no surplus/],
    [{ graph: 'bipartite' }, /no surplus/],
    [{ graph: 'bipartite', lossless: false }, /no surplus/],
    [{ graph: 'general', surplus: '0', lossless: false }, /too little to pay/],
    [{ lossless: false }, /lossless is true/],
    [withCorner(0, ['0', '1/1000']), /price at load 0 is 1\/1000/],
    [withCorner(4, ['1', '1/2']), /overfills/],
    [withCorner(4, ['9/10', '4/7']), /ascend from 0 to 1/],
    [withCorner(2, ['1/7', '1/7']), /ascend from 0 to 1/],
    [withCorner(1, ['1/7', '-1/7']), /malformed at price.0.1.1/],
    [{ price: [] }, /malformed at price/],
    [{ weights: ['1', '2'] }, /malformed/],
  ])('is refused with %j', (fields, reason) => {
    expect(verifyPrice(forged(fields))).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });

  it('is refused after an edit that leaves the price working, and for another rule', () => {
    const edit = { price: [SAMPLE.price[0].toSpliced(1, 0, ['1/10', '0'])] };
    expect(verifyPrice({ ...SAMPLE, ...edit }).reason).toMatch(/fingerprint/);
    expect(verifyPrice(forged(edit)).valid).toBe(true);
    expect(verifyPrice(forged(edit), { name: 'mine', priced: FOUR_SEVENTHS }).reason).toBe(
      'it is not the price of mine',
    );
    expect(verifyPrice(SAMPLE, { name: 'mine' }).reason).toBe('mine is not a priced rule');
    expect(verifyPrice(SAMPLE, { name: 'mine', priced: FOUR_SEVENTHS }).matches).toBe('mine');
  });

  it('of a newer version asks for an update', async () => {
    await expect(verifyCertificate({ ...SAMPLE, version: 2 })).rejects.toThrow(/Update edgeduel/);
  });
});

it.each(['bipartite', 'general'])(
  'claims no lossless rounding on %s graphs, and takes no surplus there',
  (graph) => {
    const price = [
      [
        ['0', '0'],
        ['1', '1/2'],
      ],
    ];
    const statement = { graph, claim: '1/2', surplus: '0', price };
    expect(checkPrice({ ...statement, graph: 'tree' })).toMatchObject({ faults: [], lossless: true });
    expect(checkPrice(statement)).toMatchObject({ faults: [], lossless: false });
    expect(() => checkPrice({ ...statement, surplus: '1/100' })).toThrow(/no surplus/);
  },
);

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Fraction, orDecimal, show, tryRational, withDecimal } from '../../engine/rational.js';
import { describeVerdict } from '../../engine/verdict/scope.js';
import { labeller } from '../../report/view/frame.js';

const positive = fc.oneof(...[4n, 12n, 400n].map((digits) => fc.bigInt(1n, 10n ** digits)));
const fractions = fc.tuple(positive, positive).map(([top, bottom]) => new Fraction(top, bottom));
const read = (text) => tryRational(text.replace(/.*≈/, ''));

it('writes any fraction briefly, with a lower bound rounded down and an upper bound up', () => {
  fc.assert(
    fc.property(fractions, (value) => {
      const [low, near, high] = ['down', 'nearest', 'up'].map((way) => withDecimal(show(value), way));
      expect(Math.max(low.length, near.length, high.length)).toBeLessThan(45);
      expect(read(low).lte(value) && read(high).gte(value)).toBe(true);
      expect(read(high).sub(read(low)).lte(value.div(1e6))).toBe(true);
      expect([low, high]).toContain(near);
    }),
  );
  expect(
    ['999/1000', '1/1001', '9999999999/10000000000', `${10n ** 30n}`].map((one) => orDecimal(one)),
  ).toEqual([...['999/1000', '≈0.000999001', '≈1', '≈1e30']]);
});

it('keeps a refuted claim apart from its ratio', () => {
  fc.assert(
    fc.property(fractions, fc.integer({ min: 1, max: 17 }), (value, places) => {
      const [ratio, claim] = [value, value.add(value.div(10n ** BigInt(places)))].map(show);
      expect(read(withDecimal(ratio, 'up', claim)).lt(read(withDecimal(claim, 'nearest', ratio)))).toBe(true);
    }),
  );
  const ratio = show(new Fraction(1, 2).sub(new Fraction(3n, 10n ** 150n)));
  expect(describeVerdict({ verdict: 'refuted', claim: '1/2', ratio })).toBe(
    'Its claim of 1/2 is refuted, by about 3e-150.',
  );
});

it('labels an edge with as few digits as tell its shares, and the weights, apart', () => {
  const detail = (first, now, weights = [undefined]) =>
    labeller({ edges: weights.map((weight) => ({ weight })), steps: [{ share: first }] })(0, { first, now })
      .detail;
  expect(detail('≈0.393212', '≈0.206164')).toBe(': 0.39→0.21');
  expect(detail('≈0.393212', '≈0.391')).toBe(': 0.393→0.391');
  expect(detail('≈0.99912', '2/3')).toBe(': 0.999→2/3');
  expect(detail('1', '1', ['1.2345678', '≈92231.6'])).toBe(': 1, w≈1.23');
  expect(detail('1', '1', ['1.2345678', '1.2334'])).toBe(': 1, w≈1.235');
  expect(detail('1', '1', ['1.00000001', '1.00000002'])).toBe(': 1, w=1.00000001');
});

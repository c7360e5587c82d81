import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defineBarelyRandom, Fraction } from '../../engine/authoring.js';

function chances(probabilities) {
  const { odds, denominator } = defineBarelyRandom({ name: 'r', graph: 'tree', probabilities, respond() {} });
  return odds.map((units) => new Fraction(units, denominator).toFraction());
}

it('takes 1 − p − q for what p and q leave', () => {
  const part = fc.integer({ min: 1, max: 499_999 });
  fc.assert(
    fc.property(part, part, (a, b) => {
      const [p, q] = [a / 1e6, b / 1e6];
      const exact = [a, b, 1e6 - a - b].map((units) => new Fraction(units, 1e6).toFraction());
      expect(chances([p, q, 1 - p - q])).toEqual(exact);
    }),
  );
  expect(chances([1 / 3, 0.1234, 1 - 1 / 3 - 0.1234])).toEqual(['1/3', '617/5000', '8149/15000']);
});

it.each([
  [[0.7, 0.3, 1 - 0.7 - 0.3], /a probability is 0/],
  [[0.9, 0.1, 1 - 0.9 - 0.1], /a probability is 0/],
  [[0.1234, 0.8766 + 1e-12], /sum to/],
  [[0.333, 0.333, 0.333], /sum to 999\/1000/],
  [['0.1234', '0.8766000000000001'], /sum to/],
  [[Math.SQRT1_2, 1 - Math.SQRT1_2], /no common denominator/],
])('refuses the probabilities %j', (probabilities, message) => {
  expect(() => chances(probabilities)).toThrow(message);
});

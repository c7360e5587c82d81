import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  Fraction,
  parseNonNegative,
  ratioOf,
  show,
  Total,
  toDouble,
  toIntegers,
  tryRational,
  ZERO,
} from '../../engine/rational.js';

const fractions = fc.tuple(fc.integer(), fc.integer({ min: 1, max: 60 })).map(([n, d]) => new Fraction(n, d));

it.each([
  [0.1, '1/10'],
  ['0.30000000000000001', '30000000000000001/100000000000000000'],
  ['1E-6', '1/1000000'],
  [1e21, '1000000000000000000000'],
  [' 6 / 4 ', '3/2'],
  ['.5', '1/2'],
  ['+5.', '5'],
  ['-0', '0'],
])('reads %j as written', (written, value) => {
  expect(show(parseNonNegative(written, 'it'))).toBe(value);
});

it.each(['', '.', '1/0', '0x10', '1,5', 'NaN', Infinity, '1e999999999', '-1', '-1/2'])(
  'refuses %j',
  (written) => {
    expect(() => parseNonNegative(written, 'the weight')).toThrow(/^the weight is/);
  },
);

it('finds the double that JavaScript reads from the same decimal', () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: 0n, max: 10n ** 40n }),
      fc.integer({ min: -300, max: 400 }),
      (digits, power) => {
        expect(toDouble(tryRational(`${digits}e${power}`) as Fraction)).toBe(Number(`${digits}e${power}`));
      },
    ),
    { numRuns: 500 },
  );
});

it('keeps values when it scales them to whole numbers or sums them unreduced', () => {
  fc.assert(
    fc.property(fc.array(fractions), fc.integer({ min: -5, max: 5 }), (values, times) => {
      const { integers, scale } = toIntegers(values);
      expect(integers.map((whole) => show(new Fraction(whole, scale)))).toEqual(values.map(show));
      const total = new Total();
      for (const value of values) total.add(value, times);
      const sum = values.reduce((sofar, value) => sofar.add(value), ZERO);
      expect(total.over(7).equals(sum.mul(times).div(7))).toBe(true);
    }),
  );
});

it('gives the ratio 1 where OPT is 0', () => {
  expect(show(ratioOf(ZERO, ZERO))).toBe('1');
});

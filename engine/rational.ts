import Fraction from 'fraction.js';
import { InputError } from './errors.js';

export { Fraction };

export const ZERO: Fraction = new Fraction(0);
export const ONE: Fraction = new Fraction(1);

/** A rational as people write it: `3`, `"0.1"`, `"1e-6"` or `"3/2"`. */
export type RationalLike = number | bigint | string;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
const QUOTIENT = /^([+-]?\d+)\s*\/\s*(\d+)$/;

/** The most digits, and the largest exponent, in a written number. Keeps `1e999999999` from filling memory. */
export const MAX_DIGITS = 10_000;

/** A Fraction of any copy of fraction.js, as one of ours. Its text would be cut off after a few decimals. */
export function asFraction(value: unknown): Fraction | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Fraction) return value;
  // Before version 5 of that library these are numbers.
  const parts = ['s', 'n', 'd'].map((key) => (value as Record<string, number | bigint>)[key]);
  if (!parts.every((part) => typeof part === 'bigint' || Number.isInteger(part))) return undefined;
  const [s, n, d] = parts.map(BigInt);
  return d === 0n ? undefined : new Fraction(s * n, d);
}

/** The exact value of a decimal or a fraction as written, or undefined if it is neither. */
export function tryRational(value: RationalLike | Fraction): Fraction | undefined {
  const given = asFraction(value);
  if (given) return given;
  const text = String(value).trim();
  if (text === '1') return ONE;
  if (text.length > MAX_DIGITS) return undefined;
  const quotient = QUOTIENT.exec(text);
  if (quotient) {
    const denominator = BigInt(quotient[2]);
    return denominator === 0n ? undefined : new Fraction(BigInt(quotient[1]), denominator);
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal) return undefined;
  const [, sign, whole, decimals, exponent = '0'] = decimal;
  const power = Number(exponent) - decimals.length;
  if (Math.abs(power) > MAX_DIGITS) return undefined;
  const digits = BigInt(sign + whole + decimals);
  const scale = 10n ** BigInt(Math.abs(power));
  return power < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale, 1n);
}

/** Reads a weight, a claim or any other rational that may not be negative. `what` names it in the error. */
export function parseNonNegative(value: RationalLike | Fraction, what: string): Fraction {
  const parsed = tryRational(value);
  if (parsed && !parsed.lt(ZERO)) return parsed;
  const shown = String(asFraction(value)?.toFraction() ?? value).slice(0, 40);
  throw new InputError(
    parsed
      ? `${what} is ${shown}, and it may not be negative.`
      : `${what} is "${shown}", which is not a number. Write a decimal or a fraction, such as 1.5 or 3/2, of at most ${MAX_DIGITS} digits.`,
  );
}

/** Lowest terms: `"2/3"`, `"1"`. */
export function show(value: Fraction): string {
  return value.toFraction();
}

/** Which way a figure is rounded: a lower bound down, and an upper bound up. */
export type Direction = 'down' | 'nearest' | 'up';

/** A fraction of more characters than this is only given as a decimal. */
const LONGEST_FRACTION = 25;
const DIGITS = 7;
const MOST_DIGITS = 20;

const exactly = (fraction: string): Fraction =>
  new Fraction(...(fraction.split('/').map(BigInt) as [bigint]));
const tenTo = (power: number): Fraction => new Fraction(10).pow(power);

/** The place of the first digit of a number other than 0. */
function exponentOf(value: Fraction): number {
  const guess = String(value.n).length - String(value.d).length;
  return value.abs().lt(tenTo(guess)) ? guess - 1 : guess;
}

/** So many significant digits, or more to tell it from `other`. By whole numbers, since it may lie outside the doubles. */
export function decimal(
  value: Fraction,
  digits: number,
  direction: Direction = 'nearest',
  other = value,
): string {
  if (value.n === 0n) return '0';
  const first = exponentOf(value);
  const needed = value.equals(other) ? 0 : first - exponentOf(value.sub(other)) + 2;
  const last = first + 1 - Math.min(MOST_DIGITS, Math.max(digits, needed));
  const scaled = value.div(tenTo(last));
  const whole = String(scaled[({ down: 'floor', nearest: 'round', up: 'ceil' } as const)[direction]]().n);
  const [sign, power] = [value.s < 0n ? '-' : '', last + whole.length - 1];
  const point = (text: string, at: number): string =>
    `${text.slice(0, at).padEnd(at, '0')}.${text.slice(at)}`.replace(/\.?0*$/, '');
  if (Math.abs(power) >= 7) return `${sign}${point(whole, 1)}e${power}`;
  return sign + point('0'.repeat(Math.max(0, -power)) + whole, Math.max(0, power) + 1);
}

const isPlain = (fraction: string): boolean =>
  fraction.length <= LONGEST_FRACTION && !/\/(?!1000$)\d{4}/.test(fraction);

/** For a table: a fraction as `show` writes it, or else its decimal, if it is long or its denominator is above 1,000. */
export function orDecimal(fraction: string, direction?: Direction, apartFrom = fraction): string {
  return isPlain(fraction)
    ? fraction
    : `≈${decimal(exactly(fraction), DIGITS, direction, exactly(apartFrom))}`;
}

/** For a sentence: as `orDecimal`, but a fraction that can be read stays before its decimal. */
export function withDecimal(fraction: string, direction?: Direction, apartFrom?: string): string {
  const brief = orDecimal(fraction, direction, apartFrom);
  return brief === fraction || fraction.length > LONGEST_FRACTION ? brief : `${fraction} ≈ ${brief.slice(1)}`;
}

/** The fraction itself, unless it is too long to read. */
export function unlessLong(fraction: string, direction?: Direction): string {
  return fraction.length > LONGEST_FRACTION ? orDecimal(fraction, direction) : fraction;
}

/** The difference of two fractions, if it is too small to show in a decimal of the usual length. */
export function smallGap(higher: string, lower: string): string | undefined {
  const gap = exactly(higher).sub(exactly(lower));
  return gap.gt(0) && gap.lt(tenTo(1 - DIGITS)) ? decimal(gap, 2) : undefined;
}

/** ALG/OPT, which is 1 where OPT is 0. */
export function ratioOf(alg: Fraction, opt: Fraction): Fraction {
  return opt.n === 0n ? ONE : alg.div(opt);
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The values as whole multiples of 1/`scale`, for the least such scale. */
export function toIntegers(values: readonly Fraction[]): { integers: bigint[]; scale: bigint } {
  let scale = 1n;
  for (const { d } of values) if (d !== 1n && scale % d !== 0n) scale *= d / gcd(scale, d);
  return { integers: values.map(({ s, n, d }) => (d === scale && s > 0n ? n : s * n * (scale / d))), scale };
}

/** A running sum of whole multiples of fractions. It is reduced only when read, since a gcd costs more than the sum. */
export class Total {
  private top = 0n;
  private bottom = 1n;

  add({ s, n, d }: Fraction, times: number): void {
    if (this.bottom % d !== 0n) {
      const factor = d / gcd(this.bottom, d);
      this.top *= factor;
      this.bottom *= factor;
    }
    this.top += s * n * BigInt(times) * (this.bottom / d);
  }

  over(divisor: number): Fraction {
    return new Fraction(this.top, this.bottom * BigInt(divisor));
  }
}

const EXACT_IN_DOUBLE = 2n ** 53n;

/** The nearest double. Dividing two rounded doubles can miss it, or give NaN for long numbers. */
export function toDouble(value: Fraction): number {
  if (value === ONE) return 1;
  const { s, n, d } = value;
  if (n <= EXACT_IN_DOUBLE && d <= EXACT_IN_DOUBLE) return Number(s * n) / Number(d);
  const shift = 66 + d.toString(2).length - n.toString(2).length;
  const [top, bottom] = shift > 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
  // The low bit records a remainder, so that a value just past a tie rounds away from it.
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return Number(s * quotient) * 2 ** -half * 2 ** (half - shift);
}

/** A few steps of floating-point arithmetic stay this close to the number that was meant. */
export const SLIP = 1e-13;
const SIMPLE_UP_TO = 1000;

/** The numerator and the denominator, of at most 1,000, of a fraction that is within `slack` of a number. */
export function simplestNear(value: number, slack: number): [top: number, bottom: number] | undefined {
  // The convergents of the continued fraction.
  let top = 1;
  let bottom = 0;
  let lastTop = 0;
  let lastBottom = 1;
  for (let rest = value; Number.isFinite(rest); rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest);
    // Swapping through an array would double the time, and this runs for every share that a real rule is shown.
    const nextTop = whole * top + lastTop;
    const nextBottom = whole * bottom + lastBottom;
    lastTop = top;
    lastBottom = bottom;
    top = nextTop;
    bottom = nextBottom;
    if (bottom > SIMPLE_UP_TO || !Number.isSafeInteger(top)) return undefined;
    if (Math.abs(value - top / bottom) <= slack) return [top, bottom];
  }
  return undefined;
}

/** The simple fraction that a number stands for, if there is one. */
export function simpleFraction(value: number): Fraction | undefined {
  const found = simplestNear(value, SLIP * Math.min(1, 10 * Math.abs(value)));
  return found && new Fraction(BigInt(found[0]), BigInt(found[1]));
}

/** As `parseNonNegative`, but a number that stands for a simple fraction, such as `5 / 9`, counts as that fraction. */
export function parseMeant(value: RationalLike | Fraction, what: string): Fraction {
  return (typeof value === 'number' && value > 0 && simpleFraction(value)) || parseNonNegative(value, what);
}

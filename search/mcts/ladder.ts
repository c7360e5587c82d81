/**
 * The weights of `--weights any`: every decimal of four significant digits from 10⁻⁹ up to 10¹². They are numbered
 * in ascending order, and such a number is a rung.
 */
import { Fraction } from '../../engine/rational.js';
import type { SpaceSpec } from '../space.js';

const LEAST_DIGITS = 1000;
export const RUNGS_PER_DECADE = 9 * LEAST_DIGITS;
const DECADES = 21;
/** A weight is its digits, times ten to the power of its decade, in units of 10^-PLACES. */
const PLACES = 12;

export const TOP_RUNG = DECADES * RUNGS_PER_DECADE - 1;
export const RUNG_OF_ONE = 9 * RUNGS_PER_DECADE;
export const UNIT = 10n ** BigInt(PLACES);

const POWERS = Array.from({ length: DECADES + 1 }, (_, power) => Number(`1e${power}`));
const WHOLE_POWERS = POWERS.map((_, power) => 10n ** BigInt(power));

export function hasAnyWeights({ weights }: SpaceSpec): boolean {
  return weights[0] === 'any';
}

export function clamped(rung: number): number {
  return Math.max(0, Math.min(TOP_RUNG, rung));
}

const decadeOf = (rung: number): number => (rung / RUNGS_PER_DECADE) | 0;
const digitsOf = (rung: number): number => LEAST_DIGITS + (rung % RUNGS_PER_DECADE);

export function doubleAt(rung: number): number {
  const power = decadeOf(rung) - PLACES;
  return power < 0 ? digitsOf(rung) / POWERS[-power] : digitsOf(rung) * POWERS[power];
}

/** In units of 1/UNIT. */
export function wholeAt(rung: number): bigint {
  return BigInt(digitsOf(rung)) * WHOLE_POWERS[decadeOf(rung)];
}

/** By rung. Reducing a fraction takes longer than running a rule. */
let fractions: Fraction[] | undefined;

export function fractionAt(rung: number): Fraction {
  const power = decadeOf(rung) - PLACES;
  fractions ??= new Array(TOP_RUNG + 1);
  fractions[rung] ??=
    power < 0 ? new Fraction(digitsOf(rung), POWERS[-power]) : new Fraction(doubleAt(rung), 1);
  return fractions[rung];
}

export function rungNear(weight: number): number {
  const units = weight * POWERS[PLACES];
  let decade = 0;
  while (decade < DECADES && units >= LEAST_DIGITS * POWERS[decade + 1]) decade++;
  return clamped(decade * RUNGS_PER_DECADE + Math.round(units / POWERS[decade]) - LEAST_DIGITS);
}

/**
 * Why a weight was chosen: as the last rung `BELOW` a change in the rule's response, as the first `ABOVE` one, or
 * `FREE` of any. An edge that is played elsewhere keeps its reason, and gets another rung.
 */
export const [FREE, BELOW, ABOVE] = [0, 1, 2];

/** A move's weight is an index into a menu, or from here on a code for a rung and a reason. */
export const FIRST_CODE = 1 << 14;

export const codeOf = (rung: number, reason: number = FREE): number => FIRST_CODE + 4 * rung + reason;
export const rungOf = (code: number): number => (code - FIRST_CODE) >> 2;
export const reasonOf = (code: number): number => code & 3;

import { Fraction, toDouble } from '../../engine/rational.js';
import type { Space } from '../space.js';
import { doubleAt, hasAnyWeights, rungOf, UNIT, wholeAt } from './ladder.js';

/** What the weight in a move stands for. Doubles and whole numbers each have a unit of their own. */
export interface Weighing {
  /** Whether ratios can be compared exactly in doubles. */
  isExact: boolean;
  isUniform: boolean;
  double(weight: number): number;
  whole(weight: number): bigint;
  /** A sum of whole weights, in the unit of the doubles. */
  doubleOfSum(sum: bigint): number;
}

const LADDER: Weighing = {
  isExact: false,
  isUniform: false,
  double: (code): number => doubleAt(rungOf(code)),
  whole: (code): bigint => wholeAt(rungOf(code)),
  doubleOfSum: (sum): number => Number(sum) / Number(UNIT),
};

export function weighingOf({ spec, isExact, wholeWeights, bigWeights }: Space): Weighing {
  if (hasAnyWeights(spec)) return LADDER;
  const heaviest = bigWeights.length - 1;
  return {
    isExact,
    isUniform: heaviest === 0,
    double: (index): number => wholeWeights[index],
    whole: (index): bigint => bigWeights[index],
    doubleOfSum: (sum): number =>
      isExact ? Number(sum) : toDouble(new Fraction(sum, bigWeights[heaviest])) * wholeWeights[heaviest],
  };
}

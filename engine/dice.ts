import { uniformBigInt } from 'pure-rand/distribution/uniformBigInt';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Fraction } from './rational.js';

/** Comes up true with exactly this probability. */
export type Coin = (chance: Fraction) => boolean;

export interface Dice {
  /** A whole number from 0 to `bound` − 1, each as likely. */
  below(bound: number): number;
  coin: Coin;
  /** From 0 up to, but not including, 1. */
  fraction(): number;
}

/** Seeds that are close give unrelated draws from this generator, which is not so for the xorshift family. */
export function diceFrom(seed: number): Dice {
  const generator = mersenne(seed);
  const below = (bound: number): number => uniformInt(generator, 0, bound - 1);
  const coin: Coin = ({ n, d }) => {
    if (d === 1n) return n === 1n;
    return d < 0x1_0000_0000n ? below(Number(d)) < Number(n) : uniformBigInt(generator, 0n, d - 1n) < n;
  };
  return { below, coin, fraction: () => uniformFloat64(generator) };
}

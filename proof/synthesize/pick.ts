import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export type Picker = <T>(items: readonly T[]) => T;

/** Random choices that are the same in every run, so that one command always makes one rule. */
export function seededPick(): Picker {
  const random = xoroshiro128plus(1);
  return <T>(items: readonly T[]): T => items[uniformInt(random, 0, items.length - 1)];
}

/**
 * A ratio that no algorithm reaches on unweighted growing trees without disposal, nor therefore on forests.
 *
 * Against a ratio c, let gain(l) be the most c·OPT − ALG that the adversary can force at an unmatched vertex
 * of load l. It hangs a leaf there, which gets some share x ≤ 1 − l. Then it either matches that edge, for
 * c − x, or pays x and plays on at both ends, for gain(x) + gain(l + x) − x. If gain(0) > 0, c is out of reach.
 *
 * Shares are real numbers. Each is rounded to a grid in the algorithm's favour, so all of this is in integers.
 */
import { Fraction } from '../../engine/rational.js';
import type { Steps } from './table.js';

function* isOutOfReach(ratio: number, grid: number): Steps<boolean> {
  // gain[l] can be forced at every load of l or more.
  const gain = new Int32Array(grid + 1);
  const bestShare = new Int32Array(grid + 1);
  // A share from x up to x + 1 loads the ends by at least x, and earns at most x + 1.
  const against = (load: number, x: number): number => Math.max(ratio, gain[x] + gain[load + x]) - (x + 1);
  for (let hasRisen = true; hasRisen; ) {
    hasRisen = false;
    for (let load = grid; load >= 0; load--) {
      let least = against(load, bestShare[load]);
      for (let x = 0; x <= grid - load && least > gain[load]; ) {
        const value = against(load, x);
        if (value < least) [least, bestShare[load]] = [value, x];
        // The same strategy serves against a larger share, and loses only what that share earns more.
        x += value - least + 1;
      }
      if (least > gain[load]) [gain[load], hasRisen] = [least, true];
      if (load % 256 === 0) yield;
    }
    if (gain[0] > 0) return true;
  }
  return false;
}

/** The least multiple of 1/grid that this argument puts out of reach, or 1 if there is none. */
export function* ceilingWithoutDisposal(grid: number): Steps<Fraction> {
  let [open, lost] = [0, grid];
  while (lost - open > 1) {
    const middle = (open + lost) >> 1;
    if (yield* isOutOfReach(middle, grid)) lost = middle;
    else open = middle;
  }
  return new Fraction(lost, grid);
}

import { type Optimum, optimum } from '../engine/optimum.js';
import { type Fraction, ZERO } from '../engine/rational.js';

/**
 * An optimal matching after each arrival, in order. OPT never falls, so where it is equal at two prefixes it is
 * equal between them: halving finds where it rises. Elsewhere the matching is kept, so that a picture stays still.
 */
export function* prefixOptima(
  edges: readonly { u: number; v: number; weight: Fraction }[],
): Generator<Optimum> {
  const solve = (count: number): Optimum => {
    const prefix = edges.slice(0, count);
    return optimum(
      prefix.reduce((most, { u, v }) => Math.max(most, u + 1, v + 1), 0),
      prefix,
    );
  };
  let current: Optimum = { weight: ZERO, matching: [] };
  const ahead = [{ count: edges.length, best: solve(edges.length) }];
  for (let done = 0; done < edges.length; ) {
    const { count, best } = ahead[ahead.length - 1];
    if (best.weight.gt(current.weight)) {
      if (count > done + 1) {
        const middle = (done + count) >> 1;
        ahead.push({ count: middle, best: solve(middle) });
        continue;
      }
      current = best;
    }
    ahead.pop();
    for (; done < count; done++) yield current;
  }
}

import { expect, it } from 'vitest';
import { ALGORITHMS } from '../../algorithms/index.js';
import { Fraction } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule.js';
import { ceilingWithoutDisposal } from '../../proof/synthesize/ceiling.js';
import { finish } from '../../proof/synthesize/ladder.js';

const ceilingAt = async (grid: number) => (await finish(ceilingWithoutDisposal(grid))) as Fraction;

/** The recursion as it is stated, trying every share. */
function isOutOfReach(ratio: number, grid: number) {
  for (let gain: number[] = Array(grid + 1).fill(0); gain[0] === 0; ) {
    const deeper = gain.map((_, load) =>
      Math.max(0, Math.min(...gain.slice(load).map((after, x) => Math.max(ratio, gain[x] + after) - x - 1))),
    );
    if (deeper.every((value, load) => value === gain[load])) return false;
    gain = deeper;
  }
  return true;
}

it.each([7, 16, 50, 142, 300])('agrees with the plain recursion on a grid of %i', async (grid) => {
  const least = (await ceilingAt(grid)).mul(grid).valueOf();
  expect([isOutOfReach(least - 1, grid), isOutOfReach(least, grid)]).toEqual([false, true]);
});

it('never rules out a ratio that a proved rule reaches', async () => {
  const reached = new Fraction((ALGORITHMS['tree-no-disposal'] as Rule).claim as string);
  for (const grid of [1, 2, 3, 9, 100, 500, 1000, 2000])
    expect((await ceilingAt(grid)).gt(reached)).toBe(true);
});

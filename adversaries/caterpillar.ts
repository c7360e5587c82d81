import { type AdversaryEdge, defineAdversary } from '../engine/authoring.js';
import { underEveryChoice } from './choices.js';

function* rounds(
  size: number,
  prefersFirst: (at: number, first: number, second: number) => boolean,
): Generator<AdversaryEdge> {
  let at = 0;
  for (let round = 1; round <= size; round++) {
    const [first, second] = [2 * round - 1, 2 * round];
    yield [at, first];
    yield [at, second];
    if (round < size) at = prefersFirst(at, first, second) ? first : second;
  }
}

/**
 * Each round gives the current vertex two children and moves to the one with the larger share.
 * After n rounds OPT is n, and no algorithm is above 2/3 + 2/(3n).
 * Jiang and Zhang, arXiv 2410.21727, Theorem 2.
 */
export default defineAdversary({
  name: 'caterpillar',
  summary: 'holds every rule to 2/3 + 2/(3n) in n rounds',
  source: 'Jiang and Zhang 2024, Theorem 2',
  graph: 'tree',
  maxSize: 1_000_000,
  play: (game) => rounds(game.size, (at, first, second) => game.share(at, first).gt(game.share(at, second))),
  family: (size) => underEveryChoice((choose) => rounds(size, () => choose(2) === 1)),
});

import { type AdversaryEdge, defineAdversary, Fraction } from '../engine/authoring.js';
import { range, underEveryChoice } from './choices.js';

/** Round r adds the vertices 2r − 2 and 2r − 1. An ending hangs a leaf on all but those of the last two rounds. */
const innerVertices = (round: number): number[] => range(0, Math.max(0, 2 * round - 4));

function* rounds(size: number, endsAfter: (round: number) => boolean): Generator<AdversaryEdge> {
  let round = 1;
  yield [0, 1];
  while (round < size && !(round >= 3 && endsAfter(round))) {
    round++;
    yield [2 * round - 4, 2 * round - 2];
    yield [2 * round - 3, 2 * round - 1];
  }
  for (const vertex of innerVertices(round)) yield [vertex, 2 * round + vertex];
}

/** (2F(m+1) − 2)/(3F(m+1) + F(m−1) − 4): what m rounds can force. */
function target(size: number): Fraction {
  let [before, current] = [0n, 1n];
  for (let index = 1; index < size; index++) [before, current] = [current, before + current];
  const next = before + current;
  return new Fraction(2n * next - 2n, 3n * next + before - 4n);
}

/**
 * Grows a path at both ends. After any round from the third, it may end by hanging a leaf on each inner vertex.
 * It does so once the rule, even if it fills those vertices, would be at or below the target. A rule without
 * disposal that escapes every ending has fallen that low along the path.
 * Buchbinder, Segev and Tkach, ESA 2017.
 */
export default defineAdversary({
  name: 'fibonacci',
  summary: 'at most n rounds; holds rules without disposal to a ratio that falls to 0.5914',
  source: 'Buchbinder, Segev and Tkach 2017',
  graph: 'tree',
  maxSize: 1000,
  play(game) {
    const goal = target(Math.max(game.size, 3));
    return rounds(game.size, (round) => {
      const filled = innerVertices(round).reduce(
        (sum, vertex) => sum.add(1).sub(game.load(vertex)),
        game.alg(),
      );
      return filled.div(2 * round - 2).lte(goal);
    });
  },
  family: (size) => underEveryChoice((choose) => rounds(size, () => choose(2) === 0)),
});

import { type Adversary, type AdversaryEdge, defineAdversary, Fraction } from '../engine/authoring.js';
import { underEveryChoice } from './choices.js';

/**
 * Below a free leaf whose edge has the weight w and the share p, some rounds force c·OPT − ALG up by w·(p − θ).
 * These give θ for one round more, by the two halves of the stage that `bound --all-sizes --weights any` finds.
 */
const afterEven = (c: Fraction, theta: Fraction): Fraction => theta.sub(c).mul(2).add(1);
const afterUneven = (c: Fraction, theta: Fraction): Fraction => theta.div(2).sub(c.mul(4, 3)).add(1);

/** θ before each round, and then before the last leaf. The first rounds are even, and the rest uneven. */
function thetas(c: Fraction, rounds: number, evenRounds: number): Fraction[] {
  const list = [c.neg().add(1)];
  for (let round = rounds - 1; round >= 0; round--)
    list.unshift((round < evenRounds ? afterEven : afterUneven)(c, list[0]));
  return list;
}

/** The least c at which θ comes down to 0, and how many even rounds that takes. */
function planFor(rounds: number): { c: Fraction; evenRounds: number } {
  return Array.from({ length: rounds + 1 }, (_, evenRounds) => {
    // θ is linear in c.
    const [atZero, atOne] = [0, 1].map((c) => thetas(new Fraction(c), rounds, evenRounds)[0]);
    return { c: atZero.div(atZero.sub(atOne)), evenRounds };
  }).reduce((best, plan) => (plan.c.lt(best.c) ? plan : best));
}

/**
 * Each round hangs two leaves. `goesRight` picks the second leaf over the other choice: the first leaf in an even round,
 * and stopping in an uneven one. It is given the share above which that is the better choice in an uneven round.
 */
function* stagesOf(
  rounds: number,
  goesRight: (at: number, left: number, least?: Fraction) => boolean,
): Generator<AdversaryEdge> {
  const { c, evenRounds } = planFor(rounds);
  const theta = thetas(c, rounds, evenRounds);
  let [at, weight] = [0, new Fraction(1)];
  for (let round = 0; round < rounds; round++) {
    const [left, isEven] = [2 * round + 1, round < evenRounds];
    yield [at, left, isEven ? weight.mul(2) : weight];
    weight = isEven ? weight.mul(2) : weight.mul(3, 2);
    yield [at, left + 1, weight];
    // Stopping is worth 3c/2, and playing on c + 3(y − θ)/2.
    if (goesRight(at, left, isEven ? undefined : theta[round + 1].add(c.div(3)))) at = left + 1;
    else if (isEven) at = left;
    else return;
  }
  yield [at, 2 * rounds + 1, weight];
}

/** Holds every rule, with disposal too, to a ratio that falls to 9/14. docs/results.md has the argument. */
export const weightedDrift: Adversary = defineAdversary({
  name: 'drift',
  summary: 'holds every rule on weighted trees to a ratio that falls to 9/14',
  source: 'edgeduel, docs/results.md',
  graph: 'tree',
  maxSize: 100,
  play: (game) =>
    stagesOf(game.size, (at, left, least) => game.share(at, left + 1).gt(least ?? game.share(at, left))),
  family: (size) => underEveryChoice((choose) => stagesOf(size, () => choose(2) === 1)),
});

import {
  type Adversary,
  type AdversaryEdge,
  defineAdversary,
  exactParam,
  Fraction,
  type Params,
} from '../engine/authoring.js';
import { weightedDrift } from './drift-stages.js';

/** A strategy that forces c·OPT − ALG ≥ slope·l + intercept below an unmatched vertex of load l. */
interface StrategyLine {
  slope: Fraction;
  intercept: Fraction;
  /** After hanging a leaf: how to play on there, and then at the old vertex. Without it the strategy stops. */
  next?: [leaf: StrategyLine, old: StrategyLine];
}

function combine(c: Fraction, leaf: StrategyLine, old: StrategyLine): StrategyLine {
  const sum = leaf.slope.add(old.slope);
  const intercept = sum.sub(1).mul(c).add(leaf.intercept).add(old.intercept).div(sum);
  return { slope: old.slope.div(sum), intercept, next: [leaf, old] };
}

/**
 * The chain that `bound --all-sizes` finds, with its cycle unrolled. From degree 4, each round raises a line of slope
 * 1/2 by 7c/4 − 1. At degree 3 no slope comes back, and they are quotients of Fibonacci numbers.
 */
function opening(c: Fraction, rounds: number, maxDegree: number): StrategyLine {
  const oneLeaf: StrategyLine = { slope: new Fraction(1), intercept: c.sub(1) };
  if (maxDegree === 1) return oneLeaf;
  let atEnds = oneLeaf;
  for (let round = 0; round < rounds && maxDegree > 2; round++)
    atEnds = combine(c, maxDegree === 3 ? atEnds : combine(c, atEnds, atEnds), oneLeaf);
  return combine(c, atEnds, atEnds);
}

/**
 * Holds a rule without disposal to the c at which the opening line is 0 at load 0. Without a degree limit that is
 * (4n + 4)/(7n + 6) after n rounds, and no vertex gets more than four edges. docs/results.md has the argument.
 */
const withoutDisposal: Adversary = defineAdversary({
  name: 'drift',
  summary:
    'holds rules without disposal to (4n + 4)/(7n + 6) in n rounds, which falls to 4/7; with --param anyWeights=1, all rules towards 9/14',
  source: 'edgeduel, docs/results.md',
  graph: 'tree',
  // A round can double the tree.
  maxSize: 17,
  *play(game): Generator<AdversaryEdge> {
    const openingAt = (c: Fraction): StrategyLine => opening(c, game.size, game.maxDegree);
    // An intercept is linear in c.
    const [atZero, atOne] = [0, 1].map((c) => openingAt(new Fraction(c)).intercept);
    const c = atZero.div(atZero.sub(atOne));

    let vertexCount = 1;
    for (const due: [number, StrategyLine][] = [[0, openingAt(c)]]; due.length > 0; ) {
      const [vertex, { slope, intercept, next }] = due.pop() as [number, StrategyLine];
      const promised = slope.mul(game.load(vertex)).add(intercept);
      if (promised.lte(0) && vertexCount > 1) continue;
      const leaf = vertexCount++;
      yield [vertex, leaf];
      // The promise is an average of what stopping and playing on are worth, so one of the two keeps it.
      if (next && c.sub(game.share(vertex, leaf)).lt(promised)) due.push([vertex, next[1]], [leaf, next[0]]);
    }
  },
});

export default function drift(params: Params = {}): Adversary {
  const isWeighted = exactParam(params, 'anyWeights', { default: 0, min: 0, max: 1, whole: true }).equals(1);
  return isWeighted ? weightedDrift : withoutDisposal;
}

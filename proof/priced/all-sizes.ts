/** The best ratio without disposal at all sizes: a bound from above, a price from below, and finer slopes until they meet. */
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import { Fraction } from '../../engine/rational.js';
import { checkPrice } from '../verify/price-conditions.js';
import { type Chain, derivedChain, findChain } from './find-chain.js';
import { findPrice, type Price } from './find-price.js';
import { slopesUpTo } from './slopes.js';

export interface AllSizes {
  chain: Chain;
  /** The checker has accepted it in the model that was asked for. */
  price: Price;
  lossless: boolean;
}

/** At degree 3 the best ratio is irrational, so the two never meet. */
const CLOSE_ENOUGH = new Fraction(1, 100_000);
const REFINEMENT = 3;

function refineUntilClose(maxDegree: number): Pick<AllSizes, 'chain' | 'price'> {
  let chain: Chain | undefined;
  for (let finest = 1; ; finest *= REFINEMENT) {
    const slopes = slopesUpTo(finest, maxDegree);
    chain = findChain(slopes, maxDegree, chain);
    const price = findPrice(slopes, chain.ratio);
    if (chain.ratio.sub(price.claim).lte(CLOSE_ENOUGH)) return { chain, price };
  }
}

/** With `mustRound`, the price is the best found whose rounding is lossless. */
export function solveAllSizes(graph: GraphClass, maxDegree: number, mustRound = false): AllSizes {
  const unlimited = refineUntilClose(Infinity);
  // A limit that the best adversary keeps to anyway changes nothing.
  const best = derivedChain(unlimited.chain.lines, maxDegree) ? unlimited : refineUntilClose(maxDegree);
  for (const found of [best.price, unlimited.price]) {
    const price = classOf(graph).isOneTree ? { ...found, surplus: '0' } : found;
    const { faults, lossless } = checkPrice({ ...price, graph, maxDegree });
    if (faults.length === 0 && (lossless || !mustRound)) return { chain: best.chain, price, lossless };
  }
  throw new Error('the checker refuses the price that was found');
}

/** A ratio that no algorithm reaches. The bound itself may be reached, so this is the next millionth above it. */
export function ceilingAbove(bound: Fraction): Fraction {
  return bound.floor(6).add(1, 1_000_000);
}

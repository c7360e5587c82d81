/** `prove` for a priced rule: its data is the proof, and the checker decides. */

import { classOf } from '../../engine/game/graph-class.js';
import { type Arrival, toInstance } from '../../engine/game/instance.js';
import type { Model } from '../../engine/game/model.js';
import { replay } from '../../engine/game/replay.js';
import { Interrupted, Pace } from '../../engine/pace.js';
import type { Priced } from '../../engine/price/price.js';
import { Fraction, ONE, show, toDouble, ZERO } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { isBelow, judge, toleranceOf } from '../../engine/verdict/verdict.js';
import type { Findings } from '../prove/findings.js';
import { fingerprintOf, type PriceCertificate } from '../verify/price.js';
import {
  allowsSurplus,
  checkPrice,
  curvesOf,
  type PriceCheck,
  type PriceFindings,
  type PriceStatement,
} from '../verify/price-conditions.js';
import { priceAt } from '../verify/price-pieces.js';
import { candidateInstances } from './counterexample.js';

/** A price that works has its own claim as `ratio`, and one edge as `instance`. */
export interface PricedFindings extends Omit<Findings, 'method' | 'stats'> {
  /** If the price works: whether rounding is sure to match each edge with a probability of exactly its share. */
  lossless?: boolean;
  /** The inequalities that the price fails, each at its worst loads. They refute nothing by themselves. */
  priceFaults?: PriceCheck[];
}

export interface PricedProof {
  findings: PricedFindings;
  statement: PriceStatement;
  /** Every inequality, at the loads where it is tightest. */
  certificate?: PriceCertificate;
}

/** ALG of the unrounded rule, or 'illegal' if it overfills a vertex. Undefined if the instance passes the degree limit. */
function exactAlg(statement: PriceStatement, arrivals: readonly Arrival[]): Fraction | 'illegal' | undefined {
  const curves = curvesOf(statement);
  const vertices: { load: Fraction; degree: number }[] = [];
  let alg = ZERO;
  for (const { u, v } of arrivals) {
    const ends = [u, v].map((name) => (vertices[Number(name)] ??= { load: ZERO, degree: 0 }));
    let share = new Fraction(statement.claim).sub(
      ends.every(({ degree }) => degree > 0) ? statement.surplus : 0,
    );
    for (const { load, degree } of ends)
      share = share.sub(priceAt(curves[Math.min(degree, curves.length - 1)], load));
    if (share.lt(ZERO)) share = ZERO;
    for (const end of ends) {
      end.load = end.load.add(share);
      if (end.degree++ === statement.maxDegree) return undefined;
    }
    if (ends.some(({ load }) => load.gt(ONE))) return 'illegal';
    alg = alg.add(share);
  }
  return alg;
}

/** A finding must hold for the unrounded rule, which the verdict is about, and for the referee, so that it replays. */
function confirm(
  rule: Rule,
  statement: PriceStatement,
  arrivals: Arrival[],
  claim: Fraction | undefined,
): PricedFindings | undefined {
  const { game, illegal } = replay(rule, statement.graph, arrivals);
  const played = arrivals.slice(0, illegal?.step);
  const alg = exactAlg(statement, played);
  const instance = toInstance(statement.graph, played);
  if (illegal) return alg === 'illegal' ? { verdict: 'illegal', instance, illegal } : undefined;
  if (!claim || !(alg instanceof Fraction)) return undefined;
  const ratio = alg.div(game.runningOptimum().weight);
  if (ratio.gte(claim) || !isBelow(game.ratio(), claim, toleranceOf(rule))) return undefined;
  return { verdict: 'refuted', atMost: show(ratio), instance, instanceRatio: show(game.ratio()) };
}

/** The data of a loaded rule, if the rule plays by it unrounded and the argument covers the model. */
function dataFor({ priced, real }: Rule, { graph, weights }: Model): Priced | undefined {
  const isUnweighted = weights.length === 1 && weights[0].equals(ONE);
  return real === 'fine' && isUnweighted && priced && allowsSurplus(graph, priced.surplus)
    ? priced
    : undefined;
}

/**
 * Undefined where the price has nothing to say: the rule is not priced, the model is not one that a price covers, or
 * the price fails, with no instance to show, at another question than the one it was made for.
 */
export async function provePrice(
  rule: Rule,
  model: Model,
  { claim, maxEdges }: { claim?: Fraction; maxEdges?: number } = {},
  pace: Pace = new Pace({}),
): Promise<PricedProof | undefined> {
  const data = dataFor(rule, model);
  if (!data) return undefined;
  const { graph } = model;
  const { claim: ratio, surplus, price } = data;
  const limit = model.maxDegree < Infinity && { maxDegree: model.maxDegree };
  const statement: PriceStatement = { graph, ...limit, claim: ratio, surplus, price };
  const verdict = claim ? 'unrefuted' : 'unjudged';
  let checked: PriceFindings;
  try {
    checked = checkPrice(statement, () => pace.check());
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    return { findings: { verdict, interrupted: true }, statement };
  }
  const { faults, lossless } = checked;

  if (faults.length === 0) {
    const oneEdge = [{ u: 0, v: 1, weight: ONE }];
    const instance = toInstance(graph, oneEdge);
    const instanceRatio = show(replay(rule, graph, oneEdge).game.ratio());
    const findings: PricedFindings = {
      verdict: judge(new Fraction(ratio), claim, true),
      ...{ ratio, attained: true, atLeast: ratio, atMost: ratio, lossless, instance, instanceRatio },
      // A claim that no grid holds has no instance that replays to it exactly.
      ...(maxEdges !== undefined && instanceRatio === ratio && { worst: { maxEdges, ratio, instance } }),
    };
    const certificate: PriceCertificate = {
      ...({ format: 'edgeduel-price', version: 1 } as const),
      ...{ algorithm: rule.name, ratio, graph, ...limit, lossless, surplus },
      price: price.map((corners) => corners.map(([load, value]) => [load, value])),
      fingerprint: fingerprintOf(data),
    };
    return { findings, statement, certificate };
  }

  const failed = (findings: PricedFindings): PricedProof => ({
    findings: { ...findings, priceFaults: faults },
    statement,
  });
  for (const arrivals of candidateInstances(data, model, claim ? toDouble(claim) : 0)) {
    const found = confirm(rule, statement, arrivals, claim);
    if (found) return failed(found);
    await pace.pause({ message: 'looking for an instance where the price fails', fraction: 0 });
    if (pace.isStopped) return failed({ verdict, interrupted: true });
  }
  const isOwnQuestion =
    claim?.equals(ratio) &&
    classOf(data.graph).contains(graph) &&
    model.maxDegree <= (data.maxDegree ?? Infinity);
  if (!isOwnQuestion) return undefined;
  const worst = await (await import('../short-search.js')).shortSearch(rule, model, pace);
  const found = worst && confirm(rule, statement, worst.arrivals, claim);
  return failed(found ?? { verdict, ...(pace.isStopped && { interrupted: true }) });
}

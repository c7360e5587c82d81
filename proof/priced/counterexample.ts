/** A price that fails may do so at loads that never occur. Only an instance refutes, and this looks for one. */
import { classOf } from '../../engine/game/graph-class.js';
import { type Arrival, renumber } from '../../engine/game/instance.js';
import type { Model } from '../../engine/game/model.js';
import { pricingOf } from '../../engine/price/function.js';
import type { Priced } from '../../engine/price/price.js';
import { ONE } from '../../engine/rational.js';
import { type LoadPlan, NOTHING, planOf, type ReachedLoad, reach } from './reachable.js';

const MOST_EDGES = 2000;
const MOST_ROUNDS = 200;
/** A penalty on each edge favours short instances, and outweighs what ends that only stand in may seem to gain. */
const PENALTIES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6];
const [MATCHED, FREE] = [0, 1];

/** The future of a new vertex that gains on the ratio c, by value iteration over the pasts and futures of all ends. */
function gainingPlan(
  { endCount, meetings }: ReachedLoad,
  c: number,
  penalty: number,
  hasJoins: boolean,
): LoadPlan | undefined {
  const futures = Array.from({ length: endCount }, () => [NOTHING, NOTHING]);
  const pasts = futures.map((_, end): (LoadPlan | undefined)[] => (end === 0 ? [NOTHING, NOTHING] : []));
  let hasRisen = true;
  const offer = (
    plans: (LoadPlan | undefined)[],
    at: number,
    gain: number,
    ...parts: (LoadPlan | undefined)[]
  ): void => {
    const [partner, partnerNext, rest] = parts;
    if (!partner || !partnerNext || !rest) return;
    if (gain + partner.gain + partnerNext.gain + rest.gain <= (plans[at]?.gain ?? -Infinity) + 1e-12) return;
    const plan = planOf(partner, partnerNext, rest, gain);
    if (plan.edges > MOST_EDGES) return;
    plans[at] = plan;
    hasRisen = true;
  };

  for (let round = 0; round < MOST_ROUNDS && hasRisen; round++) {
    hasRisen = false;
    for (const { ends, after, share } of meetings) {
      const cost = share + penalty;
      for (const side of hasJoins ? [0, 1] : [0]) {
        const [was, becomes] = [ends[side], after[side]];
        const [past, future] = [pasts[ends[1 - side]], futures[after[1 - side]]];
        offer(futures[was], FREE, c - cost, past[FREE], future[MATCHED], futures[becomes][MATCHED]);
        if (hasJoins) offer(pasts[becomes], MATCHED, c - cost, past[FREE], future[MATCHED], pasts[was][FREE]);
        for (const mine of [MATCHED, FREE]) {
          for (const theirs of [MATCHED, FREE]) {
            offer(futures[was], mine, -cost, past[theirs], future[theirs], futures[becomes][mine]);
            if (hasJoins) offer(pasts[becomes], mine, -cost, past[theirs], future[theirs], pasts[was][mine]);
          }
        }
      }
    }
    if (futures[0][FREE].gain > 0) return futures[0][FREE];
  }
  return undefined;
}

function arrivalsOf(past: LoadPlan, future: LoadPlan): Arrival[] {
  const arrivals: Arrival[] = [];
  let vertexCount = 0;
  const meet = (u: number, { partner, partnerNext }: NonNullable<LoadPlan['step']>): void => {
    const v = build(partner);
    arrivals.push({ u, v, weight: ONE });
    playOn(v, partnerNext);
  };
  const build = ({ step }: LoadPlan): number => {
    const vertex = step ? build(step.rest) : vertexCount++;
    if (step) meet(vertex, step);
    return vertex;
  };
  const playOn = (vertex: number, { step }: LoadPlan): void => {
    for (let next = step; next; next = next.rest.step) meet(vertex, next);
  };
  playOn(build(past), future);
  return renumber(arrivals);
}

/** Instances that seem to draw an illegal move or to fall below `claim`. None is sure before it is replayed. */
export function* candidateInstances(data: Priced, model: Model, claim: number): Generator<Arrival[]> {
  const limits = { maxDegree: model.maxDegree, priceCount: data.price.length };
  // Growing trees first, and then forests where the class has them all.
  const joins = classOf(model.graph).contains('forest') ? [false, true] : [false];
  const reached = joins.map((hasJoins) => reach(pricingOf(data), hasJoins, limits));
  for (const { overfull } of reached)
    if (overfull && overfull.edges <= MOST_EDGES) yield arrivalsOf(overfull, NOTHING);
  for (const penalty of PENALTIES) {
    for (const [index, hasJoins] of joins.entries()) {
      const plan = gainingPlan(reached[index], claim, penalty, hasJoins);
      if (plan) yield arrivalsOf(NOTHING, plan);
    }
  }
}

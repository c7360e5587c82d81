/**
 * Checks stages, which bound every algorithm at all sizes. docs/internals/bounds.md has the argument in full.
 *
 * Take an algorithm of ratio c, and a leaf that the matching M leaves free, whose edge has the weight w and the share
 * p. By playing below it, the adversary can raise c·w(M) − ALG by at least w·(slope·p − θ), counting only that edge
 * and those below. Each stage has its own θ, the least for which this always holds. No θ is negative, or the empty
 * graph would refute c. Adding up the inequalities of all stages gives
 *
 *   c × demand  ≤  capacity  +  Σ (what leads into a stage − what it pays out) × its θ,
 *
 * and the last sum must not be positive.
 */
import type { EdgeJson } from '../../engine/game/instance.js';
import { optimum } from '../../engine/matching/optimum.js';
import { type Fraction, ONE, show, ZERO } from '../../engine/rational.js';
import { addUp, type Demand } from './bound-family.js';
import { type BoundModel, type BoundStage, hasAnyWeights, type StageInstance } from './bound-format.js';
import { type NumberedGraph, nonNegative } from './bound-model.js';
import { Flaw, reject } from './flaw.js';

/** The far end of the entry edge. It belongs to an earlier stage, so this one may not touch it. */
export const ABOVE = 'above';

const entryEdges = ({ entry }: BoundStage): EdgeJson[] => (entry ? [[ABOVE, 0, entry.weight]] : []);

export function stagesRatio(model: BoundModel, stages: readonly BoundStage[]): Fraction {
  if (model.maxEdges !== undefined) reject('stages keep to no number of edges');
  if (model.ordinal && !hasAnyWeights(model)) reject('a bound on ordinal algorithms needs any weights');
  // Against an ordinal algorithm each edge is heavier than all before, by so little that it counts as 1.
  const played: BoundModel = { ...model, graph: 'tree', ...(model.ordinal && { weights: ['1'] }) };
  const entries = stages.map(({ entry }) => {
    if (!entry) return undefined;
    const [weight, slope] = [nonNegative(entry.weight, 'a weight'), nonNegative(entry.slope, 'a slope')];
    // An exit's share may fall while it waits for its turn. The loss makes up for that only at such a slope.
    if (slope.gt(ONE)) reject(`the slope ${entry.slope} is above 1`);
    return { weight, slope };
  });
  /** The coefficient of each stage's θ. */
  const balances = stages.map(() => ZERO);
  let [capacity, demand] = [ZERO, ZERO];

  for (const [index, stage] of stages.entries()) {
    const entry = entries[index];
    const first = entry ? 1 : 0;
    let chance = ZERO;

    const demandOf = (instance: StageInstance, { shape, edges }: NumberedGraph, place: string): Demand => {
      const edgesAt = (vertex?: number): number[] =>
        edges.flatMap(({ u, v }, at) => (u === vertex || v === vertex ? [at] : []));
      if (entry && edgesAt(shape.numberOf(ABOVE)).length > 1) reject(`${place} grows above its entry edge`);
      // The algorithm would act alike if the last edge outweighed all the others together, by any factor.
      const newest = nonNegative(instance.newest ?? 0, `the multiplier of the newest edge in ${place}`);
      if (newest.n !== 0n && !model.ordinal) reject(`${place} assumes that the algorithm is ordinal`);
      const own = { demand: newest, factors: edges.map(() => ZERO).with(-1, newest) };

      for (const ending of instance.endings ?? []) {
        const multiplier = nonNegative(ending.multiplier, `a multiplier of ${place}`);
        const slopes = new Map<number, Fraction>();
        for (const [leaf, next] of ending.exits ?? []) {
          const [at, ...others] = edgesAt(shape.numberOf(leaf));
          if (at === undefined || at < first || others.length > 0 || slopes.has(at))
            reject(`in ${place}, the exit ${leaf} is not a new leaf with an edge of its own`);
          const target =
            entries[next] ?? reject(`${place} goes on to ${next}, which is no stage with an entry`);
          const { weight } = edges[at];
          // Only with any weights can a stage be scaled.
          if (hasAnyWeights(played) ? target.weight.n === 0n : !weight.equals(target.weight))
            reject(
              `in ${place}, the exit ${leaf} has the weight ${show(weight)}, which does not fit stage ${next}`,
            );
          balances[next] = balances[next].add(multiplier.mul(weight));
          slopes.set(at, target.slope);
        }
        const free = edges.filter((_, at) => at >= first && !slopes.has(at));
        own.demand = own.demand.add(multiplier.mul(optimum(shape.names.length, free).weight));
        own.factors = edges.map(({ weight }, at) =>
          own.factors[at].add(multiplier.mul(weight).mul(ONE.sub(slopes.get(at) ?? ZERO))),
        );
        chance = chance.add(multiplier);
      }
      return own;
    };

    try {
      const sum = addUp(played, entryEdges(stage), stage.instances, demandOf);
      [capacity, demand] = [capacity.add(sum.capacity), demand.add(sum.demand)];
      if (!entry) continue;
      // ALG held w·p before the stage. Of that, what the entry edge may keep must leave slope·w·p.
      const paid = chance.mul(entry.weight);
      if (sum.factors[0].gt(paid.mul(ONE.sub(entry.slope)))) reject('the loads do not win back its slope');
      balances[index] = balances[index].sub(paid);
    } catch (error) {
      throw error instanceof Flaw ? new Flaw(`stage ${index}: ${error.message}`) : error;
    }
  }

  const overdrawn = balances.findIndex((balance) => balance.gt(ZERO));
  if (overdrawn >= 0) reject(`more weight leads into stage ${overdrawn} than it is played with`);
  return demand.n === 0n ? ONE : capacity.div(demand);
}

import { type Fraction, toDouble } from './rational.js';
import type { End, GlobalView, Rule, View } from './rule.js';
import type { EndSituation, Situation } from './situation.js';

/** Ranks 1, 2, … by exact value, with equal weights at equal rank. */
function ranker({ weight, u, v, whole }: Situation): (weight: Fraction) => number {
  const inView = [weight, ...(whole?.edges ?? [...u.edges, ...v.edges]).map((edge) => edge.weight)];
  inView.sort((a, b) => a.compare(b));
  const ranks = new Map<Fraction, number>();
  let rank = 0;
  inView.forEach((value, index) => {
    if (index === 0 || !value.equals(inView[index - 1])) rank++;
    ranks.set(value, rank);
  });
  return (value) => ranks.get(value) as number;
}

/** The number that the rule is shown for each weight in a situation. */
export function weightsShown(rule: Rule, situation: Situation): (weight: Fraction) => number {
  return rule.ordinal ? ranker(situation) : toDouble;
}

/** What the rule is shown of a situation. */
export function viewOf(rule: Rule, situation: Situation): View | GlobalView {
  const shown = weightsShown(rule, situation);
  const end = ({ isNew, state, edges }: EndSituation): End => ({
    isNew,
    state,
    edges: edges.map((old) => ({
      share: old.share,
      state: old.state,
      weight: shown(old.weight),
      isParent: old.isParent,
    })),
  });
  const view: View = {
    edge: { share: 0, state: undefined, weight: shown(situation.weight) },
    u: end(situation.u),
    v: end(situation.v),
  };
  const { whole } = situation;
  if (!whole) return view;
  const edges = whole.edges.map(({ u, v, share, state, weight }) => ({
    u,
    v,
    share,
    state,
    weight: shown(weight),
  }));
  const vertices = whole.vertices.map(({ state }) => ({ state }));
  return { ...view, state: whole.state, graph: { u: whole.u, v: whole.v, edges, vertices } };
}

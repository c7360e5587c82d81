/** What a rule is shown of weights, older edges and degrees. */
import { type Fraction, toDouble } from '../rational.js';
import type { Json, Rule } from '../rule/rule.js';
import type { Label, Situation } from './situation.js';
import type { State } from './state.js';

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

/** Whether the rule finds an edge with this label in its lists. Any other edge counts towards the load alone. */
export function isShown({ sees }: Pick<Rule, 'sees'>, { share, state }: Label): boolean {
  return share > 0 && sees !== 'load' && (sees !== 'marked' || state !== undefined);
}

/**
 * A local rule with `maxDegree` sees degrees. The engine keeps each beside the vertex's own state, as
 * `[degree, state]`, so whatever tells positions apart by their states tells these apart too.
 */
const keepsDegree = (rule: Rule): boolean => rule.maxDegree !== undefined && rule.scope !== 'global';

export function withDegree(rule: Rule, own: State, degree: number): State {
  if (!keepsDegree(rule)) return own;
  return own === undefined ? [degree] : [degree, own];
}

/** What the rule itself wrote as a vertex's state. */
export function ownState(rule: Rule, state: State): State {
  return keepsDegree(rule) ? (state as Json[] | undefined)?.[1] : state;
}

export function degreeIn(rule: Rule, state: State): number | undefined {
  return keepsDegree(rule) ? ((state as [number] | undefined)?.[0] ?? 0) : undefined;
}

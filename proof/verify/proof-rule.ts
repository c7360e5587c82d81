/** Checks that a certificate's table is a given rule's, by putting every transition to the rule. */
import { askRepeatedly } from '../../engine/ask.js';
import { parseNonNegative } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule.js';
import type { EndResponse, EndSituation, Label } from '../../engine/situation.js';
import { copyState, type State, stateKey } from '../../engine/state.js';
import { type Certificate, reject } from './proof-format.js';
import { NEW } from './proof-table.js';

export function* checkAgainstRule(certificate: Certificate, rule: Rule): Generator<void> {
  const { labels, views, outcomes, transitions, denominator, sees } = certificate;
  if (rule.scope === 'global') reject(`${rule.name} is a global rule, which no table describes`);
  if (rule.denominator !== denominator)
    reject(`the table has denominator ${denominator}, and ${rule.name} has ${rule.denominator}`);
  if (sees && rule.sees !== sees) reject(`the table hides edges without a state, and ${rule.name} sees them`);
  const weights = certificate.weights.map((text) => parseNonNegative(text, 'a weight'));

  const endOf = (id: number): EndSituation => {
    const { state, edges, parent, hidden } = views[id];
    const older = edges.map((label, at) => {
      const { share, weight, state } = labels[label];
      return { share, state: copyState(state), weight: weights[weight], isParent: at === parent };
    });
    // The rule is not shown this stand-in for the hidden edges, but its share counts for the load.
    if (hidden) older.push({ share: hidden, state: undefined, weight: weights[0], isParent: false });
    return { isNew: id === NEW, state: copyState(state), edges: older };
  };
  const isLabel = ({ share, state }: Label, id: number): boolean =>
    share === labels[id].share && (share === 0 || stateKey(state) === stateKey(labels[id].state as State));
  const isOutcome = ({ state, edges }: EndResponse, id: number): boolean =>
    stateKey(state) === stateKey(outcomes[id].state as State) &&
    outcomes[id].edges.every((label, at) => isLabel(edges[at], label));

  for (const [row, [u, v, edge, atU, atV]] of transitions.entries()) {
    const answer = askRepeatedly(rule, { weight: weights[labels[edge].weight], u: endOf(u), v: endOf(v) }, 2);
    if (
      'fault' in answer ||
      !isLabel(answer.edge, edge) ||
      !isOutcome(answer.u, atU) ||
      !isOutcome(answer.v, atV)
    ) {
      reject(`transition ${row} is not what ${rule.name} does`);
    }
    yield;
  }
}

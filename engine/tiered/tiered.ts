/**
 * Tiered rules, which are data: an edge takes a slot if it gains more than it adds to two prices.
 * See docs/results.md.
 */
import { followedBy, markAsFollowing } from '../rule/data-rule.js';
import type { Duals, LocalRule, Position, WrittenRule } from '../rule/rule.js';
import { parseTiered, type Tiered, type TieredRule } from './data.js';
import { tieredDuals } from './duals.js';
import { responseOf } from './respond.js';

export type { TieredRule } from './data.js';

const oddsOf = ({ kind, rates }: Tiered): number[] | undefined =>
  kind === 'matchings' ? rates.map(() => 1) : undefined;

/** A rule for weighted edges on any graph, given by its rates. `prove` finds a ratio that holds for all weights. */
export function defineTiered(rule: TieredRule): LocalRule {
  const tiered = parseTiered(rule);
  const respond = responseOf(tiered);
  markAsFollowing(respond, { tiered });
  const { name, graph, claim, source, caveat } = rule;
  return {
    ...{ name, graph, claim, source, caveat },
    weighted: true,
    denominator: tiered.rates.length,
    odds: oddsOf(tiered),
    respond,
    duals: (position: Position): Duals => tieredDuals(tiered, respond, position),
  };
}

/** The data of a rule as it was written, unless the rule has been copied with a change to how it plays or what it sees. */
export function tieredDataOf(rule: WrittenRule): Tiered | undefined {
  const data = followedBy<{ tiered: Tiered }>(rule.respond).tiered;
  const playsByIt =
    data &&
    rule.denominator === data.rates.length &&
    String(rule.odds) === String(oddsOf(data)) &&
    (rule.sees ?? 'all') === 'all' &&
    rule.disposal !== false &&
    !rule.ordinal;
  return playsByIt ? data : undefined;
}

/**
 * Priced rules, which are data: an edge gets the claim, less the price of each end's load.
 * See docs/guides/write-a-rule.md.
 */

import { followedBy, markAsFollowing } from '../rule/data-rule.js';
import {
  type Duals,
  type End,
  load,
  type Position,
  type RealRule,
  type View,
  type WrittenRule,
} from '../rule/rule.js';
import { type Priced, type PricedRule, parsePriced } from './data.js';
import { pricedDuals } from './duals.js';
import { type Loaded, pricingOf } from './function.js';

export type { Corner, Priced, PricedRule } from './data.js';

/** A real rule that sees only loads. `prove` settles its claim exactly, over all real loads. */
export function definePriced(rule: PricedRule): RealRule {
  const priced = parsePriced(rule);
  const { graph, claim, maxDegree, price } = priced;
  const pricing = pricingOf(priced);
  const loaded = (end: End): Loaded => ({
    load: load(end),
    degree: price.length > 1 ? end.degree : Number(!end.isNew),
  });
  const respond = ({ edge, u, v }: View): void => {
    edge.share = pricing.shareOf(loaded(u), loaded(v));
  };
  markAsFollowing(respond, { priced });

  const { name, source, caveat } = rule;
  return {
    ...{ name, graph, claim, maxDegree, source, caveat },
    disposal: false,
    sees: 'load',
    priced,
    respond,
    duals: (position: Position): Duals => pricedDuals(pricing, maxDegree, position),
  };
}

/**
 * The data of a rule as it was written, unless the rule has been copied with a change to how it plays. Call it before
 * `respond` is wrapped. A changed claim or model does no harm, since the data is checked in the model that is asked.
 */
export function pricedDataOf(rule: WrittenRule): Priced | undefined {
  const data = followedBy<{ priced: Priced }>(rule.respond).priced;
  const playsByIt =
    rule.denominator === undefined &&
    rule.sees === 'load' &&
    (data?.price.length === 1 || rule.maxDegree !== undefined);
  return playsByIt ? data : undefined;
}

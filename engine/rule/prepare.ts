/** From a rule as it was written to the rule that is played, which always counts whole units. */

import { fineGrid, MAX_DENOMINATOR } from '../ask/grid.js';
import { InputError } from '../errors.js';
import { classOf } from '../game/graph-class.js';
import { toArrivals } from '../game/instance.js';
import { parseCount, parseWeights } from '../game/model.js';
import { replay } from '../game/replay.js';
import { pricedDataOf } from '../price/price.js';
import { asFraction, show, simpleFraction, tryRational } from '../rational.js';
import { tieredDataOf } from '../tiered/tiered.js';
import { FIELDS, isDegreeLimit } from './check-rule.js';
import { freshCoinsOf } from './randomized.js';
import type { GlobalView, Rule, WrittenRule } from './rule.js';

export interface RuleSettings {
  /** With false, lowering a share is illegal whatever the rule says. */
  disposal?: boolean;
  /** For a real rule: rounds its shares down to multiples of 1/denominator. */
  denominator?: number;
}

/** A rule that is the same in all but these fields. */
export function overriding(rule: WrittenRule, fields: object): Rule {
  return { ...rule, ...fields } as Rule;
}

/** The fields of a user's object, which may be of any class. Its getters and methods keep that object as `this`. */
function plainCopy(written: WrittenRule): WrittenRule {
  const entries = FIELDS.map((key) => [key, written[key as keyof WrittenRule]] as const)
    .filter(([key, value]) => (key === 'maxDegree' ? isDegreeLimit(value) : value !== undefined))
    .map(([key, value]) => [key, typeof value === 'function' ? value.bind(written) : value]);
  return Object.fromEntries(entries);
}

const MOST_WEIGHTS_TRIED = 8;

/** A star and a path, and then for wider classes a star whose every edge joins two trees. */
export function openings({ graph, maxDegree = Infinity }: Rule): [number, number][][] {
  const leaves = Array.from({ length: Math.min(8, maxDegree) }, (_, leaf) => leaf + 1);
  const star = leaves.map((leaf): [number, number] => [0, leaf]);
  if (maxDegree < 2) return [star];
  const path = [1, 2, 3, 4, 5].map((leaf): [number, number] => [leaf - 1, leaf]);
  const stalks = leaves.map((leaf): [number, number] => [leaf, -leaf]);
  return classOf(graph).allows('join') ? [star, path, [...stalks, ...star]] : [star, path];
}

/** No one grid holds every simple fraction, so a few opening games show which ones this rule gives. */
function gridFor(written: Rule): number {
  const claim = tryRational(written.claim ?? 1);
  // A priced rule gives its claim to every first edge, however long that fraction is.
  const longest = written.priced ? MAX_DENOMINATOR : 1000;
  const denominators = new Set(claim && claim.d <= longest ? [Number(claim.d)] : []);
  const weights = parseWeights(written.weights).slice(-MOST_WEIGHTS_TRIED).map(show);
  const respond = (view: GlobalView): unknown => {
    const returned = written.respond(view);
    const older = written.sees === 'load' ? [] : [...view.u.edges, ...view.v.edges];
    for (const { share } of [view.edge, ...older]) {
      const simple = typeof share === 'number' && simpleFraction(share);
      if (simple) denominators.add(Number(simple.d));
    }
    return returned;
  };
  // A share that was off the grid hides the fractions that follow from it, so the games are played again.
  for (let grid = fineGrid([...denominators]); ; ) {
    const rule = overriding(written, { denominator: grid, respond });
    for (const weight of weights) {
      for (const edges of openings(written))
        replay(rule, 'forest', toArrivals(edges.map(([u, v]) => [u, v, weight])));
    }
    const finer = fineGrid([...denominators]);
    if (![...denominators].some((one) => grid % one !== 0 && finer % one === 0)) return grid;
    grid = finer;
  }
}

/** For a real rule without `denominator` this calls `respond`. */
export function prepareRule(written: WrittenRule, { disposal, denominator }: RuleSettings = {}): Rule {
  const isReal = written.denominator === undefined;
  if (denominator !== undefined) parseCount(denominator, '--denominator', 1, MAX_DENOMINATOR);
  if (denominator !== undefined && !isReal && denominator !== written.denominator) {
    throw new InputError(
      `--denominator rounds a rule with real shares, and ${written.name} counts units of 1/${written.denominator}. Leave it out.`,
    );
  }
  const real = isReal ? (denominator === undefined ? 'fine' : 'floor') : undefined;
  const { claim } = written;
  const meant = asFraction(claim) ?? (isReal && typeof claim === 'number' && simpleFraction(claim));
  const rule = overriding(plainCopy(written), {
    real,
    priced: pricedDataOf(written),
    tiered: tieredDataOf(written),
    freshCoins: freshCoinsOf(written),
    ...(meant && { claim: meant.toFraction() }),
    ...(written.sees === 'load' && { disposal: false }),
  });
  return overriding(rule, {
    ...(isReal && { denominator: denominator ?? gridFor(rule) }),
    ...(disposal === false && { disposal }),
  });
}

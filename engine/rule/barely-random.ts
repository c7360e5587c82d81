/** Rules that keep a few matchings and draw one of them at the start. An edge's state lists those that hold it. */

import { MAX_DENOMINATOR } from '../ask/grid.js';
import { live, part } from '../ask/parts.js';
import { InputError } from '../errors.js';
import {
  type Fraction,
  ONE,
  parseMeant,
  type RationalLike,
  show,
  toDouble,
  toIntegers,
  ZERO,
} from '../rational.js';
import type { ArrivingEdge, LocalRule, OlderEdge, RuleFacts, Untyped, View } from './rule.js';

/** The numbers, from 0 and ascending, of the matchings that hold an edge. */
export type Holders = number[];

/** One of the kept matchings, as far as it touches the arriving edge. */
export interface KeptMatching {
  /** Its older edges at the two ends: at most one at each. */
  readonly blockers: OlderEdge<Holders>[];
  holds(edge: ArrivingEdge<Holders>): boolean;
  /** Puts the arriving edge in. Illegal if a blocker stays. */
  add(): void;
  drop(edge: ArrivingEdge<Holders>): void;
  /** Drops the blockers and puts the arriving edge in. */
  replace(): void;
}

export interface BarelyRandomView<V = Untyped> extends View<V, Holders> {
  readonly matchings: readonly KeptMatching[];
}

export interface BarelyRandom<V = Untyped> extends Omit<RuleFacts, 'denominator' | 'odds'> {
  /** Of drawing each matching, such as `['2/3', '1/3']`. They sum to 1. */
  probabilities: readonly RationalLike[];
  /** Changes the matchings. The shares follow from them. */
  respond(view: BarelyRandomView<V>): void;
}

function keptMatching(index: number, edge: ArrivingEdge<Holders>, older: OlderEdge<Holders>[]): KeptMatching {
  const holds = ({ state }: ArrivingEdge<Holders>): boolean => state?.includes(index) ?? false;
  const add = (): void => {
    if (!holds(edge)) edge.state = [...(edge.state ?? []), index].sort((a, b) => a - b);
  };
  const drop = (old: ArrivingEdge<Holders>): void => {
    const left = old.state?.filter((holder) => holder !== index);
    old.state = left?.length ? left : undefined;
  };
  const replace = (): void => {
    older.filter(holds).forEach(drop);
    add();
  };
  const matching = part('matchings[i]', { at: 'rule' }, { holds, add, drop, replace }, true);
  // The blockers follow from the states, so they are worked out afresh at each read.
  return live(matching, 'blockers', () => older.filter(holds));
}

/** The most that a few steps of arithmetic in doubles move a probability. */
const NOISE = 1e-15;
/** A longer decimal has no denominator that a rule may have. */
const MOST_DECIMALS = 9;

const sumOf = (values: readonly Fraction[]): Fraction => values.reduce((sum, value) => sum.add(value), ZERO);

/** A number may stand for a simple fraction, for a short decimal, or for all that the others leave, as 1 − p − q does. */
function meantBy(probabilities: readonly RationalLike[]): Fraction[] {
  const exact = probabilities.map((value, index) => {
    const decimal = typeof value === 'number' && Number(value.toFixed(MOST_DECIMALS));
    const isDecimal = decimal !== false && Math.abs(Number(value) - decimal) <= NOISE;
    return parseMeant(isDecimal ? decimal : value, `probability ${index + 1}`);
  });
  const rest = exact.findLastIndex(
    ({ d }, at) => d > MAX_DENOMINATOR && typeof probabilities[at] === 'number',
  );
  const gap = ONE.sub(sumOf(exact));
  return rest >= 0 && Math.abs(toDouble(gap)) <= NOISE ? exact.with(rest, exact[rest].add(gap)) : exact;
}

function oddsOf(probabilities: readonly RationalLike[]): number[] {
  if (!Array.isArray(probabilities)) {
    throw new InputError("the rule has no probabilities. Add one for each matching, such as ['2/3', '1/3'].");
  }
  const exact = meantBy(probabilities);
  const sum = sumOf(exact);
  if (!sum.equals(1)) {
    throw new InputError(
      `the probabilities sum to ${show(sum)}, not 1. Write them as fractions, such as '1/3'.`,
    );
  }
  if (exact.some(({ n }) => n === 0n)) throw new InputError('a probability is 0. Leave that matching out.');
  const { integers, scale } = toIntegers(exact);
  if (scale > MAX_DENOMINATOR) {
    throw new InputError(
      `the probabilities have no common denominator up to ${MAX_DENOMINATOR}. Write them as fractions, such as '1/3'.`,
    );
  }
  return integers.map(Number);
}

/** Makes a local rule of an algorithm that keeps a few matchings. The engine checks each of them. */
export function defineBarelyRandom<V = Untyped>(algorithm: BarelyRandom<V>): LocalRule<V, Holders> {
  const { probabilities, respond, ...facts } = algorithm;
  const odds = oddsOf(probabilities);
  if (typeof respond !== 'function') {
    throw new InputError('the rule has no respond function. Add respond({ matchings }) { … }.');
  }
  const shareOf = ({ state = [] }: ArrivingEdge<Holders>): number =>
    state.reduce((sum, holder) => sum + odds[holder], 0);
  return {
    ...facts,
    denominator: odds.reduce((sum, units) => sum + units),
    odds,
    respond({ edge, u, v }: View<V, Holders>): unknown {
      const older = [...u.edges, ...v.edges];
      const before = older.map(shareOf);
      const matchings = odds.map((_, index) => keptMatching(index, edge, older));
      const view = part('view', { at: 'rule' }, { edge, u, v, matchings }, true);
      const returned: unknown = algorithm.respond(view);
      // A share that the algorithm wrote itself is left as it is, for the engine to find wrong.
      if (edge.share === 0) edge.share = shareOf(edge);
      older.forEach((old, index) => {
        if (old.share === before[index]) old.share = shareOf(old);
      });
      return returned === view ? undefined : returned;
    },
  };
}

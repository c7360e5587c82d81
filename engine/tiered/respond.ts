/**
 * How a tiered rule plays, in doubles. A vertex has k slots, one for each matching, and an edge's share counts those
 * that it holds. docs/results.md has the rule, and docs/internals/proofs.md what rounding can do to it.
 */
import { Fraction, toDouble } from '../rational.js';
import type { Holders } from '../rule/barely-random.js';
import type { ArrivingEdge } from '../rule/rule.js';
import type { Tiered } from './data.js';

export type SlotHolder = ArrivingEdge<Holders>;

interface TieredEnd {
  readonly edges: readonly SlotHolder[];
}

export type TieredResponse = (view: { edge: SlotHolder; u: TieredEnd; v: TieredEnd }) => void;

/** The edges that hold one slot at u and one at v. A free slot has none. */
type Blockers = readonly (SlotHolder | undefined)[];

/** Whether the edge takes one more slot at each end, from these blockers. */
type SlotTest = (edge: SlotHolder, ends: SlotHolder[][], blockers: Blockers) => boolean;

/**
 * A step must gain this part of the edge's weight. That is more than the error of the two costs, which is below
 * (6k + 20)·2⁻⁵³ of it, so no step is taken that exact arithmetic would refuse, and a tie is never taken for a gain.
 */
const MARGIN = 1e-12;

/** The rule as it runs has a ratio no further than this below what its certificate proves: at most 4 × MARGIN. */
export const LOSS_IN_DOUBLES = '1/100000000000';

/** What a proof covers of the code. */
export const describeLoss = (loss: string): string =>
  `The proof is of the rule in exact arithmetic. Its code runs in doubles, which costs less than ${toDouble(new Fraction(loss))} of the ratio, for weights from 1e-307 to 1e308.`;

const weightOf = (blocker: SlotHolder | undefined): number => blocker?.weight ?? 0;
const totalOf = ([atU, atV]: Blockers): number => weightOf(atU) + weightOf(atV);
const heaviestFirst = ({ edges }: TieredEnd): SlotHolder[] => [...edges].sort((a, b) => b.weight - a.weight);

/** The blocker's weight, plus the rise of the price at its end if the edge takes its slot. */
function cost(rates: readonly number[], edge: SlotHolder, older: SlotHolder[], blocker: number): number {
  if (blocker >= edge.weight) return blocker;
  // Between two weights, the price rises at the rate of the first rank that is not held by something heavier.
  let heavier = edge.share;
  let level = edge.weight;
  let rise = 0;
  for (const { weight, share } of older) {
    if (weight <= blocker) break;
    if (weight < level) {
      rise += rates[heavier] * (level - weight);
      level = weight;
    }
    heavier += share;
  }
  return blocker + rise + rates[heavier] * (level - blocker);
}

function slotTest({ rates, gamma }: Tiered): SlotTest {
  if (gamma !== undefined) {
    const factor = 1 + toDouble(new Fraction(gamma));
    return (edge, _, blockers) => edge.weight > factor * totalOf(blockers);
  }
  const doubles = rates.map((rate) => toDouble(new Fraction(rate)));
  return (edge, [u, v], [atU, atV]) =>
    cost(doubles, edge, u, weightOf(atU)) + cost(doubles, edge, v, weightOf(atV)) <
    edge.weight * (1 - MARGIN);
}

/** The edge enters one qualifying matching after another, those with the lightest blockers first. */
function inMatchings(k: number, qualifies: SlotTest): TieredResponse {
  return ({ edge, u, v }) => {
    const ends = [u, v].map(heaviestFirst);
    const open: { index: number; blockers: (SlotHolder | undefined)[] }[] = [];
    for (let index = 0; index < k; index++) open.push({ index, blockers: [undefined, undefined] });
    ends.forEach((older, side) => {
      for (const old of older) for (const index of old.state ?? []) open[index].blockers[side] = old;
    });
    open.sort((a, b) => totalOf(a.blockers) - totalOf(b.blockers));

    const entered: Holders = [];
    for (;;) {
      const next = open.findIndex(({ blockers }) => qualifies(edge, ends, blockers));
      if (next < 0) break;
      const [{ index, blockers }] = open.splice(next, 1);
      for (const old of blockers) {
        if (old) old.state = --old.share > 0 ? old.state?.filter((other) => other !== index) : undefined;
      }
      edge.share = entered.push(index);
    }
    if (entered.length > 0) edge.state = entered.sort((a, b) => a - b);
  };
}

/** The edge takes the lightest slot at each end, for as long as that qualifies. */
function inShares(k: number, qualifies: SlotTest): TieredResponse {
  return ({ edge, u, v }) => {
    const ends = [u, v].map(heaviestFirst);
    const free = ends.map((older) => older.reduce((left, { share }) => left - share, k));
    while (edge.share < k) {
      const blockers = ends.map((older, side) =>
        edge.share < free[side] ? undefined : older.findLast(({ share }) => share > 0),
      );
      if (!qualifies(edge, ends, blockers)) break;
      for (const old of blockers) if (old) old.share--;
      edge.share++;
    }
  };
}

export function responseOf(data: Tiered): TieredResponse {
  return (data.kind === 'matchings' ? inMatchings : inShares)(data.rates.length, slotTest(data));
}

/**
 * The best price whose lines have the given slopes. A price works on growing trees if every line that follows from
 * two of its lines lies below it, which it does if it lies below an average of two of them. That is linear in c and in
 * the lines' heights at load 1.
 */
import { Fraction, ONE, show, ZERO } from '../../engine/rational.js';
import { type DenseRow, maximise } from '../lp/simplex.js';
import type { PriceStatement } from '../verify/price-conditions.js';
import { type SlopeLevel, type SlopeSlot, type Slopes, stepsInto } from './slopes.js';

export type Price = Pick<PriceStatement, 'claim' | 'surplus' | 'price'>;

type SlotTerm = [of: SlopeSlot | 'c', factor: Fraction];

function rowsFor({ levels, slotCount }: Slopes, atMost: Fraction): DenseRow[] {
  const rows: DenseRow[] = [];
  const add = (terms: SlotTerm[], limit: Fraction): void => {
    const factors: Fraction[] = Array(slotCount + 1).fill(ZERO);
    for (const [of, factor] of terms) {
      // The line of slope 1 reaches c at load 1, which keeps a vertex from being overfilled.
      const unknown = of === 'c' || of.slope.equals(ONE) ? slotCount : of.index;
      if (of === 'c' || of.slope.gt(ZERO)) factors[unknown] = factors[unknown].add(factor);
    }
    if (factors.some((factor) => factor.gt(ZERO))) rows.push({ factors, limit });
  };
  const term = (of: SlotTerm[0], factor: Fraction): SlotTerm => [of, factor];

  add([term('c', ONE)], atMost);
  // A first edge gets c, and pays for the price at both its ends.
  for (const slot of levels[0].slots) add([term(slot, ONE), term('c', slot.slope.sub(1, 2))], slot.slope);
  for (const { slots, after } of levels) {
    // A price is 0 at load 0, and at most c at load 1.
    for (const slot of slots) {
      add([term(slot, ONE)], slot.slope);
      add([term(slot, ONE), term('c', ONE.neg())], ZERO);
    }
    for (const { leaf, old, sum, slope } of after ? stepsInto(after, levels[0]) : []) {
      const next = Math.max(
        1,
        slots.findIndex((slot) => slot.slope.gte(slope)),
      );
      const [flatter, steeper] = [slots[next - 1], slots[next]];
      const part = slope.sub(flatter.slope).div(steeper.slope.sub(flatter.slope));
      const each = sum.inverse();
      const followed = [term('c', ONE.sub(each)), term(leaf, each), term(old, each)];
      add([...followed, term(flatter, part.sub(ONE)), term(steeper, part.neg())], ONE.sub(slope));
    }
  }
  return rows;
}

interface PriceLine {
  slope: Fraction;
  intercept: Fraction;
}

const heightAt = (lines: readonly PriceLine[], load: Fraction): Fraction =>
  lines.map(({ slope, intercept }) => slope.mul(load).add(intercept)).reduce((a, b) => (b.gt(a) ? b : a));

/** The corners of the upper envelope of lines, which ascend by slope from the line 0. */
function cornersOf(lines: readonly PriceLine[]): [string, string][] {
  const loads = [ZERO];
  for (let at = 0; at < lines.length - 1; ) {
    const { slope, intercept } = lines[at];
    const crossings = lines
      .slice(at + 1)
      .map((line) => intercept.sub(line.intercept).div(line.slope.sub(slope)));
    const first = crossings.reduce((a, b) => (b.lt(a) ? b : a));
    if (first.gt(ZERO) && first.lt(ONE)) loads.push(first);
    at += 1 + crossings.findLastIndex((crossing) => crossing.equals(first));
  }
  return [...loads, ONE].map((load) => [show(load), show(heightAt(lines, load))]);
}

/** Of the prices with the highest claim up to `atMost`, the lowest, since that leaves the most surplus. */
export function findPrice(slopes: Slopes, atMost: Fraction): Price {
  const { levels, slotCount } = slopes;
  const objectives = [
    [...Array(slotCount).fill(ZERO), ONE],
    [...Array(slotCount).fill(new Fraction(-1)), ZERO],
  ];
  const heights = maximise(objectives, rowsFor(slopes, atMost));
  const claim = heights[slotCount];
  const linesOf = ({ slots }: SlopeLevel): PriceLine[] =>
    slots.map(({ index, slope }) => ({
      slope,
      intercept: (slope.equals(ONE) ? claim : heights[index]).sub(slope),
    }));
  const curves = levels.map((level) => cornersOf(linesOf(level)));
  return {
    claim: show(claim),
    surplus: show(claim.sub(heightAt(linesOf(levels[0]), claim).mul(2))),
    // With a degree limit the last level is a full vertex, whose price of 0 serves for a new one.
    price: [curves[curves.length - 1], ...curves.slice(0, -1)],
  };
}

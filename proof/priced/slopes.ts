/**
 * The calculus of lines, on a finite set of slopes. A line of slope α at a new leaf and one of slope γ at the old
 * vertex, with α + γ ≥ 1, give a line of slope γ/(α + γ). Both the bound and the price are found over such a set.
 */
import { type Fraction, ONE, ZERO } from '../../engine/rational.js';

/** A place for one line. */
export interface SlopeSlot {
  index: number;
  slope: Fraction;
}

/** The slots of a vertex that may still get a certain number of edges. */
export interface SlopeLevel {
  /** By ascending slope, from 0 up to 1. */
  slots: SlopeSlot[];
  /** The level of the same vertex after one more edge. Absent at the last level, which has the slope 0 alone. */
  after?: SlopeLevel;
}

export interface SlopeStep {
  leaf: SlopeSlot;
  old: SlopeSlot;
  /** α + γ. */
  sum: Fraction;
  slope: Fraction;
}

export interface Slopes {
  /** For a vertex of degree 1, 2, …. Without a degree limit there is one, which follows itself. */
  levels: SlopeLevel[];
  slotCount: number;
}

/** Every way to give a line to a vertex whose next level is `after`. */
export function* stepsInto(after: SlopeLevel, leaves: SlopeLevel): Generator<SlopeStep> {
  for (const leaf of leaves.slots) {
    for (const old of after.slots) {
      const sum = leaf.slope.add(old.slope);
      if (sum.gte(ONE)) yield { leaf, old, sum, slope: old.slope.div(sum) };
    }
  }
}

/** The slopes that follow from 0 and 1 with no denominator above `finest`. */
export function slopesUpTo(finest: number, maxDegree: number): Slopes {
  let slotCount = 0;
  const add = ({ slots }: SlopeLevel, slope: Fraction): void => {
    if (slope.d > finest || slots.some((slot) => slot.slope.equals(slope))) return;
    slots.push({ index: slotCount++, slope });
    slots.sort((one, other) => one.slope.compare(other.slope));
  };
  const levels = Array.from(
    { length: maxDegree === Infinity ? 1 : maxDegree },
    (): SlopeLevel => ({ slots: [] }),
  );
  for (const [index, level] of levels.entries()) {
    level.after = maxDegree === Infinity ? level : levels[index + 1];
    for (const slope of level.after ? [ZERO, ONE] : [ZERO]) add(level, slope);
  }
  for (let before = 0; before < slotCount; ) {
    before = slotCount;
    for (const level of levels)
      if (level.after) for (const { slope } of [...stepsInto(level.after, levels[0])]) add(level, slope);
  }
  return { levels, slotCount };
}

/**
 * The lowest bound that lines of the given slopes prove. At a ratio c, each slot's line is raised until all settle,
 * or one is above 0 at load 0, or a cycle keeps drifting upwards. The checker gives the exact c at which that chain
 * or cycle stops working, and the search starts again from there.
 */
import { type Fraction, ONE, show, toDouble } from '../../engine/rational.js';
import type { BoundLine } from '../verify/bound-format.js';
import { deriveLines, type LineSource } from '../verify/bound-lines.js';
import { Flaw } from '../verify/flaw.js';
import { type SlopeSlot, type Slopes, stepsInto } from './slopes.js';

export interface Chain {
  lines: BoundLine[];
  ratio: Fraction;
}

interface RaisedLine {
  /** Absent for the line of the very first vertex. */
  slot?: SlopeSlot;
  intercept: number;
  from: 'stop' | 'leaf' | [leaf: RaisedLine, old: RaisedLine];
}

/** Doubles only propose, and a smaller rise is their noise. */
const NOISE = 1e-13;
const LEAF: RaisedLine = { intercept: 0, from: 'leaf' };

/** The best line in each slot after some rounds, and those that were still rising in the last. */
function raiseLines({ levels, slotCount }: Slopes, c: number): { best: RaisedLine[]; rising: RaisedLine[] } {
  const best: RaisedLine[] = [];
  const moves = levels.flatMap(({ slots, after }) => {
    for (const slot of slots) {
      if (slot.slope.n === 0n) best[slot.index] = { slot, intercept: 0, from: 'stop' };
      if (slot.slope.equals(ONE)) best[slot.index] = { slot, intercept: c - 1, from: 'leaf' };
    }
    return [...(after ? stepsInto(after, levels[0]) : [])].flatMap(({ leaf, old, sum, slope }) => {
      const slot = slots.find((one) => one.slope.equals(slope));
      return slot && !best[slot.index] ? [{ leaf, old, slot, sum: toDouble(sum) }] : [];
    });
  });
  let rising: RaisedLine[] = [];
  for (let round = 0; round <= slotCount; round++) {
    rising = [];
    for (const { leaf, old, slot, sum } of moves) {
      const from: [RaisedLine, RaisedLine] = [best[leaf.index], best[old.index]];
      if (!from[0] || !from[1]) continue;
      const intercept = ((sum - 1) * c + from[0].intercept + from[1].intercept) / sum;
      if (intercept <= (best[slot.index]?.intercept ?? -Infinity) + NOISE) continue;
      best[slot.index] = { slot, intercept, from };
      rising.push(best[slot.index]);
    }
  }
  return { best, rising };
}

/** The lines that `last` rests on, in order. For a cycle, the earlier lines of its own slot become the start. */
function sourcesOf(last: RaisedLine, isCycle: boolean): LineSource[] {
  const sources: LineSource[] = [];
  const places = new Map<unknown, number>();
  const place = (line: RaisedLine): number => {
    const isStart = isCycle && line !== last && line.slot === last.slot;
    const from = isStart ? 'start' : line.from;
    const key = typeof from === 'string' ? from : line;
    if (!places.has(key)) {
      const source: LineSource =
        typeof from === 'string'
          ? { from, slope: line.slot && show(line.slot.slope) }
          : { from: [place(from[0]), place(from[1])] };
      places.set(key, sources.push(source) - 1);
    }
    return places.get(key) as number;
  };
  place(last);
  return sources;
}

/** Undefined if the lines prove no bound at this degree. */
export function derivedChain(sources: readonly LineSource[], maxDegree: number): Chain | undefined {
  try {
    return deriveLines(sources, maxDegree);
  } catch (error) {
    if (error instanceof Flaw) return undefined;
    throw error;
  }
}

export function findChain(slopes: Slopes, maxDegree: number, known?: Chain): Chain {
  for (let chain = known ?? deriveLines(sourcesOf(LEAF, false), maxDegree); ; ) {
    const { best, rising } = raiseLines(slopes, toDouble(chain.ratio));
    // Both ends of the first edge are alike, so the same line serves best at both.
    const openings = slopes.levels[0].slots.map(({ index }) =>
      sourcesOf({ intercept: 0, from: [best[index], best[index]] }, false),
    );
    const lowest = [...openings, ...rising.map((line) => sourcesOf(line, true))]
      .flatMap((sources) => derivedChain(sources, maxDegree) ?? [])
      .reduce((one, other) => (other.ratio.lt(one.ratio) ? other : one), chain);
    if (lowest === chain) return chain;
    chain = lowest;
  }
}

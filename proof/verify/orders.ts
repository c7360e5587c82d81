/**
 * The orders in which an ordinal rule can find the edges at an arrival.
 * docs/internals/proofs.md, "All weights", has the argument.
 */

/** What a light and a heavy edge count. A label's weight is an index into these. */
export const LIGHT_AND_HEAVY = ['0', '1'];

/** The orders between two views with this many distinct ranks in all run into the hundred thousands. */
export const MOST_RANKS = 12;

/** The edges of one view. */
export interface Ranked {
  /** Of each edge: 0, 1, … from the lightest up, with equal weights at equal rank. */
  ranks: readonly number[];
  /** The edges of this rank and above are heavy. */
  firstHeavy: number;
}

/** One way for an edge to arrive between two views. */
export interface ArrivalRanks {
  /** The arriving edge's: 0 for light, 1 for heavy. */
  weight: number;
  /** At `u` and at `v`, the ranks of the older edges and then of the arriving one, among all the edges in view. */
  ends: [number[], number[]];
}

export const rankCount = (ranks: readonly number[]): number => Math.max(-1, ...ranks) + 1;

/** The same order, in ranks from 0 with no gaps. */
export function closeGaps(ranks: readonly number[]): number[] {
  const used = [...new Set(ranks)].sort((a, b) => a - b);
  return ranks.map((rank) => used.indexOf(rank));
}

/** `weights` are those of the edges, as 0 or 1. */
export function ranked(ranks: readonly number[], weights: readonly number[]): Ranked {
  return { ranks, firstHeavy: rankCount(ranks.filter((_, at) => weights[at] === 0)) };
}

/** Every order, ties included, that keeps that of each view and has each light edge below each heavy one. */
export function ordersBetween(u: Ranked, v: Ranked): ArrivalRanks[] {
  const orders: ArrivalRanks[] = [];
  for (const weight of [1, 0]) {
    const chains = [u, v, { ranks: [0], firstHeavy: 1 - weight }];
    const sizes = chains.map(({ ranks }) => rankCount(ranks));
    /** `placed` holds, for each chain, the ranks that its lowest ranks have been given. */
    const extend = (placed: number[][], rank: number): void => {
      const left = [0, 1, 2].filter((at) => placed[at].length < sizes[at]);
      const light = left.filter((at) => placed[at].length < chains[at].firstHeavy);
      const next = light.length > 0 ? light : left;
      for (let tied = 1; tied < 2 ** next.length; tied++) {
        const chosen = next.filter((_, bit) => (tied >> bit) & 1);
        extend(
          placed.map((given, at) => (chosen.includes(at) ? [...given, rank] : given)),
          rank + 1,
        );
      }
      const ranksAt = (at: number): number[] => [
        ...chains[at].ranks.map((own) => placed[at][own]),
        placed[2][0],
      ];
      if (left.length === 0) orders.push({ weight, ends: [ranksAt(0), ranksAt(1)] });
    };
    extend([[], [], []], 0);
  }
  return orders;
}

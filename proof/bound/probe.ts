/** Tries an edge against the shares that the last solution gave, to guess whether it is worth adding. */
import type { Leaf } from './family.js';
import type { BoundSpace, MenuEdge } from './space.js';
import { EndingFinder } from './worst-ending.js';

export interface Probe {
  edges: MenuEdge[];
  /** After the response that stands up best to every ending. */
  shares: number[];
  /** What that response has to spare. Below 0, the solution must change to survive the edge. */
  slack: number;
  /** The endings that punish a smaller and a larger share. */
  endings: Leaf[][];
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const STEPS = 8;

export function probe(
  space: BoundSpace,
  edges: MenuEdge[],
  old: readonly number[],
  ratio: number,
  random: () => number,
): Probe {
  const finder = new EndingFinder(space, edges, random);
  const { u, v } = edges[old.length];
  const ends = [u, v].map((end) => {
    const touching = [...old.keys()].filter((at) => edges[at].u === end || edges[at].v === end);
    touching.sort((a, b) => edges[a].weight - edges[b].weight || old[b] - old[a]);
    return { touching, free: touching.reduce((free, at) => free - old[at], 1) };
  });
  const respond = (share: number): { share: number; shares: number[]; slack: number; leaves: Leaf[] } => {
    const shares = [...old, share];
    for (const { touching, free } of ends) {
      let excess = share - free;
      for (const at of touching) {
        const taken = Math.max(0, Math.min(excess, shares[at]));
        shares[at] -= taken;
        excess -= taken;
      }
    }
    return { share, shares, ...finder.find(shares, ratio) };
  };

  // The slack is a minimum of linear functions of the share, so a golden-section search finds its peak.
  let low = respond(0);
  let high = respond(space.disposal ? 1 : Math.max(0, Math.min(ends[0].free, ends[1].free)));
  let left = respond(high.share * (1 - GOLDEN));
  let right = respond(high.share * GOLDEN);
  for (let step = 0; step < STEPS; step++) {
    if (left.slack >= right.slack - 1e-12) {
      [high, right] = [right, left];
      left = respond(high.share - GOLDEN * (high.share - low.share));
    } else {
      [low, left] = [left, right];
      right = respond(low.share + GOLDEN * (high.share - low.share));
    }
  }
  const { shares, slack } = [left, right, high].reduce(
    (best, next) => (next.slack > best.slack ? next : best),
    low,
  );
  return { edges, shares, slack, endings: [low.leaves, high.leaves] };
}

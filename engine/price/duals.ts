/**
 * The duals of a priced rule, as docs/results.md argues them. An edge's budget is its share, less a surplus if it starts
 * a tree and plus one if it joins two. Each tree is rooted at its earliest edge. A budget pays for the rise of the price
 * at the end nearer the root, and all the rest goes to the other end.
 */

import type { Duals, Position } from '../rule/rule.js';
import type { Loaded, Pricing } from './function.js';

/** By vertex, the distance from the root of its tree. */
function depthsOf({ edges, vertices }: Position): number[] {
  const neighbours = vertices.map((): number[] => []);
  for (const { u, v } of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const depths: number[] = [];
  for (const { u: root } of edges) {
    if (depths[root] !== undefined) continue;
    depths[root] = 0;
    const reached = [root];
    for (const vertex of reached) {
      for (const next of neighbours[vertex]) {
        if (depths[next] !== undefined) continue;
        depths[next] = depths[vertex] + 1;
        reached.push(next);
      }
    }
  }
  return depths;
}

export function pricedDuals(
  { priceOf, surplus }: Pricing,
  maxDegree: number | undefined,
  position: Position,
): Duals {
  const depths = depthsOf(position);
  const ends = position.vertices.map((): Loaded => ({ load: 0, degree: 0 }));
  const duals = ends.map(() => 0);
  for (const { u, v, share } of position.edges) {
    const [near, far] = depths[u] <= depths[v] ? [u, v] : [v, u];
    const olderEnds = Number(ends[u].degree > 0) + Number(ends[v].degree > 0);
    // The root edge also gets the one surplus that its tree has left.
    const isRoot = depths[near] === 0 && olderEnds === 0;
    const budget = share + (isRoot ? 0 : (olderEnds - 1) * surplus);
    const before = priceOf(ends[near]);
    for (const end of [ends[u], ends[v]]) {
      end.load += share;
      end.degree++;
    }
    const rise = ends[near].degree === maxDegree ? 0 : priceOf(ends[near]) - before;
    const paid = Math.max(0, Math.min(budget, rise));
    duals[near] += paid;
    duals[far] += budget - paid;
  }
  return { vertices: duals };
}

import { defineAlgorithm } from '../engine/authoring.js';

/** Takes an edge whenever both its ends are free. A maximal matching is at least half of a maximum one. */
export default defineAlgorithm({
  name: 'greedy',
  source: 'folklore',
  graph: 'general',
  denominator: 1,
  claim: '1/2',
  disposal: false,
  respond({ edge, u, v }): void {
    if (u.edges.length === 0 && v.edges.length === 0) edge.share = 1;
  },
});

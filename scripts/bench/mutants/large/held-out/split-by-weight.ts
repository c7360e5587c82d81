import { defineAlgorithm } from '../../../../../engine/authoring.js';

/** A vertex offers each edge its part of all the weight that has come there, and an edge holds the lesser offer. */
export default defineAlgorithm<number>({
  name: 'split-by-weight',
  graph: 'tree',
  weighted: true,
  respond({ edge, u, v }): void {
    edge.share = 1;
    for (const end of [u, v]) {
      end.state = (end.state ?? 0) + edge.weight;
      for (const held of [edge, ...end.edges]) held.share = Math.min(held.share, held.weight / end.state);
    }
  },
});

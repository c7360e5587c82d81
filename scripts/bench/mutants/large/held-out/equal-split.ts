import { defineAlgorithm } from '../../../../../engine/authoring.js';

/** An edge holds one over the larger of the degrees of its ends. */
export default defineAlgorithm<number>({
  name: 'equal-split',
  graph: 'bipartite',
  respond({ edge, u, v }): void {
    edge.share = 1;
    for (const end of [u, v]) {
      end.state = (end.state ?? 0) + 1;
      for (const held of [edge, ...end.edges]) held.share = Math.min(held.share, 1 / end.state);
    }
  },
});

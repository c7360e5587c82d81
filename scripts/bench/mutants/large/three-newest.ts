import { defineAlgorithm } from '../../../../engine/authoring.js';

/** Each vertex holds its three newest edges, at a third each. */
export default defineAlgorithm({
  name: 'three-newest',
  graph: 'general',
  denominator: 3,
  respond({ edge, u, v }): void {
    for (const { edges } of [u, v]) if (edges.length === 3) edges[0].share = 0;
    edge.share = 1;
  },
});

import { defineAlgorithm, load } from '../../../../../engine/authoring.js';

/** At each arrival the older edges at its ends lose a quarter, and the new one takes all the room. */
export default defineAlgorithm({
  name: 'forgetting',
  graph: 'bipartite',
  respond({ edge, u, v }): void {
    for (const old of [...u.edges, ...v.edges]) old.share *= 0.75;
    edge.share = 1 - Math.max(load(u), load(v));
  },
});

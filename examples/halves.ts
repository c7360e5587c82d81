import { defineAlgorithm } from 'edgeduel';

/** Gives half to each of a vertex's first two edges. */
export default defineAlgorithm({
  name: 'halves',
  graph: 'tree',
  denominator: 2,
  claim: '1/2',
  respond({ edge, u }): void {
    if (u.edges.length < 2) edge.share = 1;
  },
});

import { defineAlgorithm } from '../../../../engine/authoring.js';

/** Each vertex holds three edges at a third each. An edge displaces the lightest at each full end if it is twice their sum. */
export default defineAlgorithm({
  name: 'charged-thirds',
  graph: 'bipartite',
  denominator: 3,
  weighted: true,
  respond({ edge, u, v }): void {
    const lightest = [u, v]
      .filter(({ edges }) => edges.length === 3)
      .map(({ edges }) => edges.reduce((least, old) => (old.weight < least.weight ? old : least)));
    if (edge.weight < 2 * lightest.reduce((sum, old) => sum + old.weight, 0)) return;
    for (const old of lightest) old.share = 0;
    edge.share = 1;
  },
});

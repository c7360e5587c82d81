import { type Duals, defineAlgorithm, load } from '../engine/authoring.js';

const FULL = 3;
const STABLE = 1;

/**
 * The optimal 2/3-competitive rule for growing trees.
 * Jiang and Zhang, arXiv 2410.21727, Algorithm 1.
 */
export default defineAlgorithm({
  name: 'tree-thirds',
  source: 'Jiang and Zhang 2024, Algorithm 1',
  graph: 'tree',
  denominator: FULL,
  claim: '2/3',
  respond({ edge, u }): void {
    for (const old of u.edges) if (old.share > STABLE) old.share = STABLE;
    edge.share = FULL - load(u);
  },
  // Proposition 9: each edge's share goes to its parent end.
  duals({ edges, vertices }): Duals {
    const duals = vertices.map(() => 0);
    for (const { u, share } of edges) duals[u] += share;
    return { vertices: duals };
  },
});

import { type Duals, defineAlgorithm, Fraction, type Position } from '../engine/authoring.js';

const HALF = 1;

/** Lemma 26: a vertex gets half the weight of its heaviest edge to a child. A half is one unit. */
export function heaviestChildDuals({ edges, vertices }: Position): Duals {
  const duals = new Array<Fraction>(vertices.length).fill(new Fraction(0));
  for (const { u, exactWeight } of edges) if (exactWeight.gt(duals[u])) duals[u] = exactWeight;
  return { vertices: duals };
}

/**
 * The 1/2-competitive rule for weighted growing trees: each vertex keeps its two heaviest edges at a half each.
 * Jiang and Zhang, arXiv 2410.21727, Algorithm 5.
 */
export default defineAlgorithm({
  name: 'ordinal-halves',
  source: 'Jiang and Zhang 2024, Algorithm 5',
  graph: 'tree',
  denominator: 2,
  claim: '1/2',
  weighted: true,
  ordinal: true,
  respond({ edge, u }): void {
    if (u.edges.length === 2) {
      const [older, newer] = u.edges;
      const lighter = newer.weight < older.weight ? newer : older;
      if (edge.weight <= lighter.weight) return;
      lighter.share = 0;
    }
    edge.share = HALF;
  },
  duals: heaviestChildDuals,
});

import {
  type ArrivingEdge,
  type Duals,
  defineAlgorithm,
  exactParam,
  Fraction,
  type Params,
  type Position,
  type Rule,
} from '../engine/authoring.js';

const FULL = 10_000;
const PROVED = 0.58;
/** The dual that a new heaviest edge hands to its leaf, for each unit of weight by which it leads. */
const GAMMA = 0.04;
/** The leaf's threshold, likewise. It is under GAMMA / c, so that the dual covers all weights up to it. */
const THETA = 0.068;

/** The extra unit outweighs every floating-point error, in the weights too. */
const inUnits = (share: number): number => Math.round(share * FULL) + 1;

function lower(edge: ArrivingEdge | undefined, share: number): void {
  if (edge && edge.share > share) edge.share = share;
}

/** The exact value of a double. */
function exactly(value: number): Fraction {
  let halvings = 0n;
  for (; value % 1 > 0; value *= 2) halvings++;
  return new Fraction(BigInt(value), 1n << halvings);
}

/** A vertex has the value of the edges to its children, less the gifts to them, plus its own gift. */
function giftDuals({ edges, vertices }: Position<number>): Duals {
  const duals = vertices.map(() => new Fraction(0));
  const heaviest = vertices.map(({ state }) => state ?? 0);
  for (const { u, v, share, weight, exactWeight } of edges) {
    if (share > 0) duals[u] = duals[u].add(exactWeight.mul(share));
    if (vertices[v].state === undefined) continue;
    const lead = exactly(weight).sub(exactly(heaviest[u]));
    duals[v] = lead.mul(GAMMA * FULL);
    duals[u] = duals[u].sub(duals[v]);
    heaviest[u] = weight;
  }
  return { vertices: duals };
}

/**
 * A 0.58-competitive rule for growing trees with any weights. A vertex ignores weights up to its state, the
 * threshold t, and keeps the two heaviest edges to its children, of weights a ≥ b. The closer b comes to a, the
 * more of their value lies on the second. The parent edge makes room for both.
 * The proof is in docs/results.md and formal/AnyWeights.v.
 */
export default function treeAnyWeights(params: Params = {}): Rule {
  const ratio = exactParam(params, 'c', { default: PROVED, min: 0.5, max: 0.9 });
  const c = ratio.valueOf();
  const [phi, kappa] = [(c + GAMMA) / 2, (c - GAMMA) / 2];
  return defineAlgorithm<number>({
    name: 'tree-any-weights',
    graph: 'tree',
    denominator: FULL,
    weighted: true,
    ...(ratio.equals(PROVED) ? { claim: PROVED } : { caveat: `no ratio is proved unless c is ${PROVED}` }),
    respond({ edge, u, v }): void {
      const t = u.state ?? 0;
      const kept = u.edges.filter((old) => !old.isParent);
      // A weight beyond every double is outside the model, and has no place in a state.
      if (edge.weight === Infinity) return;
      if (edge.weight <= t || kept.filter((old) => old.weight >= edge.weight).length >= 2) return;

      // The sort is stable, so of two equal edges the older ranks higher.
      const [first, second, third] = [...kept, edge].sort((one, other) => other.weight - one.weight);
      const [a, b] = [first.weight, second?.weight ?? t];
      const r = b / a;
      edge.share = FULL;
      lower(first, inUnits(c - Math.max(c * (t / a), kappa * r * r)));
      lower(second, inUnits(GAMMA * (1 - t / b) + Math.max(0, kappa * r - c * (t / b))));
      lower(third, 0);
      const parent = u.edges.find((old) => old.isParent);
      lower(parent, Math.max(inUnits(phi), FULL - first.share - (second?.share ?? 0)));
      if (first === edge) v.state = THETA * (a - b);
    },
    duals: giftDuals,
  });
}

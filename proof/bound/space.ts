/** The model in the form that the solvers use: numbered vertices and whole weights. */
import { LimitError } from '../../engine/errors.js';
import { type ClassOfGraphs, classOf } from '../../engine/game/graph-class.js';
import { type EdgeJson, edgeJson } from '../../engine/game/instance.js';
import { parseWeights } from '../../engine/game/model.js';
import { shapeOf } from '../../engine/game/shape.js';
import { optimum } from '../../engine/matching/optimum.js';
import { Fraction, toIntegers } from '../../engine/rational.js';
import { type BoundModel, MAX_BOUND_EDGES } from '../verify/bound-format.js';

/** Vertices are numbered as they appear, and u < v. `weight` is an index into the menu. */
export interface MenuEdge {
  u: number;
  v: number;
  weight: number;
}

export function vertexCountOf(edges: readonly MenuEdge[]): number {
  return edges.reduce((count, { u, v }) => Math.max(count, u + 1, v + 1), 0);
}

export function degreesOf(edges: readonly MenuEdge[]): number[] {
  const degrees = new Array<number>(vertexCountOf(edges)).fill(0);
  for (const { u, v } of edges) {
    degrees[u]++;
    degrees[v]++;
  }
  return degrees;
}

export class BoundSpace {
  readonly graph: ClassOfGraphs;
  readonly disposal: boolean;
  readonly maxDegree: number;
  readonly maxEdges: number;
  readonly menu: Fraction[];
  /** The menu times `scale`. */
  readonly whole: bigint[];
  readonly scale: bigint;
  /** `whole` as doubles, for heuristics. */
  readonly rough: number[];
  private readonly wholeFractions: Fraction[];

  constructor(readonly model: BoundModel) {
    this.graph = classOf(model.graph);
    this.disposal = model.disposal;
    this.maxDegree = model.maxDegree ?? Infinity;
    this.maxEdges = model.maxEdges ?? MAX_BOUND_EDGES;
    this.menu = parseWeights(model.weights);
    ({ integers: this.whole, scale: this.scale } = toIntegers(this.menu));
    this.rough = this.whole.map(Number);
    this.wholeFractions = this.whole.map((weight) => new Fraction(weight));
    if (this.rough.some((weight) => weight > 1e250)) {
      throw new LimitError(
        'over their common denominator the weights pass 1e250, too much for the solver. Use shorter numbers.',
      );
    }
  }

  /** OPT, in whole weights. */
  opt(edges: readonly MenuEdge[]): bigint {
    const weighted = edges.map(({ u, v, weight }) => ({ u, v, weight: this.wholeFractions[weight] }));
    return optimum(vertexCountOf(edges), weighted).weight.n;
  }

  json({ u, v, weight }: MenuEdge): EdgeJson {
    return edgeJson({ u, v, weight: this.menu[weight] });
  }

  hasRoomAt(edges: readonly MenuEdge[], vertex: number): boolean {
    return (
      this.maxDegree > edges.length ||
      edges.filter(({ u, v }) => u === vertex || v === vertex).length < this.maxDegree
    );
  }

  /** Whether this edge may arrive next. */
  allows(edges: readonly MenuEdge[], { u, v }: MenuEdge): boolean {
    if (edges.length >= this.maxEdges || !this.hasRoomAt(edges, u) || !this.hasRoomAt(edges, v)) return false;
    const fresh = vertexCountOf(edges);
    if (v >= fresh) return u < fresh || fresh === 0 || this.graph.allows('separate');
    return !this.graph.isOneTree && this.allowsBetween(edges)(u, v);
  }

  /** Whether the class allows an edge between two older vertices. */
  private allowsBetween(edges: readonly MenuEdge[]): (u: number, v: number) => boolean {
    const shape = shapeOf(edges, this.model.graph);
    return (u, v) => {
      const kind = shape.kindOf(u, v);
      return kind !== undefined && this.graph.allows(kind);
    };
  }

  /** The ends of each edge that may arrive next. The two ends of an isolated edge are alike, so one stands for both. */
  nextEnds(edges: readonly MenuEdge[]): [u: number, v: number][] {
    if (edges.length >= this.maxEdges) return [];
    if (edges.length === 0) return [[0, 1]];
    const degrees = degreesOf(edges);
    const fresh = degrees.length;
    const twins = new Set(edges.filter(({ u, v }) => degrees[u] === 1 && degrees[v] === 1).map(({ v }) => v));
    const open = [...degrees.keys()].filter(
      (vertex) => degrees[vertex] < this.maxDegree && !twins.has(vertex),
    );
    const ends = open.map((u): [number, number] => [u, fresh]);
    if (this.graph.isOneTree) return ends;

    if (this.graph.allows('separate')) ends.push([fresh, fresh + 1]);
    const isAllowed = this.allowsBetween(edges);
    for (const u of open) for (const v of open) if (u < v && isAllowed(u, v)) ends.push([u, v]);
    return ends;
  }
}

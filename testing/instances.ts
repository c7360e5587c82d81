/** A fast-check arbitrary of edge lists. It shrinks the graph itself, since a list of choices shrinks into other graphs. */
import { Arbitrary, type Random, Stream, Value } from 'fast-check';
import { checkOptions, defineCommand, type OptionsOf, wholeNumber } from '../commands/options.js';
import { GRAPH, MAX_DEGREE, WEIGHTS } from '../commands/shared-options.js';
import { classOf } from '../engine/game/graph-class.js';
import { type Arrival, type EdgeJson, edgeJson, toArrivals } from '../engine/game/instance.js';
import { type Model, parseModel } from '../engine/game/model.js';
import { Shape, ShapeError, shapeOf } from '../engine/game/shape.js';

const COMMAND = defineCommand({
  usage: 'instances',
  summary: 'generated instances',
  shared: [],
  options: {
    /** The class of graphs. Default `tree`. */
    graph: GRAPH,
    /** The most edges in an instance. Default 12. */
    maxEdges: wholeNumber(1, 10_000).default(12),
    /** The weights to pick from. By default only 1. */
    weights: WEIGHTS,
    /** The most edges at one vertex. By default no limit. */
    maxDegree: MAX_DEGREE,
  },
});

export interface InstancesOptions extends OptionsOf<typeof COMMAND> {}

/** Where no small change keeps the failure, so many of the smallest instances are tried. */
const SMALLEST_TRIED = 1000;
const DRAWS_AN_EDGE = 20;

/** Adds the edge, with its ends numbered as they appear, unless it lies outside the model. */
function offer(shape: Shape, edges: Arrival[], edge: Arrival): void {
  try {
    const [u, v] = shape.add(edge);
    edges.push({ u, v, weight: edge.weight });
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
  }
}

/** Shrinking goes down this order, and so comes to an end: by length, and then by the first edge that differs. */
function isSimpler(edges: readonly Arrival[], than: readonly Arrival[]): boolean {
  if (edges.length !== than.length) return edges.length < than.length;
  const gaps = edges.map(
    ({ u, v, weight }, at) =>
      Number(u) - Number(than[at].u) || Number(v) - Number(than[at].v) || weight.compare(than[at].weight),
  );
  return (gaps.find((gap) => gap !== 0) ?? 0) < 0;
}

class Instances extends Arbitrary<EdgeJson[]> {
  constructor(
    private readonly model: Model,
    private readonly maxEdges: number,
  ) {
    super();
  }

  /** Each instance has a style of its own, so that paths, stars, many trees and dense graphs all occur. */
  generate(random: Random): Value<EdgeJson[]> {
    const { graph, maxDegree, weights } = this.model;
    const below = (bound: number): number => random.nextInt(0, bound - 1);
    const size = 1 + below(this.maxEdges);
    const [reach, isDeep] = [[1, 2, 4, Infinity, Infinity][below(5)], below(3) > 0];
    const [separate, join] = classOf(graph).isOneTree ? [0, 0] : [below(3), [0, 1, 3, 9][below(4)]];
    const [shape, edges] = [new Shape(graph, maxDegree), [] as Arrival[]];
    for (let draw = 0; edges.length < size && draw < DRAWS_AN_EDGE * size; draw++) {
      const fresh = shape.names.length;
      const kind = below(separate + join + 2);
      const isSeparate = fresh === 0 || kind < separate;
      // The favoured vertices may be full, so the later draws take any.
      const near = below(Math.min(draw < 2 * size ? reach : Infinity, fresh || 1));
      const u = isSeparate ? fresh : isDeep ? fresh - 1 - near : near;
      const v = isSeparate ? fresh + 1 : kind < separate + join ? below(fresh) : fresh;
      offer(shape, edges, { u, v, weight: weights[below(weights.length)] });
    }
    return new Value(edges.map(edgeJson), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is EdgeJson[] {
    try {
      const edges = toArrivals(value as EdgeJson[]);
      const isOffered = ({ weight }: Arrival): boolean =>
        this.model.weights.some((one) => one.equals(weight));
      return (
        edges.length <= this.maxEdges && edges.every(isOffered) && this.fitted(edges).length === edges.length
      );
    } catch {
      return false;
    }
  }

  shrink(value: EdgeJson[]): Stream<Value<EdgeJson[]>> {
    const edges = this.fitted(toArrivals(value));
    const seen = new Set<string>();
    return new Stream(this.changesTo(edges))
      .map((changed) => this.fitted(changed))
      .join(new Stream(this.upTo(edges.length)).take(SMALLEST_TRIED))
      .filter((other) => other.length > 0 && isSimpler(other, edges))
      .map((smaller) => smaller.map(edgeJson))
      .filter((smaller) => !seen.has(smaller.join(' ')) && Boolean(seen.add(smaller.join(' '))))
      .map((smaller) => new Value(smaller, undefined));
  }

  private fitted(edges: readonly Arrival[]): Arrival[] {
    const [shape, kept] = [new Shape(this.model.graph, this.model.maxDegree), [] as Arrival[]];
    for (const edge of edges) offer(shape, kept, edge);
    return kept;
  }

  /** Edges are removed, contracted, made lighter, and moved to an earlier vertex. */
  private *changesTo(edges: readonly Arrival[]): Generator<Arrival[]> {
    for (let run = edges.length >> 1; run > 0; run >>= 1)
      for (let start = edges.length - run; start >= 0; start -= run) yield edges.toSpliced(start, run);
    for (const [index, edge] of edges.entries()) {
      const merged = (end: Arrival['u']): Arrival['u'] => (end === edge.v ? edge.u : end);
      yield edges.map(({ u, v, weight }) => ({ u: merged(u), v: merged(v), weight }));
      for (const weight of this.model.weights)
        if (weight.lt(edge.weight)) yield edges.with(index, { ...edge, weight });
    }
    for (const [index, edge] of edges.entries())
      for (let u = 0; u < Number(edge.u); u++) yield edges.with(index, { ...edge, u });
  }

  /** Every instance of at most so many edges, the shortest first. */
  private *upTo(size: number): Generator<Arrival[]> {
    let level: Arrival[][] = [[]];
    while (level.length > 0 && level[0].length < size) {
      const prefixes = level;
      level = [];
      for (const prefix of prefixes) {
        const shape = shapeOf(prefix, this.model.graph, this.model.maxDegree);
        for (const [u, v] of shape.moves())
          for (const weight of this.model.weights) yield level[level.push([...prefix, { u, v, weight }]) - 1];
      }
    }
  }
}

/**
 * Edge lists of 1 to `maxEdges` edges in arrival order, with the vertices numbered from 0 as they appear. They shrink
 * inside the model.
 *
 * @example
 * fc.assert(fc.property(instances({ graph: 'forest', maxEdges: 20 }), (edges) => edges.length <= 20));
 */
export function instances(options: InstancesOptions = {}): Arbitrary<EdgeJson[]> {
  const { maxEdges } = checkOptions(COMMAND, options);
  return new Instances(parseModel(options, 'tree'), maxEdges);
}

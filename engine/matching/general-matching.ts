/** Maximum-weight matching in any simple graph, on whole weights of any size: Edmonds' blossom method. */
import type { IntegerEdge } from './forest-matching.js';
import { Nesting, NONE } from './nesting.js';
import { TreeSearch } from './tree-search.js';

function matchedEdges({ weights, mate, ends }: Nesting): number[] {
  return [...weights.keys()].filter((index) => mate[ends[2 * index]] === 2 * index);
}

/** Returns the indices of the matched edges. It yields between searches, so that a caller can pause. */
export function* generalMatching(edges: readonly IntegerEdge[]): Generator<void, number[]> {
  const graph = new Nesting();
  const { duals, leaving } = graph;
  for (const { u, v, weight } of edges) {
    graph.addEdge(u, v, weight);
    if (weight > duals[u]) duals[u] = weight;
    if (weight > duals[v]) duals[v] = weight;
    if (graph.weights.length % 4096 === 0) yield;
  }
  const search = new TreeSearch(graph);
  // Vertices with few edges have few chances, and matching them first keeps the later searches short.
  for (const root of [...leaving.keys()].sort((a, b) => leaving[a].length - leaving[b].length)) {
    search.run(root);
    yield;
  }
  return matchedEdges(graph);
}

/** A best matching that is mended after each new edge, at the cost of a few searches. */
export class GrowingMatching {
  private readonly graph: Nesting = new Nesting();
  private readonly search: TreeSearch = new TreeSearch(this.graph);

  get weight(): bigint {
    return this.graph.total / 4n;
  }

  /** A count of the steps taken so far. */
  get work(): number {
    return this.search.work;
  }

  scale(factor: bigint): void {
    this.graph.scale(factor);
    this.search.work += this.graph.ends.length;
  }

  add({ u, v, weight }: IntegerEdge): void {
    const { graph } = this;
    const { duals, leaving } = graph;
    graph.addEdge(u, v, weight);
    const shortfall = (): bigint => 2n * weight - duals[u] - duals[v];
    if (shortfall() <= 0n || shortfall() <= 2n * this.dualAround(u, v)) return;
    const raised = leaving[u].length < leaving[v].length ? u : v;
    const freed = this.dissolveAround(raised);
    if (shortfall() > 0n) {
      duals[raised] += shortfall();
      freed.push(...this.unmatch(raised));
    }
    for (const root of freed) this.search.run(root);
  }

  /** Takes back the newest edge. */
  removeLast(): void {
    const { graph } = this;
    const [u, v] = graph.ends.slice(-2);
    const freed = graph.top(u) === graph.top(v) ? this.dissolveAround(u) : [];
    if (graph.mate[u] === graph.ends.length - 2) freed.push(...this.unmatch(u));
    for (const list of [graph.leaving[u], graph.leaving[v], graph.weights, graph.ends, graph.ends])
      list.pop();
    for (const root of freed) this.search.run(root);
  }

  /** The indices of the matched edges, ascending. */
  matching(): number[] {
    return matchedEdges(this.graph);
  }

  /** The duals of the blossoms that hold both vertices, which help to cover an edge between them. */
  private dualAround(u: number, v: number): bigint {
    const { graph } = this;
    if (graph.top(u) !== graph.top(v)) return 0n;
    const [one, other] = [u, v].map((vertex) => graph.chain(vertex, graph.top(u)).reverse());
    this.search.work += one.length + other.length;
    let sum = 0n;
    for (let level = 0; one[level] === other[level]; level++) sum += one[level].dual;
    return sum;
  }

  /** Hands the dual of each blossom around the vertex to its vertices. Returns those that lose their mates. */
  private dissolveAround(vertex: number): number[] {
    const { graph } = this;
    const chain = graph.chain(vertex, graph.top(vertex));
    const freed: number[] = [];
    let handed = 0n;
    for (let level = chain.length - 1; level > 0; level--) {
      const blossom = chain[level];
      handed += blossom.dual;
      if (blossom.dual > 0n) freed.push(...this.unmatch(blossom.base));
      graph.split(blossom);
      for (const child of blossom.children) {
        if (child === chain[level - 1]) continue;
        for (const inside of graph.verticesOf(child)) graph.duals[inside] += handed;
        this.search.work += child.size;
      }
    }
    graph.duals[vertex] += handed;
    return freed;
  }

  private unmatch(vertex: number): number[] {
    const { graph } = this;
    const half = graph.mate[vertex];
    const freed = half === NONE ? [vertex] : [vertex, graph.ends[half ^ 1]];
    for (const end of freed) graph.setMate(end, NONE);
    return freed;
  }
}

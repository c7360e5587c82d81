import { type Graph, NONE } from './graph.js';

/**
 * OPT of a forest under arrival and undo. Each tree is kept rooted where it was last touched, so a move costs
 * the distance from the move before it, however deep the tree is.
 */
export class ForestOptimum {
  private readonly parent: Int32Array;
  /** What the subtree at a vertex would lose of its OPT without that vertex. */
  private readonly stake: Float64Array;

  constructor(private readonly graph: Graph) {
    this.parent = new Int32Array(graph.maxVertices).fill(NONE);
    this.stake = new Float64Array(graph.maxVertices);
  }

  /** What OPT would lose without this vertex. A new edge raises OPT by its weight less the stakes of its ends. */
  stakeOf(vertex: number): number {
    if (this.parent[vertex] !== NONE) this.rootAt(vertex);
    return this.stake[vertex];
  }

  areConnected(u: number, v: number): boolean {
    this.stakeOf(u);
    let root = v;
    for (; this.parent[root] !== NONE; this.graph.steps++) root = this.parent[root];
    return root === u;
  }

  /** Call before the graph gains an edge between two trees. Returns the rise of OPT. */
  link(u: number, v: number, weight: number): number {
    const offer = weight - this.stakeOf(v);
    const rise = offer - this.stakeOf(u);
    this.parent[v] = u;
    if (rise <= 0) return 0;
    this.stake[u] = offer;
    return rise;
  }

  /** Call after the graph has lost this edge. */
  cut(u: number, v: number): void {
    const upper = this.parent[v] === u ? u : v;
    this.parent[u ^ v ^ upper] = NONE;
    this.rootAt(upper);
  }

  private rootAt(root: number): void {
    const { parent, stake, graph } = this;
    const { newest, older, ends, weight } = graph;
    let top = NONE;
    for (let vertex = root; vertex !== NONE; ) {
      const above = parent[vertex];
      parent[vertex] = top;
      top = vertex;
      vertex = above;
    }
    for (let vertex = top; vertex !== NONE; vertex = parent[vertex]) {
      let most = 0;
      for (let end = newest[vertex]; end !== NONE; end = older[end]) {
        const child = ends[end ^ 1];
        if (child !== parent[vertex] && weight[end >> 1] - stake[child] > most)
          most = weight[end >> 1] - stake[child];
      }
      stake[vertex] = most;
      graph.steps += graph.degree[vertex];
    }
  }
}

export const NONE = -1;

/** The bare graph of a position, with each vertex's edges in a list. Edges leave in reverse order of arrival. */
export class Graph {
  size = 0;
  /** The ends of edge e are at 2e and 2e + 1. */
  readonly ends: Int32Array;
  readonly weight: Float64Array;
  readonly degree: Int32Array;
  /** A vertex's newest entry in `ends`, and from each entry the one before it at that vertex. */
  readonly newest: Int32Array;
  readonly older: Int32Array;
  /** Steps taken by whatever walks this graph. */
  steps = 0;

  constructor(
    readonly maxVertices: number,
    maxEdges: number,
  ) {
    this.ends = new Int32Array(2 * maxEdges);
    this.weight = new Float64Array(maxEdges);
    this.degree = new Int32Array(maxVertices);
    this.newest = new Int32Array(maxVertices).fill(NONE);
    this.older = new Int32Array(2 * maxEdges);
  }

  push(u: number, v: number, weight: number): void {
    this.weight[this.size] = weight;
    this.attach(2 * this.size, u);
    this.attach(2 * this.size + 1, v);
    this.size++;
  }

  pop(): void {
    this.size--;
    for (let end = 2 * this.size; end < 2 * this.size + 2; end++) {
      this.newest[this.ends[end]] = this.older[end];
      this.degree[this.ends[end]]--;
    }
  }

  has(u: number, v: number): boolean {
    if (this.degree[u] > this.degree[v]) return this.has(v, u);
    this.steps += this.degree[u];
    for (let end = this.newest[u]; end !== NONE; end = this.older[end]) {
      if (this.ends[end ^ 1] === v) return true;
    }
    return false;
  }

  /** The far end of a vertex's edge, counted from its newest. */
  neighbour(vertex: number, index: number): number {
    let end = this.newest[vertex];
    for (let skipped = 0; skipped < index; skipped++) end = this.older[end];
    this.steps += index;
    return this.ends[end ^ 1];
  }

  private attach(end: number, vertex: number): void {
    this.ends[end] = vertex;
    this.older[end] = this.newest[vertex];
    this.newest[vertex] = end;
    this.degree[vertex]++;
  }
}

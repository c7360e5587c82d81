/** The moves that the adversary has in a position on any graph. */
import { Board, type Playable } from '../board.js';
import type { NumberedEdge, Space } from '../space.js';

export class GraphMoves {
  /** By the number of edges on the board: how many vertices they touch, and in how many components. */
  private readonly vertexCounts: Int32Array;
  private readonly componentCounts: Int32Array;
  /** By the number of edges, a row with a name for each vertex's component. */
  private readonly components: Int32Array;
  /** By pair of vertices, for `endings` alone. */
  private readonly isBarred: Uint8Array;
  private readonly pairs: Int32Array;
  private readonly lists: Int32Array[] = [];
  private readonly width: number;

  constructor(
    private readonly space: Space,
    private readonly board: Playable,
    size: number,
  ) {
    this.width = board.degree.length;
    this.vertexCounts = new Int32Array(size + 1);
    this.componentCounts = new Int32Array(size + 1);
    this.components = new Int32Array((size + 1) * this.width).map((_, at) => at % this.width);
    this.isBarred = new Uint8Array(space.spec.on ? 0 : this.width ** 2);
    this.pairs = new Int32Array(this.isBarred.length);
  }

  /** New vertices take the next numbers, unless the graph is given. */
  get vertexCount(): number {
    return this.vertexCounts[this.board.edgeCount];
  }

  /** Takes in the board's last edge. Nothing need be done when that is undone. */
  note(): void {
    const { components, width } = this;
    const { ends, degree, edgeCount } = this.board;
    const u = ends[2 * edgeCount - 2];
    const v = ends[2 * edgeCount - 1];
    const row = edgeCount * width;
    const kept = components[row - width + u];
    const lost = components[row - width + v];
    const added = (degree[u] === 1 ? 1 : 0) + (degree[v] === 1 ? 1 : 0);
    this.vertexCounts[edgeCount] = this.vertexCounts[edgeCount - 1] + added;
    this.componentCounts[edgeCount] = this.componentCounts[edgeCount - 1] + added - (kept === lost ? 0 : 1);
    const named = this.space.spec.on ? width : Math.min(width, 2 * edgeCount);
    for (let vertex = 0; vertex < named; vertex++) {
      const name = components[row - width + vertex];
      components[row + vertex] = name === lost ? kept : name;
    }
  }

  edgeOf(move: number): NumberedEdge {
    const { on, weights } = this.space.spec;
    if (on) {
      const [u, v, weight] = on[move >> 1];
      return move & 1 ? [v, u, weight] : [u, v, weight];
    }
    const pair = Math.floor(move / weights.length);
    const names = this.vertexCount + 2;
    return [Math.floor(pair / names), pair % names, move % weights.length];
  }

  /** The pairs u < v that a last edge may join so as to leave one component, and then -1. Not for a given graph. */
  endings(): Int32Array {
    const { pairs, components, isBarred, vertexCount, width } = this;
    const { degree, ends, edgeCount } = this.board;
    const { graph, maxDegree } = this.space.spec;
    const isConnected = this.componentCounts[edgeCount] === 1;
    const row = edgeCount * width;
    let end = 0;
    for (let at = 0; at < 2 * edgeCount; at++) isBarred[ends[at] * width + ends[at ^ 1]] = 1;
    for (let u = 0; u < vertexCount; u++) {
      if (degree[u] >= maxDegree) continue;
      const first = isConnected && graph !== 'general' ? vertexCount : u + 1;
      for (let v = first; v < (isConnected ? vertexCount + 1 : vertexCount); v++) {
        const isOut = isConnected
          ? isBarred[u * width + v] === 1
          : components[row + u] === components[row + v];
        if (isOut || degree[v] >= maxDegree) continue;
        pairs[end++] = u;
        pairs[end++] = v;
      }
    }
    for (let at = 0; at < 2 * edgeCount; at++) isBarred[ends[at] * width + ends[at ^ 1]] = 0;
    pairs[end] = -1;
    return pairs;
  }

  /** Quadruples (move, u, v, weight) in the order of the moves, and then -1. It lasts until the board is this size again. */
  list(leftAfter: number): Int32Array {
    const { on, weights } = this.space.spec;
    const { edgeCount } = this.board;
    this.lists[edgeCount] ??= new Int32Array(
      1 + 4 * (on ? 2 * on.length : (2 * edgeCount + 2) ** 2 * weights.length),
    );
    const list = this.lists[edgeCount];
    let end = 0;
    const offer = (move: number, u: number, v: number, weight: number, isSwapped: boolean): void => {
      if (isSwapped && this.repeats(u, v, weight)) return;
      list[end++] = move;
      list[end++] = u;
      list[end++] = v;
      list[end++] = weight;
    };
    if (on) {
      on.forEach(([u, v, weight], index) => {
        if (this.mayArrive(u, v, leftAfter)) offer(2 * index, u, v, weight, false);
        if (this.mayArrive(v, u, leftAfter)) offer(2 * index + 1, v, u, weight, true);
      });
    } else {
      const count = this.vertexCount;
      // New vertices are all alike, so only the next ones are tried.
      for (let u = 0; u <= count; u++) {
        for (let v = u < count ? 0 : count + 1; v <= (u < count ? count : count + 1); v++) {
          if (u === v || !this.mayArrive(u, v, leftAfter)) continue;
          for (let weight = 0; weight < weights.length; weight++)
            offer((u * (count + 2) + v) * weights.length + weight, u, v, weight, v < u);
        }
      }
    }
    list[end] = -1;
    return list;
  }

  private mayArrive(u: number, v: number, leftAfter: number): boolean {
    const { board } = this;
    const { degree, edgeCount } = board;
    const { graph, maxDegree } = this.space.spec;
    if (degree[u] >= maxDegree || degree[v] >= maxDegree) return false;
    // A lone new end is always v.
    if (degree[u] === 0 && (degree[v] > 0 || (graph === 'tree' && edgeCount > 0))) return false;
    const closesCycle = this.areLinked(u, v);
    if (closesCycle && !this.mayClose(u, v)) return false;
    // Under a local rule the worst component is an instance of its own, so only connected graphs need scoring.
    const added = degree[u] === 0 ? 1 : degree[v] === 0 || closesCycle ? 0 : -1;
    return !(board instanceof Board) || this.componentCounts[edgeCount] + added - 1 <= leftAfter;
  }

  private areLinked(u: number, v: number): boolean {
    const row = this.board.edgeCount * this.width;
    return this.components[row + u] === this.components[row + v];
  }

  private mayClose(u: number, v: number): boolean {
    const { ends, edgeCount } = this.board;
    for (let end = 0; end < 2 * edgeCount; end++) if (ends[end] === u && ends[end ^ 1] === v) return false;
    return this.space.spec.graph === 'general';
  }

  /** Whether the edge leads to the very position that it does the other way round, which is an earlier move. */
  private repeats(u: number, v: number, weight: number): boolean {
    const { board } = this;
    if (!(board instanceof Board) || board.degree[v] === 0) return false;
    return board.transitions.isSymmetric(board.view[u], board.view[v], weight);
  }
}

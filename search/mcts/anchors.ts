import { doubleAt, rungOf } from './ladder.js';

/**
 * Under `--weights any`, a line that is played elsewhere keeps each weight in proportion to its anchor, which lets a
 * motif grow geometrically. An edge's anchor is the weight of the oldest edge at its ends, the heavier if both have
 * one, or else of the first edge of all.
 */
export class Anchors {
  /** By edge. */
  readonly weights: Float64Array;
  /** The oldest edge at each vertex. An entry counts only if that edge is still there and touches the vertex. */
  private readonly oldest: Int32Array;

  constructor(
    private readonly moves: Int32Array,
    maxVertices: number,
  ) {
    this.weights = new Float64Array(moves.length / 3);
    this.oldest = new Int32Array(maxVertices);
  }

  /** The anchor of an edge between these vertices, after the first `size` moves, which have all been noted. */
  after(size: number, u: number, v: number): number {
    if (size === 0) return 1;
    const code = Math.max(this.oldestWeight(size, u), this.oldestWeight(size, v));
    return doubleAt(rungOf(code || this.moves[2]));
  }

  /** Call for each edge of the moves in turn. */
  note(edge: number): void {
    const [u, v] = [this.moves[3 * edge], this.moves[3 * edge + 1]];
    this.weights[edge] = this.after(edge, u, v);
    if (this.oldestWeight(edge, u) === 0) this.oldest[u] = edge;
    if (this.oldestWeight(edge, v) === 0) this.oldest[v] = edge;
  }

  private oldestWeight(size: number, vertex: number): number {
    const at = 3 * this.oldest[vertex];
    const { moves } = this;
    return at < 3 * size && (moves[at] === vertex || moves[at + 1] === vertex) ? moves[at + 2] : 0;
  }
}

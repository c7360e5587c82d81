/**
 * A bound on how far the remaining moves can lower a growing tree's cost, where cost = perAlg·ALG − perOpt·OPT.
 *
 * Each vertex is given a future of its own: it gets children, which do the same, and between its moves its neighbours
 * may change its edges in any way that the closure lists, for free. A change in ALG is charged to the vertex whose move
 * made it. Every real continuation is one such future for each vertex, with the same total, so the least total over
 * all futures and all matchings is a lower bound. A future with an illegal response costs −∞, and is never pruned.
 */
import type { Space } from '../space.js';
import { NEW } from '../transitions.js';
import type { Closure } from './closure.js';
import type { Tree } from './tree.js';

export class Outlook {
  /** By moves left: the most that they can lower the cost of any position, as a number that is at most 0. */
  readonly anywhere: Float64Array;
  /** By view and moves: the least cost of a future that leaves the vertex unmatched, and of any future. */
  private readonly unmatched: Float64Array;
  private readonly any: Float64Array;
  private readonly subtreeUnmatched: Float64Array;
  private readonly subtreeAny: Float64Array;
  private readonly edgeValue: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly space: Space,
    private readonly closure: Closure,
    size: number,
    private readonly perAlg: number,
    perOpt: number,
  ) {
    this.stride = size;
    this.edgeValue = space.wholeWeights.map((weight) => weight * perOpt);
    const cells = closure.views.reduce((most, view) => Math.max(most, view + 1), 0) * size;
    this.unmatched = new Float64Array(cells);
    this.any = new Float64Array(cells);
    this.subtreeUnmatched = new Float64Array((size + 1) * size);
    this.subtreeAny = new Float64Array((size + 1) * size);
    this.anywhere = new Float64Array(size);
    for (let moves = 1; moves < size; moves++) this.fill(moves);
  }

  /** No continuation of the tree by up to `moves` moves has a lower cost. */
  leastCost(tree: Tree, moves: number): number {
    const { subtreeUnmatched: unmatched, subtreeAny: any, stride, edgeValue } = this;
    const { order, parent, upEnd, vertexCount, board } = tree;
    const width = moves + 1;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const from = board.view[vertex] * stride;
      for (let j = 0; j < width; j++) {
        unmatched[vertex * width + j] = this.unmatched[from + j];
        any[vertex * width + j] = this.any[from + j];
      }
    }
    for (let i = vertexCount - 1; i > 0; i--) {
      const child = order[i] * width;
      const above = parent[order[i]] * width;
      const value = edgeValue[board.weight[upEnd[order[i]] >> 1]];
      // Downwards, so that each total is made from entries that this child has not yet changed.
      for (let total = moves; total >= 0; total--) {
        let leastUnmatched = 0;
        let leastAny = 0;
        for (let j = 0; j <= total; j++) {
          const restUnmatched = unmatched[above + total - j];
          const apart = any[above + total - j] + any[child + j];
          const matched = restUnmatched + unmatched[child + j] - value;
          const spared = restUnmatched + any[child + j];
          if (spared < leastUnmatched) leastUnmatched = spared;
          if (apart < leastAny) leastAny = apart;
          if (matched < leastAny) leastAny = matched;
        }
        unmatched[above + total] = leastUnmatched;
        any[above + total] = leastAny;
      }
    }
    return this.perAlg * board.alg + any[moves];
  }

  private fill(moves: number): void {
    const { unmatched, any, stride, edgeValue, anywhere } = this;
    const { views, answered, nudges } = this.closure;
    // Views past `answered` first appear after the last move, so their futures are empty. NEW is never a tree's vertex.
    for (let index = 1; index < answered; index++) {
      let leastUnmatched = 0;
      let leastAny = 0;
      for (let weight = 0; weight < edgeValue.length; weight++) {
        const { illegal, gain, u, v } = this.space.transitions.respond(views[index], NEW, weight);
        const cost = illegal ? -Infinity : this.perAlg * gain;
        for (let own = 0; own < moves; own++) {
          const self = u * stride + own;
          const child = v * stride + moves - 1 - own;
          const matched = unmatched[self] + unmatched[child] - edgeValue[weight];
          leastUnmatched = Math.min(leastUnmatched, cost + unmatched[self] + any[child]);
          leastAny = Math.min(leastAny, cost + Math.min(any[self] + any[child], matched));
        }
      }
      unmatched[views[index] * stride + moves] = leastUnmatched;
      any[views[index] * stride + moves] = leastAny;
      anywhere[moves] = Math.min(anywhere[moves], leastAny);
    }
    for (let isFalling = true; isFalling; ) {
      isFalling = false;
      for (let i = nudges.length - 2; i >= 0; i -= 2) {
        const before = nudges[i] * stride + moves;
        const after = nudges[i + 1] * stride + moves;
        if (unmatched[after] >= unmatched[before] && any[after] >= any[before]) continue;
        unmatched[before] = Math.min(unmatched[before], unmatched[after]);
        any[before] = Math.min(any[before], any[after]);
        isFalling = true;
      }
    }
    for (let j = 1; j < moves; j++)
      anywhere[moves] = Math.min(anywhere[moves], anywhere[j] + anywhere[moves - j]);
  }
}

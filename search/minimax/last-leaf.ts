/**
 * Nearly all the positions of a sweep have one move left, which can only be a new leaf. Most of them are far from the
 * bar, and this shows that from the position before, with no move made.
 */
import { KnownNumbers } from '../known-numbers.js';
import type { Space } from '../space.js';
import type { Transition } from '../transitions.js';
import type { Bar } from './bar.js';
import type { Tree } from './tree.js';

export class LastLeaf {
  /** By view: the least that a leaf there adds to the cost if OPT gains its whole weight. */
  private readonly costs: KnownNumbers = new KnownNumbers();
  private readonly lightest: number;
  private readonly maxDegree: number;
  /** The least of those costs on the board, and the least if OPT gains only what it would now. */
  private least = 0;
  private leastNow = 0;

  constructor(
    private readonly space: Space,
    private readonly tree: Tree,
    private readonly bar: Bar,
  ) {
    this.lightest = space.wholeWeights[0];
    this.maxDegree = space.spec.maxDegree;
  }

  /** Looks over the tree, with what OPT would lose without each vertex, and so many vertices `beside` it. */
  survey(loss: Float64Array, beside: number): void {
    const { vertexCount, board } = this.tree;
    let least = Infinity;
    let leastNow = Infinity;
    for (let vertex = 0; vertex < vertexCount + beside; vertex++) {
      if (board.degree[vertex] >= this.maxDegree) continue;
      const cost = this.costAt(board.view[vertex]);
      const now = cost + this.spared(loss, vertex, 0);
      if (cost < least) least = cost;
      if (now < leastNow) leastNow = now;
    }
    this.least = least;
    this.leastNow = leastNow;
  }

  /**
   * Whether, after a join of `u` and `v`, every leaf is sure to be legal and to add at least `needed` to the cost.
   * `unused` is the part of the join's weight that OPT does not gain. No vertex's loss falls by more than that.
   */
  adds(
    needed: number,
    transition: Transition,
    u: number,
    v: number,
    loss: Float64Array,
    unused: number,
  ): boolean {
    if (this.least < needed && this.leastNow - this.bar.perOpt * unused < needed) return false;
    const { board } = this.tree;
    const { changes } = transition;
    for (let i = 0; i < changes.length; i += 3) {
      const far = board.farEnd(changes[i] === 0 ? u : v, changes[i + 1]);
      const vertex = board.ends[far];
      if (board.degree[vertex] >= this.maxDegree) continue;
      const cost = this.costAt(
        board.transitions.relabel(board.view[vertex], board.slot[far], changes[i + 2]),
      );
      if (cost < needed && cost + this.spared(loss, vertex, unused) < needed) return false;
    }
    return (
      (board.degree[u] + 1 >= this.maxDegree ||
        this.costAt(transition.u) + this.spared(loss, u, unused) >= needed) &&
      (board.degree[v] + 1 >= this.maxDegree ||
        this.costAt(transition.v) + this.spared(loss, v, unused) >= needed)
    );
  }

  /** The part of a leaf's weight that OPT is sure not to gain, as a cost. */
  private spared(loss: Float64Array, vertex: number, unused: number): number {
    const left = vertex < this.tree.vertexCount ? loss[vertex] - unused : 0;
    return left <= 0 ? 0 : this.bar.perOpt * Math.min(left, this.lightest);
  }

  private costAt(view: number): number {
    const known = this.costs.get(view);
    return Number.isNaN(known) ? this.learn(view) : known;
  }

  private learn(view: number): number {
    const { transitions, wholeWeights } = this.space;
    let least = Infinity;
    for (let weight = 0; weight < wholeWeights.length; weight++) {
      const gain = transitions.leafGain(view, weight);
      least = Math.min(
        least,
        gain === -Infinity ? gain : this.bar.perAlg * gain - this.bar.perOpt * wholeWeights[weight],
      );
    }
    return this.costs.set(view, least);
  }
}

import { impureRule } from '../../engine/ask/ask.js';
import { Fraction, show, toDouble } from '../../engine/rational.js';
import type { WeightChooser } from './chooser.js';
import { costOf } from './cost.js';
import { mix } from './dice.js';
import { NONE } from './graph.js';
import type { Landmark, Landmarks, Visit } from './landmarks.js';
import { sizeOf } from './line.js';
import { DOUBT, type PlayoutPosition } from './position.js';
import { isWorse, LEAST_GAIN, type Records, TASK_LEARNING, TASK_STEPS, withFind } from './task.js';
import { ROOT, type SearchTree } from './tree.js';

/** With inexact weights, how many ties in doubles one task settles exactly. Most are true ties. */
const TIES_SETTLED = 200;

/** Moves one position about the search tree and beyond it, and notes what it passes. */
export class Walker implements Visit {
  /** The most edges that this playout may have. */
  limit = 0;
  /** The node of the worst legal instance, or NONE. */
  recordNode = NONE;
  /** The lowest ratio since `begin`. */
  lowest = Infinity;

  /** The nodes of the position's prefixes, as far as `depthInTree`. */
  private readonly path: Int32Array;
  private depthInTree = 0;
  /** This playout's best attempt on the record, or the record itself. */
  private contender = { node: NONE, ratio: Infinity, size: 0 };
  private found: Records | undefined;
  private tiesLeft: number;
  private readonly stakeScale: number;
  private readonly doubt: number;
  /** That of the vertex on offer. */
  private unit = 1;

  constructor(
    readonly position: PlayoutPosition,
    private readonly tree: SearchTree,
    private readonly landmarks: Landmarks,
    private records: Records,
    readonly chooser?: WeightChooser,
  ) {
    const { isExact } = position.weighing;
    this.path = new Int32Array(position.space.spec.maxEdges + 1);
    this.tiesLeft = isExact || chooser ? 0 : TIES_SETTLED;
    this.doubt = isExact ? 0 : chooser ? LEAST_GAIN : DOUBT;
    this.stakeScale = isExact ? 1 : chooser ? 4 : 2 ** 20;
    if (records.worst) this.setRecord(tree.insert(records.worst.line), records.worst.ratio);
  }

  get size(): number {
    return this.position.size;
  }

  get alg(): number {
    return this.position.alg / this.unit;
  }

  get opt(): number {
    return this.position.opt / this.unit;
  }

  get cost(): number {
    return costOf(this.position.alg, this.position.opt, this.landmarks.bar);
  }

  get isFull(): boolean {
    const { size, graph, learning } = this.position;
    // One playout of a slow rule could outlast its task, so well past the task's end the adversary stops.
    return size >= this.limit || graph.steps > 1.6 * TASK_STEPS || learning > 1.2 * TASK_LEARNING;
  }

  /** The node of the first `size` edges, which is added to the tree if need be. */
  node(size: number = this.position.size): number {
    const { path } = this;
    const { moves } = this.position;
    for (; this.depthInTree < size; this.depthInTree++) {
      const at = 3 * this.depthInTree;
      path[this.depthInTree + 1] = this.tree.child(
        path[this.depthInTree],
        moves[at],
        moves[at + 1],
        moves[at + 2],
      );
    }
    return path[size];
  }

  /** Sets up a node's position, keeping the edges that it has in common with the present one. */
  goTo(node: number): void {
    const { tree, path, position } = this;
    const depth = tree.depth(node);
    let shared = depth;
    for (
      let above = node;
      above !== ROOT && (shared > this.depthInTree || path[shared] !== above);
      shared--
    ) {
      path[shared] = above;
      above = tree.parent(above);
    }
    position.truncate(shared);
    for (let next = shared + 1; next <= depth; next++) {
      if (!position.play(tree.u(path[next]), tree.v(path[next]), tree.weight(path[next])))
        throw impureRule(position.space.rule, 'an instance played out differently a second time');
    }
    this.depthInTree = depth;
  }

  truncate(size: number): void {
    this.position.truncate(size);
    this.depthInTree = Math.min(this.depthInTree, size);
  }

  begin(horizon: number): void {
    const { fault } = this.records;
    // After an illegal move only shorter instances matter.
    this.limit = fault ? Math.min(horizon, sizeOf(fault) - 1) : horizon;
    this.lowest = Infinity;
    this.found = undefined;
  }

  /**
   * Plays an edge and scores the new position. False if the edge may not come, or draws an illegal response.
   * With a chooser, `wish` is what it is asked for, and `anchor` is as it takes it. Otherwise it is the weight.
   */
  step(u: number, v: number, wish: number, anchor = 1): boolean {
    const { position } = this;
    if (this.isFull || !position.allows(u, v)) return false;
    this.offer(u);
    this.offer(v);
    const weight = this.chooser ? this.chooser.choose(u, v, wish, anchor, this.landmarks.bar) : wish;
    if (!position.play(u, v, weight)) {
      this.found = { fault: position.line(position.size + 1) };
      this.limit = position.size;
      return false;
    }
    const ratio = position.nearRatio();
    if (ratio < this.lowest) this.lowest = ratio;
    if (ratio <= this.contender.ratio + DOUBT) this.contend(ratio);
    return true;
  }

  /** Before an edge that is to pass a threshold, some playouts try a leaf that just fails to, and keep it if it pays. */
  pad(vertex: number, wish: number, anchor?: number): void {
    const twin = this.chooser?.twinOf(wish);
    if (twin === undefined) return;
    const { cost, size } = this;
    if (this.step(vertex, this.position.fresh[size], twin, anchor) && this.cost >= cost) this.truncate(size);
  }

  /** Ends a playout, and returns the records that it set. */
  end(): Records | undefined {
    const { position, contender } = this;
    if (contender.node !== this.recordNode) {
      this.goTo(contender.node);
      const worst = { line: position.line(), ratio: show(position.exactRatio()) };
      if (isWorse(worst, this.records.worst)) {
        this.found = { ...this.found, worst };
        this.setRecord(contender.node, worst.ratio);
      } else if (this.records.worst) {
        this.setRecord(this.recordNode, this.records.worst.ratio);
      }
    }
    if (this.found) this.records = withFind(this.records, this.found);
    return this.found;
  }

  /** The cheapest known position of this size with a vertex that can stand in for this one. */
  standIn(vertex: number, size: number): Landmark | undefined {
    return this.landmarks.like(this.position.viewKey(vertex), this.stakeKey(vertex), size);
  }

  private stakeKey(vertex: number, unit: number = this.position.unitAt(vertex)): number {
    return (this.position.stakeOf(vertex) / unit) * this.stakeScale;
  }

  private offer(vertex: number): void {
    const { position } = this;
    if (position.graph.degree[vertex] === 0) return;
    this.unit = position.unitAt(vertex);
    const view = position.viewKey(vertex, this.unit);
    // In a given graph, vertices that look alike have different edges still to come.
    const key = position.space.spec.on ? mix(view, vertex) : view;
    this.landmarks.offer(this, vertex, key, this.stakeKey(vertex, this.unit));
  }

  private contend(ratio: number): void {
    const { contender, size, doubt } = this;
    if (ratio > contender.ratio + doubt) return;
    if (ratio >= contender.ratio - doubt && size >= contender.size) {
      if (this.tiesLeft === 0 || contender.node !== this.recordNode) return;
      this.tiesLeft--;
    }
    this.contender = { node: this.node(), ratio, size };
  }

  private setRecord(node: number, exact: string): void {
    const ratio = toDouble(new Fraction(exact));
    this.recordNode = node;
    this.contender = { node, ratio, size: this.tree.depth(node) };
    this.landmarks.bar = ratio;
  }
}

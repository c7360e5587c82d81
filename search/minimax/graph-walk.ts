/** The walk for what is not one tree under a local rule: general graphs, global rules, and a user's own graph. */
import { optimum } from '../../engine/optimum.js';
import { Fraction, toDouble } from '../../engine/rational.js';
import { Board, edgesOf, type Playable } from '../board.js';
import { GlobalBoard } from '../global-board.js';
import type { NumberedEdge, Space } from '../space.js';
import { GraphKey } from './graph-key.js';
import type { MinimaxTask, Score } from './task.js';
import { Walk } from './walk.js';

/** Far above the error of a ratio in doubles. Anything this close to the bar is settled in exact integers. */
const DOUBT = 1e-9;

export class GraphWalk extends Walk {
  private readonly board: Playable;
  /** Absent for a global rule, which can tell any two positions apart. */
  private readonly keys: GraphKey | undefined;
  private readonly vertexLimit: number;
  private readonly isMatched: Uint8Array;
  private readonly componentsByDepth: Int32Array[];
  /** The bar, in units of share. */
  private readonly bar: number;

  constructor(
    private readonly space: Space,
    task: MinimaxTask,
    memory: SharedArrayBuffer,
  ) {
    super(task, memory);
    const { size, bar } = task;
    this.vertexLimit = space.spec.on?.reduce((most, [u, v]) => Math.max(most, u + 1, v + 1), 0) ?? 2 * size;
    this.board = new (space.rule.scope === 'global' ? GlobalBoard : Board)(space, this.vertexLimit, size);
    this.keys = this.board instanceof Board ? new GraphKey(this.board) : undefined;
    this.isMatched = new Uint8Array(this.vertexLimit);
    this.componentsByDepth = Array.from({ length: size }, () => new Int32Array(this.vertexLimit));
    this.bar = bar ? toDouble(new Fraction(BigInt(bar.alg), BigInt(bar.opt))) : -Infinity;
  }

  protected enter(path: readonly number[]): void {
    for (const move of path) this.board.make(...this.edgeOf(move, this.vertexCount()));
  }

  protected leave(): void {
    while (this.board.edgeCount > 0) this.board.undo();
  }

  protected expand(from: number): void {
    const { board, keys } = this;
    const { on, weights } = this.space.spec;
    const leftAfter = this.task.size - board.edgeCount - 1;
    const vertexCount = this.vertexCount();
    const component = this.componentsByDepth[board.edgeCount];
    const components = this.findComponents(component);
    const opt = leftAfter === 0 ? this.heaviestMatching(board.edgeCount) : 0;
    const moveCount = on ? 2 * on.length : (vertexCount + 2) ** 2 * weights.length;
    this.positions++;

    for (let move = from; move < moveCount; move++) {
      const [u, v, weight] = this.edgeOf(move, vertexCount);
      if (!this.mayArrive(u, v, vertexCount, component)) continue;
      // Under a local rule the worst component is an instance of its own, so only connected graphs need scoring.
      const joins =
        board.degree[v] === 0 ? (board.degree[u] === 0 ? -1 : 0) : component[u] === component[v] ? 0 : 1;
      if (keys && components - joins - 1 > leftAfter) continue;
      if (board.make(u, v, weight)) {
        if (leftAfter === 0) this.score(move, opt);
        else this.visit(move, leftAfter);
        board.undo();
      } else if (leftAfter === 0) {
        this.report(move, [...edgesOf(board), [u, v, weight]]);
      }
      if (!this.isStopped) this.tick();
      if (this.isStopped) {
        this.postpone(move + 1);
        return;
      }
    }
  }

  private edgeOf(move: number, vertexCount: number): NumberedEdge {
    const { on, weights } = this.space.spec;
    if (on) {
      const [u, v, weight] = on[move >> 1];
      return move & 1 ? [v, u, weight] : [u, v, weight];
    }
    const pair = Math.floor(move / weights.length);
    return [Math.floor(pair / (vertexCount + 2)), pair % (vertexCount + 2), move % weights.length];
  }

  private mayArrive(u: number, v: number, vertexCount: number, component: Int32Array): boolean {
    const { degree, ends, edgeCount } = this.board;
    const { on, graph, maxDegree } = this.space.spec;
    if (u === v || degree[u] >= maxDegree || degree[v] >= maxDegree) return false;
    const [isNewU, isNewV] = [u >= vertexCount || degree[u] === 0, v >= vertexCount || degree[v] === 0];
    // New vertices are all alike unless the graph is given, and a lone new end is always v.
    if (isNewU)
      return isNewV && (graph !== 'tree' || edgeCount === 0) && (!!on || (u === vertexCount && v === u + 1));
    if (isNewV) return !!on || v === vertexCount;
    if (component[u] !== component[v]) return true;
    if (graph !== 'general') return false;
    for (let end = 0; end < 2 * edgeCount; end++) if (ends[end] === u && ends[end ^ 1] === v) return false;
    return true;
  }

  private visit(move: number, edgesLeft: number): void {
    const { keys } = this;
    if (keys) {
      if (!this.space.spec.on) keys.renumber(this.vertexCount());
      keys.write(this.key);
      if (this.isCleared()) return;
    }
    this.descend(move, keys ? edgesLeft : 0);
  }

  /** Scores the last edge, which has just been made. `before` is OPT without it. */
  private score(move: number, before: number): void {
    const { board, isMatched, space, task } = this;
    const last = board.edgeCount - 1;
    const weight = space.wholeWeights[board.weight[last]];
    const reach = this.bar + DOUBT * space.rule.denominator;
    if (!task.bar || board.alg > reach * (before + weight)) return;
    const [u, v] = [board.ends[2 * last], board.ends[2 * last + 1]];
    isMatched[u] = isMatched[v] = 1;
    const nearOpt = Math.max(before, weight + this.heaviestMatching(last));
    isMatched[u] = isMatched[v] = 0;
    if (board.alg > reach * nearOpt) return;

    const [alg, opt] = space.isExact ? [BigInt(board.alg), BigInt(nearOpt)] : this.exactTotals();
    const [top, bottom] = opt === 0n ? [BigInt(space.rule.denominator), 1n] : [alg, opt];
    const cost = top * BigInt(task.bar.opt) - bottom * BigInt(task.bar.alg);
    const score: Score = { alg: String(alg), opt: String(opt) };
    if (cost < (task.orEqual ? 1n : 0n)) this.report(move, edgesOf(board), score);
  }

  private exactTotals(): [alg: bigint, opt: bigint] {
    const { board, space } = this;
    const edges = edgesOf(board).map(([u, v, weight]) => ({
      u,
      v,
      weight: new Fraction(space.bigWeights[weight], 1n),
    }));
    const alg = edges.reduce((sum, { weight }, edge) => sum + weight.n * BigInt(board.shareOf(edge)), 0n);
    return [alg, optimum(this.vertexLimit, edges).weight.n];
  }

  /** Among the first `count` edges, away from the matched vertices. Sizes that minimax reaches have few matchings. */
  private heaviestMatching(count: number): number {
    const { isMatched } = this;
    const { ends, weight } = this.board;
    let most = 0;
    for (let edge = count - 1; edge >= 0; edge--) {
      const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
      if (isMatched[u] || isMatched[v]) continue;
      isMatched[u] = isMatched[v] = 1;
      most = Math.max(most, this.space.wholeWeights[weight[edge]] + this.heaviestMatching(edge));
      isMatched[u] = isMatched[v] = 0;
    }
    return most;
  }

  private vertexCount(): number {
    const { ends, edgeCount } = this.board;
    if (this.space.spec.on) return this.vertexLimit;
    let count = 0;
    for (let end = 0; end < 2 * edgeCount; end++) count = Math.max(count, ends[end] + 1);
    return count;
  }

  /** Names each touched vertex's component, and returns how many there are. */
  private findComponents(component: Int32Array): number {
    const { ends, edgeCount } = this.board;
    const rootOf = (vertex: number): number =>
      component[vertex] === vertex ? vertex : rootOf(component[vertex]);
    let count = 0;
    for (let end = 0; end < 2 * edgeCount; end++) component[ends[end]] = -1;
    for (let end = 0; end < 2 * edgeCount; end++) {
      if (component[ends[end]] < 0) count++;
      component[ends[end]] = ends[end];
    }
    for (let end = 0; end < 2 * edgeCount; end += 2) {
      const [a, b] = [rootOf(ends[end]), rootOf(ends[end + 1])];
      if (a !== b) count--;
      component[b] = a;
    }
    for (let end = 0; end < 2 * edgeCount; end++) component[ends[end]] = rootOf(ends[end]);
    return count;
  }
}

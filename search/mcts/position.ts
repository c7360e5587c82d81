/** A position as MCTS needs it: the rule's board, the score of every prefix, and a count of the work done. */

import { stateKey } from '../../engine/ask/state.js';
import { type ClassOfGraphs, classOf } from '../../engine/game/graph-class.js';
import { optimum } from '../../engine/matching/optimum.js';
import { Fraction, ratioOf } from '../../engine/rational.js';
import { Board } from '../board.js';
import { DirectBoard } from '../direct-board.js';
import type { Space } from '../space.js';
import { Anchors } from './anchors.js';
import { plainRatio } from './cost.js';
import { type CyclicOptimum, UnweightedOptimum, WeightedOptimum } from './cyclic-optimum.js';
import { mix } from './dice.js';
import { ForestOptimum } from './forest-optimum.js';
import { Graph, NONE } from './graph.js';
import { hasAnyWeights } from './ladder.js';
import { LadderBoard } from './ladder-board.js';
import { type Line, toLine } from './line.js';
import { withRoom } from './room.js';
import { Sides } from './sides.js';
import { type Weighing, weighingOf } from './weighing.js';

/**
 * Prices in steps, each of about 10 ns. Work is counted and never timed, so that where a task ends depends on
 * the task alone. For the same reason a transition is charged once a task, however warm the thread's table is.
 */
const PRICE = {
  move: 30,
  transition: 7000,
  liveEdge: 900,
  globalMove: 4000,
  globalEdge: 250,
  exactEdge: 600,
};

/** Far above the error of a ratio in doubles. Where weights are inexact, anything this close is settled exactly. */
export const DOUBT = 1e-9;

export class PlayoutPosition {
  size = 0;
  readonly graph: Graph;
  readonly graphClass: ClassOfGraphs;
  readonly board: Board | DirectBoard;
  readonly weighing: Weighing;
  /** Only under `--weights any`. */
  readonly anchors: Anchors | undefined;
  /** u, v and the weight for each edge, as the rule saw them. An illegal edge follows the last. */
  readonly moves: Int32Array;

  /** By the number of edges: the first vertex number that is not in use. */
  readonly fresh: Int32Array;
  /** The steps that running the rule would take a thread that knew nothing of it. */
  learning = 0;

  /** OPT by the number of edges. Past the first cycle it is NONE until it is asked for. */
  private readonly optima: Float64Array;
  private readonly forest: ForestOptimum;
  private readonly cyclic: CyclicOptimum;
  /** Only for a class that has cycles, and yet refuses some edges between old vertices. */
  private readonly sides: Sides | undefined;
  /** The index of the edge that closed the first cycle, or NONE. */
  private firstCycle = NONE;
  private isCharged: Uint8Array = new Uint8Array(1024);

  constructor(
    readonly space: Space,
    readonly maxEdges: number = space.spec.maxEdges,
  ) {
    const { on } = space.spec;
    const maxVertices = on?.reduce((most, [u, v]) => Math.max(most, u + 1, v + 1), 0) ?? 2 * maxEdges + 2;
    this.graph = new Graph(maxVertices, maxEdges);
    this.graphClass = classOf(space.spec.graph);
    const joinsAnyPair = (['join', 'even-cycle', 'odd-cycle'] as const).every((kind) =>
      this.graphClass.allows(kind),
    );
    if (this.graphClass.hasCycles && !joinsAnyPair) this.sides = new Sides(this.graph);
    this.moves = new Int32Array(3 * maxEdges);
    this.optima = new Float64Array(maxEdges + 1);
    this.fresh = new Int32Array(maxEdges + 1);
    this.weighing = weighingOf(space);
    if (hasAnyWeights(space.spec)) {
      this.board = new LadderBoard(space, maxVertices, this);
      this.anchors = new Anchors(this.moves, maxVertices);
    } else
      this.board = new (space.rule.scope === 'global' ? DirectBoard : Board)(space, maxVertices, maxEdges);
    this.forest = new ForestOptimum(this.graph);
    this.cyclic = this.weighing.isUniform
      ? new UnweightedOptimum(this.graph)
      : new WeightedOptimum(this.weighing, this.graph, this.moves);
  }

  get alg(): number {
    return this.board.alg;
  }

  /** OPT times the denominator, so that the ratio is `alg / opt`. */
  get opt(): number {
    const { optima, size } = this;
    if (optima[size] === NONE) optima[size] = this.cyclic.value();
    return optima[size] * this.space.rule.denominator;
  }

  /** All the work so far, in steps. */
  get work(): number {
    return this.graph.steps + this.learning;
  }

  /** Whether the class of graphs and the limit on degrees let this edge come next. */
  allows(u: number, v: number): boolean {
    const { graph, graphClass, sides } = this;
    const { degree } = graph;
    const { maxDegree } = this.space.spec;
    if (u === v || degree[u] >= maxDegree || degree[v] >= maxDegree) return false;
    if (degree[u] === 0 || degree[v] === 0)
      return degree[u] + degree[v] > 0 || this.size === 0 || graphClass.allows('separate');
    if (!graphClass.hasCycles) return graphClass.allows('join') && !this.forest.areConnected(u, v);
    return (!sides || graphClass.allows(sides.kindOf(u, v))) && !graph.has(u, v);
  }

  /** Plays an edge that is allowed. On an illegal response it returns false and the position stays. */
  play(u: number, v: number, weight: number): boolean {
    const { graph, moves, size } = this;
    if (graph.degree[u] === 0 && graph.degree[v] > 0) return this.play(v, u, weight);
    moves[3 * size] = u;
    moves[3 * size + 1] = v;
    moves[3 * size + 2] = weight;
    if (!this.respond(u, v, weight)) return false;

    const mayClose = this.firstCycle === NONE && this.graphClass.hasCycles && graph.degree[v] > 0;
    if (mayClose && this.forest.areConnected(u, v)) this.firstCycle = size;
    this.anchors?.note(size);
    const whole = this.weighing.double(weight);
    const rise = this.firstCycle === NONE ? this.forest.link(u, v, whole) : 0;
    graph.push(u, v, whole);
    this.sides?.link(u, v);
    this.optima[size + 1] = this.firstCycle === NONE ? this.optima[size] + rise : NONE;
    this.fresh[size + 1] = Math.max(this.fresh[size], u + 1, v + 1);
    this.size++;
    return true;
  }

  /** The share that an edge would get, or NONE for an illegal response. The position stays. */
  shareIfPlayed(u: number, v: number, weight: number): number {
    const { board, graph } = this;
    if (graph.degree[u] === 0 && graph.degree[v] > 0) return this.shareIfPlayed(v, u, weight);
    if (!this.respond(u, v, weight)) return NONE;
    const share = board.shareOf(this.size);
    board.undo();
    return share;
  }

  /** Takes back all but the first `size` edges. */
  truncate(size: number): void {
    const { graph, moves } = this;
    const isShorter = size < this.size;
    while (this.size > size) {
      const edge = --this.size;
      this.board.undo();
      graph.pop();
      this.sides?.undo();
      if (this.firstCycle === NONE) this.forest.cut(moves[3 * edge], moves[3 * edge + 1]);
      else if (this.firstCycle === edge) this.firstCycle = NONE;
    }
    if (isShorter) this.cyclic.forget();
  }

  /** A hash of what the rule sees at a vertex, the same on every thread. */
  viewKey(vertex: number, unit: number = this.unitAt(vertex)): number {
    const { board, graph } = this;
    if (board instanceof Board) return board.transitions.views[board.view[vertex]].key[0];
    if (board instanceof LadderBoard) return board.viewKey(vertex, unit);
    const states = board.statesAt(vertex).map(stateKey).join('\n');
    let key = graph.degree[vertex];
    for (let at = 0; at < states.length; at++) key = mix(key, states.charCodeAt(at));
    for (let end = graph.newest[vertex]; end !== NONE; end = graph.older[end])
      key = mix(key, board.shareOf(end >> 1));
    return key;
  }

  /** What to measure weights by, to compare this vertex with one of another position. A menu has one scale. */
  unitAt(vertex: number): number {
    if (!(this.board instanceof LadderBoard)) return 1;
    return this.board.heaviestAt(vertex) || this.graph.weight[this.graph.newest[vertex] >> 1];
  }

  stakeOf(vertex: number): number {
    return this.firstCycle === NONE ? this.forest.stakeOf(vertex) : this.cyclic.stakeOf(vertex);
  }

  nearRatio(): number {
    return plainRatio(this.alg, this.opt);
  }

  exactRatio(): Fraction {
    const { space, size, moves, weighing } = this;
    if (weighing.isExact) return ratioOf(new Fraction(BigInt(this.alg)), new Fraction(BigInt(this.opt)));
    const numbers = new Map<number, number>();
    const numberOf = (vertex: number): number =>
      numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
    const edges = Array.from({ length: size }, (_, edge) => ({
      u: numberOf(moves[3 * edge]),
      v: numberOf(moves[3 * edge + 1]),
      weight: new Fraction(weighing.whole(moves[3 * edge + 2]), 1n),
    }));
    const alg = edges.reduce(
      (sum, { weight }, edge) => sum + weight.n * BigInt(this.board.shareOf(edge)),
      0n,
    );
    this.graph.steps += PRICE.exactEdge * (size + 4);
    return ratioOf(new Fraction(alg, BigInt(space.rule.denominator)), optimum(numbers.size, edges).weight);
  }

  line(size: number = this.size): Line {
    return toLine(this.moves, size);
  }

  private respond(u: number, v: number, weight: number): boolean {
    const { board, graph } = this;
    graph.steps += PRICE.move;
    if (board instanceof DirectBoard) {
      // The ladder's board charges for its own calls of the rule.
      if (!(board instanceof LadderBoard)) graph.steps += PRICE.globalMove + PRICE.globalEdge * this.size;
      return board.make(u, v, weight);
    }
    const { transitions, view } = board;
    const transition = transitions.respond(view[u], view[v], weight);
    if (transition.id >= this.isCharged.length) this.isCharged = withRoom(this.isCharged, transition.id + 1);
    if (this.isCharged[transition.id] === 0) {
      this.isCharged[transition.id] = 1;
      const live = transitions.views[view[u]].listed + transitions.views[view[v]].listed;
      this.learning += PRICE.transition + PRICE.liveEdge * live;
    }
    if (!transition.illegal) board.apply(transition, u, v, weight);
    return !transition.illegal;
  }
}

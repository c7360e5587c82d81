/** OPT of a graph with cycles. Each method catches up with the graph only when it is asked. */
import { GrowingMatching } from '../../engine/matching/general-matching.js';
import { type Graph, NONE } from './graph.js';
import type { Weighing } from './weighing.js';

export interface CyclicOptimum {
  /** OPT of the graph as it stands, in the units of the graph's weights. */
  value(): number;
  /** What OPT would lose without this vertex, or 0 where the method cannot tell. */
  stakeOf(vertex: number): number;
  /** Call after the graph has lost edges. */
  forget(): void;
}

/** The price of BigInt work, in steps on typed arrays. */
const STEPS_PER_EDGE = 150;
const STEPS_PER_SEARCH_STEP = 30;

export class WeightedOptimum implements CyclicOptimum {
  private matching: GrowingMatching | undefined;
  /** The edges in the matching's graph, and how many of them are still in the position. */
  private size = 0;
  private kept = 0;

  /** `moves` holds u, v and the index of the weight for each edge of the graph. */
  constructor(
    private readonly weighing: Weighing,
    private readonly graph: Graph,
    private readonly moves: Int32Array,
  ) {}

  value(): number {
    const { graph, moves, weighing } = this;
    if (!this.matching || this.size > 2 * this.kept) [this.matching, this.size] = [new GrowingMatching(), 0];
    const { matching } = this;
    const before = matching.work;
    for (; this.size > this.kept; this.size--) {
      matching.removeLast();
      graph.steps += STEPS_PER_EDGE;
    }
    this.kept = graph.size;
    for (; this.size < graph.size; this.size++) {
      const at = 3 * this.size;
      matching.add({ u: moves[at], v: moves[at + 1], weight: weighing.whole(moves[at + 2]) });
      graph.steps += STEPS_PER_EDGE;
    }
    graph.steps += STEPS_PER_SEARCH_STEP * (matching.work - before);
    if (!weighing.isExact) graph.steps += STEPS_PER_EDGE;
    return weighing.doubleOfSum(matching.weight);
  }

  stakeOf(): number {
    return 0;
  }

  forget(): void {
    this.kept = Math.min(this.kept, this.graph.size);
  }
}

const [UNSEEN, EVEN, ODD] = [0, 1, 2];

/**
 * Edmonds' method where all weights are equal. The alternating forest of the last, failed search is kept, so an
 * edge that raises nothing costs one step, and the even vertices are those that some best matching leaves free.
 */
export class UnweightedOptimum implements CyclicOptimum {
  private readonly mate: Int32Array;
  private readonly side: Uint8Array;
  /** The vertex before this one on an alternating path from a free vertex. */
  private readonly from: Int32Array;
  /** Union-find, towards the base of the blossom. */
  private readonly blossom: Int32Array;
  private readonly mark: Int32Array;
  private marks = 0;
  private readonly queue: Int32Array;
  private queued = 0;
  private matched = 0;
  /** How many of the graph's edges the forest accounts for, or NONE. */
  private size = NONE;

  constructor(private readonly graph: Graph) {
    const count = graph.maxVertices;
    this.mate = new Int32Array(count).fill(NONE);
    this.side = new Uint8Array(count);
    this.from = new Int32Array(count);
    this.blossom = Int32Array.from({ length: count }, (_, vertex) => vertex);
    this.mark = new Int32Array(count);
    this.queue = new Int32Array(count + 2);
  }

  value(): number {
    const { graph, side } = this;
    let isStale = this.size === NONE || graph.size > this.size + 1;
    if (this.size === NONE) this.dropLostEdges();
    if (!isStale && graph.size > this.size) {
      const [u, v] = [graph.ends[2 * this.size], graph.ends[2 * this.size + 1]];
      this.queued = 0;
      if (graph.degree[u] === 1) this.plant(u);
      if (graph.degree[v] === 1) this.plant(v);
      this.queued = 0;
      isStale = (side[u] === EVEN ? this.scan(u, v) : side[v] === EVEN && this.scan(v, u)) || this.grow();
    }
    while (isStale) {
      this.queued = 0;
      for (let end = 0; end < 2 * graph.size; end++) {
        if (graph.newest[graph.ends[end]] === end) this.plant(graph.ends[end]);
      }
      graph.steps += graph.size;
      isStale = this.grow();
    }
    this.size = graph.size;
    return this.matched * graph.weight[0];
  }

  stakeOf(vertex: number): number {
    this.value();
    return this.graph.degree[vertex] === 0 || this.side[vertex] === EVEN ? 0 : this.graph.weight[0];
  }

  forget(): void {
    this.size = NONE;
  }

  private dropLostEdges(): void {
    const { mate, graph } = this;
    for (let vertex = 0; vertex < mate.length; vertex++) {
      if (mate[vertex] < vertex || graph.has(vertex, mate[vertex])) continue;
      mate[mate[vertex]] = NONE;
      mate[vertex] = NONE;
      this.matched--;
    }
    graph.steps += mate.length >> 2;
  }

  private plant(vertex: number): void {
    this.blossom[vertex] = vertex;
    this.side[vertex] = UNSEEN;
    if (this.mate[vertex] === NONE) this.makeEven(vertex);
  }

  private makeEven(vertex: number): void {
    this.side[vertex] = EVEN;
    this.queue[this.queued++] = vertex;
  }

  /** Scans the queued vertices. True if the matching grew, which spoils the forest. */
  private grow(): boolean {
    const { graph } = this;
    for (let at = 0; at < this.queued; at++) {
      const vertex = this.queue[at];
      graph.steps += 2 * graph.degree[vertex];
      for (let end = graph.newest[vertex]; end !== NONE; end = graph.older[end]) {
        if (this.scan(vertex, graph.ends[end ^ 1])) return true;
      }
    }
    return false;
  }

  private scan(even: number, other: number): boolean {
    const { side, mate } = this;
    if (side[other] === UNSEEN) {
      side[other] = ODD;
      this.from[other] = even;
      this.makeEven(mate[other]);
    } else if (side[other] === EVEN && this.baseOf(even) !== this.baseOf(other)) {
      const base = this.commonBase(even, other);
      if (base === NONE) {
        this.flip(even, other);
        this.flip(other, even);
        this.matched++;
        return true;
      }
      this.contract(even, other, base);
      this.contract(other, even, base);
    }
    return false;
  }

  private baseOf(vertex: number): number {
    const { blossom } = this;
    while (blossom[vertex] !== vertex) vertex = blossom[vertex] = blossom[blossom[vertex]];
    return vertex;
  }

  /** Where the two paths to the roots meet, or NONE for different trees. */
  private commonBase(u: number, v: number): number {
    const { mark, mate } = this;
    const stamp = ++this.marks;
    for (let turn = 0; turn < 2; turn++) {
      for (let base = this.baseOf(turn === 0 ? u : v); ; base = this.baseOf(this.from[mate[base]])) {
        if (mark[base] === stamp) return base;
        mark[base] = stamp;
        this.graph.steps++;
        if (mate[base] === NONE) break;
      }
    }
    return NONE;
  }

  private contract(vertex: number, across: number, base: number): void {
    const { blossom, from, mate } = this;
    while (this.baseOf(vertex) !== base) {
      from[vertex] = across;
      across = mate[vertex];
      if (this.side[across] === ODD) this.makeEven(across);
      if (blossom[vertex] === vertex) blossom[vertex] = base;
      if (blossom[across] === across) blossom[across] = base;
      vertex = from[across];
    }
  }

  /** Matches an even vertex to `partner`, and flips its path to the root. */
  private flip(even: number, partner: number): void {
    const { mate, from } = this;
    for (;;) {
      const former = mate[even];
      mate[even] = partner;
      if (former === NONE) return;
      even = mate[former] = from[former];
      partner = former;
    }
  }
}

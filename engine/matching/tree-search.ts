/**
 * One alternating tree, grown from an unmatched vertex whose dual is above 0, until that vertex is matched or
 * some outer vertex's dual reaches 0. Duals move with a clock and are settled at the end, so a search costs
 * only what it reaches. All of a tree's duals have one parity, so halving a slack inside it is exact.
 */
import { Heap } from '../heap.js';
import { type Blossom, INNER, type Nesting, NONE, OFF_TREE, OUTER } from './nesting.js';

/** A half-edge that turns tight, an outer vertex whose dual runs out, or an inner blossom whose dual does. */
interface TreeEvent {
  time: bigint;
  /** Breaks ties, the lower first. */
  rank: number;
  kind: 'tight' | 'spent' | 'expand';
  subject: number | Blossom;
}

const isBefore = (a: TreeEvent, b: TreeEvent): boolean =>
  a.time < b.time || (a.time === b.time && a.rank < b.rank);

export class TreeSearch {
  /** Edges looked at so far, over all searches. */
  work = 0;
  private now = 0n;
  /** The tree cannot outlive this time, so nothing later is scheduled. */
  private deadline = 0n;
  private visits = 0;
  private readonly agenda: Heap<TreeEvent> = new Heap(isBefore);
  private readonly rates: number[] = [];
  private readonly since: bigint[] = [];
  private readonly moved: number[] = [];
  private readonly labelled: Blossom[] = [];

  constructor(private readonly graph: Nesting) {}

  run(root: number): void {
    const { graph } = this;
    if (graph.mate[root] !== NONE || graph.duals[root] === 0n) return;
    while (this.rates.length < graph.mate.length) {
      this.rates.push(OFF_TREE);
      this.since.push(0n);
    }
    this.now = 0n;
    this.deadline = graph.duals[root];
    this.makeOuter(graph.top(root), NONE);
    while (!this.handle(this.agenda.pop() as TreeEvent));
    for (const vertex of this.moved) this.setRate(vertex, OFF_TREE);
    for (const blossom of this.labelled) this.setLabel(blossom, OFF_TREE, NONE);
    this.moved.length = this.labelled.length = 0;
    this.agenda.clear();
  }

  /** True when the search is over. An event may be out of date, so each is checked first. */
  private handle({ time, kind, subject }: TreeEvent): boolean {
    const { graph } = this;
    this.now = time;
    if (typeof subject !== 'number') {
      if (subject.label === INNER) this.expand(subject);
      return false;
    }
    if (kind === 'spent') {
      this.flip(subject, NONE);
      return true;
    }
    const far = graph.ends[subject ^ 1];
    const other = graph.top(far);
    if (other === graph.top(graph.ends[subject]) || other.label === INNER || this.slack(subject) !== 0n) {
      return false;
    }
    const matched = graph.mate[other.base];
    if (other.label === OUTER) this.shrink(subject);
    else if (matched !== NONE) {
      this.makeInner(other, subject ^ 1);
      for (const vertex of graph.verticesOf(other)) this.setRate(vertex, INNER);
      this.makeOuter(graph.top(graph.ends[matched ^ 1]), matched ^ 1);
    } else {
      graph.rebase(other, far);
      graph.setMate(far, subject ^ 1);
      this.flip(graph.ends[subject], subject);
      return true;
    }
    return false;
  }

  private dual(vertex: number): bigint {
    const [rate, settled] = [this.rates[vertex], this.graph.duals[vertex]];
    if (rate === OFF_TREE) return settled;
    const elapsed = this.now - this.since[vertex];
    return rate === INNER ? settled + elapsed : settled - elapsed;
  }

  private slack(half: number): bigint {
    const { ends, weights } = this.graph;
    return this.dual(ends[half]) + this.dual(ends[half ^ 1]) - weights[half >> 1];
  }

  private setRate(vertex: number, rate: number): void {
    if (rate !== OFF_TREE) this.moved.push(vertex);
    this.graph.duals[vertex] = this.dual(vertex);
    this.since[vertex] = this.now;
    this.rates[vertex] = rate;
  }

  private setLabel(blossom: Blossom, label: number, entry: number): void {
    if (label !== OFF_TREE) this.labelled.push(blossom);
    if (blossom.size > 1) blossom.dual -= BigInt(blossom.label) * (this.now - blossom.since);
    blossom.since = this.now;
    blossom.label = label;
    blossom.entry = entry;
  }

  /** Among events of one time, those that end the search come first, and the rest in breadth-first order. */
  private schedule(
    kind: TreeEvent['kind'],
    subject: TreeEvent['subject'],
    wait: bigint,
    isLast: boolean,
  ): void {
    const time = this.now + wait;
    if (time > this.deadline || (time === this.deadline && kind !== 'spent')) return;
    if (kind === 'spent') this.deadline = time;
    this.agenda.push({ time, rank: isLast ? 0 : this.work, kind, subject });
  }

  /** Watches a half-edge that leaves an outer vertex. */
  private watch(half: number): void {
    const { graph } = this;
    this.work++;
    const other = graph.top(graph.ends[half ^ 1]);
    if (other.label === INNER || other === graph.top(graph.ends[half])) return;
    if (other.label === OUTER) this.schedule('tight', half, this.slack(half) / 2n, false);
    else this.schedule('tight', half, this.slack(half), graph.mate[other.base] === NONE);
  }

  private scan(vertices: number[]): void {
    for (const vertex of vertices) {
      this.setRate(vertex, OUTER);
      this.schedule('spent', vertex, this.graph.duals[vertex], true);
    }
    if (this.deadline === this.now) return;
    for (const vertex of vertices) for (const half of this.graph.leaving[vertex]) this.watch(half);
  }

  private makeOuter(blossom: Blossom, entry: number): void {
    this.setLabel(blossom, OUTER, entry);
    this.scan(this.graph.verticesOf(blossom));
  }

  private makeInner(blossom: Blossom, entry: number): void {
    this.setLabel(blossom, INNER, entry);
    if (blossom.size > 1) this.schedule('expand', blossom, blossom.dual, false);
  }

  private above({ entry }: Blossom): Blossom | undefined {
    return entry === NONE ? undefined : this.graph.top(this.graph.ends[entry ^ 1]);
  }

  /** Matches an outer vertex by `half`, or leaves it unmatched, and switches the path from it to the root. */
  private flip(vertex: number, half: number): void {
    const { graph } = this;
    for (;;) {
      const outer = graph.top(vertex);
      graph.rebase(outer, vertex);
      graph.setMate(vertex, half);
      const inner = this.above(outer);
      if (!inner) return;
      graph.rebase(inner, graph.ends[inner.entry]);
      graph.setMate(graph.ends[inner.entry], inner.entry);
      half = inner.entry ^ 1;
      vertex = graph.ends[half];
    }
  }

  /** Climbs from both in turn, so that the cost is that of the cycle and not of the tree's depth. */
  private meetingPoint(one: Blossom | undefined, other: Blossom | undefined): Blossom {
    for (this.visits++; ; [one, other] = [other, one]) {
      if (!one) continue;
      if (one.visit === this.visits) return one;
      one.visit = this.visits;
      one = this.above(one);
    }
  }

  private shrink(half: number): void {
    const { graph } = this;
    const tips = [graph.top(graph.ends[half]), graph.top(graph.ends[half ^ 1])];
    const stem = this.meetingPoint(tips[0], tips[1]);
    const [down, up] = tips.map((tip) => {
      const path: Blossom[] = [];
      for (let at = tip; at !== stem; at = this.above(at) as Blossom) path.push(at);
      return path;
    });
    const children = [stem, ...down.reverse(), ...up];
    const links = [...down.map(({ entry }) => entry ^ 1), half, ...up.map(({ entry }) => entry)];
    const turned = children
      .filter(({ label }) => label === INNER)
      .flatMap((inner) => graph.verticesOf(inner));
    this.setLabel(graph.shrink(children, links), OUTER, stem.entry);
    for (const child of children) this.setLabel(child, OFF_TREE, NONE);
    this.scan(turned);
  }

  /** The even way round the cycle stays in the tree, and the rest leaves it. */
  private expand(blossom: Blossom): void {
    const { graph } = this;
    const { children, links } = blossom;
    let { entry } = blossom;
    this.setLabel(blossom, OFF_TREE, NONE);
    graph.split(blossom);
    let at = children.indexOf(graph.top(graph.ends[entry]));
    const isForward = at % 2 === 1;
    const outer: Blossom[] = [];
    for (let label = INNER; ; label = -label) {
      if (label === INNER) this.makeInner(children[at], entry);
      else {
        this.setLabel(children[at], OUTER, entry);
        outer.push(children[at]);
      }
      if (at === 0) break;
      entry = isForward ? links[at] ^ 1 : links[at - 1];
      at = isForward ? (at + 1) % children.length : at - 1;
    }
    const left = children
      .filter(({ label }) => label === OFF_TREE)
      .flatMap((child) => graph.verticesOf(child));
    for (const vertex of left) this.setRate(vertex, OFF_TREE);
    this.scan(outer.flatMap((child) => graph.verticesOf(child)));
    for (const vertex of left) {
      for (const half of graph.leaving[vertex]) {
        if (this.rates[graph.ends[half ^ 1]] === OUTER) this.watch(half ^ 1);
      }
    }
  }
}

/** A graph under construction, which knows the end that each of its vertices is at. The referee has the last word. */

import type { EndKind, Ends } from '../../search/automaton/ends.js';
import type { AskedArrival, ProofAutomaton } from '../prove/proof-automaton.js';
import { joinsFreely } from './batch.js';
import type { CheapestTree } from './cheapest-trees.js';
import type { Encounter } from './program.js';

/** A connected part. `alg` and `opt`, the weight of the matching, are in the automaton's units. */
export interface BuiltComponent {
  edges: number;
  alg: bigint;
  opt: bigint;
  joined?: BuiltComponent;
}

export interface BuiltVertex {
  name: number;
  end: EndKind;
  part: BuiltComponent;
  /** The far ends of the edges that its view lists. */
  listed: BuiltVertex[];
}

const TRIED = 8;
const MOST_VERTICES = 2 ** 26;

function partOf(vertex: BuiltVertex): BuiltComponent {
  while (vertex.part.joined) {
    vertex.part.joined = vertex.part.joined.joined ?? vertex.part.joined;
    vertex.part = vertex.part.joined;
  }
  return vertex.part;
}

export class InstanceBuilder {
  readonly arrivals: AskedArrival[] = [];
  /** The part with the lowest ratio so far: one of its vertices, and how many edges had arrived in all. */
  worst: (BuiltComponent & { vertex: number; upTo: number }) | undefined;
  private readonly stock: BuiltVertex[][];
  private readonly pairs = new Set<number>();
  private vertices = 0;
  private draw = 1;

  constructor(
    private readonly ends: Ends<ProofAutomaton>,
    private readonly cheapest: readonly CheapestTree[],
  ) {
    this.stock = ends.list.map(() => []);
  }

  /** A vertex at this end, in a tree of its own. */
  make(end: number): BuiltVertex {
    const made: BuiltVertex[] = [];
    // These trees nest as deep as a vertex has edges, which may be past the call stack.
    for (const todo: (number | CheapestTree)[] = [end]; todo.length > 0; ) {
      const next = todo.pop() as number | CheapestTree;
      if (typeof next === 'number') {
        const { last } = this.cheapest[next];
        if (last)
          todo.push(this.cheapest[next], ...last.steps.map((step) => this.ends.steps.from[step]).reverse());
        else made.push(this.fresh());
      } else {
        const pair = made.splice(-2);
        this.join(pair[0], pair[1], next.last as Encounter);
        this.addToStock(pair[1 - next.side]);
        made.push(pair[next.side]);
      }
    }
    return made[0];
  }

  /** Plays the encounter between vertices in stock. With a `budget` of edges, it makes what the stock lacks. */
  play(encounter: Encounter, budget = 0): boolean {
    const wanted = encounter.steps.map((step) => this.ends.steps.from[step]);
    const [us, vs] = wanted.map((end) => (end === 0 ? [undefined] : [...this.candidates(end), undefined]));
    // Where the pairs have run out, a vertex more in the smaller stock makes the most new ones.
    const costOf = (vertex: BuiltVertex | undefined, side: number): number => {
      const { edges, cost } = this.cheapest[wanted[side]];
      return vertex ? 0 : edges > budget ? Infinity : cost * (1 + this.stock[wanted[side]].length);
    };
    let [least, best] = [Infinity, [] as (BuiltVertex | undefined)[]];
    for (const u of us) {
      for (const v of least > 0 ? vs : []) {
        const cost = costOf(u, 0) + costOf(v, 1);
        if (cost < least && (!u || !v || this.canJoin(u, v))) [least, best] = [cost, [u, v]];
      }
    }
    if (least === Infinity) return false;
    for (const vertex of best) if (vertex) this.takeFromStock(vertex);
    const [u, v] = best.map((vertex, side) => vertex ?? this.make(wanted[side]));
    this.join(u, v, encounter);
    this.addToStock(u);
    this.addToStock(v);
    return true;
  }

  private fresh(): BuiltVertex {
    return {
      name: this.vertices++,
      end: this.ends.list[0],
      part: { edges: 0, alg: 0n, opt: 0n },
      listed: [],
    };
  }

  /**
   * The latest vertices at an end, which keep an instance in one piece, and some from all over its stock.
   * Two ends that only meet each other would soon use up the pairs among the latest.
   */
  private candidates(end: number): BuiltVertex[] {
    const stock = this.stock[end];
    const older = Array.from({ length: stock.length > TRIED ? TRIED : 0 }, () => {
      this.draw = (this.draw * 48_271) % 2_147_483_647;
      return stock[this.draw % stock.length];
    });
    return [...stock.slice(-TRIED).reverse(), ...older];
  }

  private addToStock(vertex: BuiltVertex): void {
    this.stock[vertex.end.id].push(vertex);
  }

  /** False for a vertex that is being worked on. */
  private takeFromStock(vertex: BuiltVertex): boolean {
    const at = this.stock[vertex.end.id].lastIndexOf(vertex);
    if (at >= 0) this.stock[vertex.end.id].splice(at, 1);
    return at >= 0;
  }

  private canJoin(u: BuiltVertex, v: BuiltVertex): boolean {
    if (!joinsFreely(this.ends.automaton)) return partOf(u) !== partOf(v);
    return u !== v && !this.pairs.has(u.name * MOST_VERTICES + v.name);
  }

  private join(u: BuiltVertex, v: BuiltVertex, { meeting, isMatched }: Encounter): void {
    const { ends } = this;
    const { automaton } = ends;
    const [atU, atV] = automaton.effectsIn(meeting);
    for (const [vertex, other, effect] of [
      [u, v, atU],
      [v, u, atV],
    ] as const) {
      effect.view.edges.forEach((old, at) => {
        const label = effect.labels[at];
        if (label === old) return;
        const far = vertex.listed[at];
        const [place, wasInStock] = [far.listed.indexOf(vertex), this.takeFromStock(far)];
        far.end = ends.relabelled(far.end, place, label);
        if (!label.isSeen) far.listed.splice(place, 1);
        if (wasInStock) this.addToStock(far);
      });
      vertex.listed = [...vertex.listed, other].filter((_, at) => effect.labels[at].isSeen);
      vertex.end = ends.after(vertex.end, effect, isMatched);
      this.pairs.add(vertex.name * MOST_VERTICES + other.name);
    }
    this.arrivals.push(automaton.arrival(u.name, v.name, automaton.questionOf(meeting)));

    const [part, other] = [partOf(u), partOf(v)];
    if (other !== part) {
      Object.assign(part, {
        edges: part.edges + other.edges,
        alg: part.alg + other.alg,
        opt: part.opt + other.opt,
      });
      other.joined = part;
    }
    part.edges++;
    part.alg += automaton.gainOf(meeting);
    if (isMatched) part.opt += automaton.edgeOf(meeting).opt;
    const { worst } = this;
    if (part.opt > 0n && (!worst || part.alg * worst.opt < worst.alg * part.opt))
      this.worst = { ...part, vertex: u.name, upTo: this.arrivals.length };
  }
}

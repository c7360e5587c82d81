/**
 * Make and undo for `--weights any`, for local and global rules. The other boards take a fixed menu, and spend
 * several calls of the rule on each new view, which does not repay itself when most weights are tried only once.
 */

import type { EndSituation, Label } from '../../engine/ask/situation.js';
import { type State, stateKey } from '../../engine/ask/state.js';
import type { Fraction } from '../../engine/rational.js';
import type { Space } from '../space.js';
import { mix } from './dice.js';
import { NONE } from './graph.js';
import { doubleAt, fractionAt, rungOf } from './ladder.js';
import { outlineOf, Question, type Reply } from './question.js';

/** What one thread remembers of a local rule. Past `MOST_LABELS` in its replies, the next board starts afresh. */
interface Memory {
  questions: Map<string, Question>;
  labels: number;
}

const MOST_LABELS = 250_000;
const memories = new WeakMap<Space, Memory>();

/** Shares that are closer than one part in this many look alike to the landmarks. */
const SHARE_CLASSES = 24;

/** Whatever holds a state. The state's text is kept with it, since a reply is applied many times. */
interface Stateful {
  state: State;
  text?: string;
}

function textOf(holder: Stateful): string {
  holder.text ??= stateKey(holder.state);
  return holder.text;
}

/** The price of the work, in the steps of position.ts. */
const PRICE = { question: 150, reply: 10, call: 3000, olderEdge: 450 };

export class LadderBoard {
  alg = 0;

  private readonly edges: { u: number; v: number; rung: number }[] = [];
  private readonly labels: (Label & Stateful)[] = [];
  /** By vertex. `live` is undefined for one that is not in use. */
  private readonly ends: Stateful[];
  private readonly live: (readonly number[] | undefined)[];
  private readonly parentEdge: number[];
  /** The vertices as they appeared, and a global rule's memory after each number of edges. */
  private readonly appeared: number[] = [];
  private readonly ownStates: State[] = [undefined];

  /** Each overwritten entry, as its list, its index and what it held. */
  private readonly trail: unknown[] = [];
  private readonly marks: { trail: number; appeared: number; alg: number }[] = [];
  private readonly memory: Memory;
  private readonly name = Symbol();
  private readonly fractions: Map<number, Fraction> = new Map();
  private latest: { u: number; v: number; question: Question } | undefined;

  constructor(
    private readonly space: Space,
    maxVertices: number,
    private readonly meter: { graph: { steps: number }; learning: number },
  ) {
    this.ends = new Array(maxVertices).fill({ state: undefined });
    this.live = new Array(maxVertices).fill(undefined);
    this.parentEdge = new Array(maxVertices).fill(NONE);
    const known = memories.get(space);
    this.memory = known && known.labels < MOST_LABELS ? known : { questions: new Map(), labels: 0 };
    memories.set(space, this.memory);
  }

  /** What an edge between these vertices would ask of the rule. */
  question(u: number, v: number): Question {
    if (!this.live[u] && this.live[v]) return this.question(v, u);
    if (this.latest?.u !== u || this.latest.v !== v) this.latest = { u, v, question: this.find(u, v) };
    return this.latest.question;
  }

  reply(question: Question, rung: number): Reply {
    let reply = question.known(rung);
    if (!reply) {
      reply = question.put(rung);
      this.memory.labels += 3 + question.older.length;
    }
    this.meter.graph.steps += PRICE.reply;
    if (reply.paidBy !== this.name)
      this.meter.learning += PRICE.call + PRICE.olderEdge * question.older.length;
    reply.paidBy = this.name;
    return reply;
  }

  /** Plays an edge whose v is new if one end is. On an illegal response it returns false and changes nothing. */
  make(u: number, v: number, code: number): boolean {
    const { edges, labels, ends, live, appeared } = this;
    const rung = rungOf(code);
    const { response, older, gain } = this.reply(this.question(u, v), rung);
    if (!response) return false;
    this.marks.push({ trail: this.trail.length, appeared: appeared.length, alg: this.alg });
    this.alg += gain;
    this.latest = undefined;

    this.olderAt(u, v).forEach((edge, at) => {
      const isDropped = older[at].share === 0 && labels[edge].share > 0;
      this.set(labels, edge, older[at]);
      if (!isDropped) return;
      for (const end of [edges[edge].u, edges[edge].v]) {
        const rest = live[end]?.filter((other) => other !== edge);
        this.set(live, end, rest);
      }
    });
    const edge = edges.push({ u, v, rung }) - 1;
    labels[edge] = response.edge;
    if (!live[v]) this.set(this.parentEdge, v, edge);
    for (const end of [u, v]) {
      if (!live[end]) appeared.push(end);
      const before = live[end] ?? [];
      this.set(live, end, response.edge.share > 0 ? [...before, edge] : before);
      this.set(ends, end, end === u ? response.u : response.v);
    }
    response.whole?.vertices.forEach((state, at) => void this.set(ends, appeared[at], { state }));
    this.ownStates[edge + 1] = response.whole?.state;
    return true;
  }

  undo(): void {
    const { trail } = this;
    const mark = this.marks.pop() as LadderBoard['marks'][number];
    while (trail.length > mark.trail) {
      const [held, index, list] = [trail.pop(), trail.pop() as number, trail.pop() as unknown[]];
      list[index] = held;
    }
    this.edges.pop();
    this.appeared.length = mark.appeared;
    this.alg = mark.alg;
    this.latest = undefined;
  }

  shareOf(edge: number): number {
    return this.labels[edge].share;
  }

  /** The rungs of the edges at a vertex that hold a share. */
  rungsAt(vertex: number): number[] {
    return this.live[vertex]?.map((edge) => this.edges[edge].rung) ?? [];
  }

  /** A coarse hash of the view at a vertex, with its weights as multiples of `unit`. */
  viewKey(vertex: number, unit: number): number {
    const { edges, labels } = this;
    let key = mix(outlineOf(this.ends[vertex].state), outlineOf(this.ownStates[edges.length]));
    for (const edge of this.live[vertex] ?? []) {
      const { share, state } = labels[edge];
      const halfOctaves = Math.min(8, Math.ceil(2 * Math.log2(unit / doubleAt(edges[edge].rung))));
      key = mix(key, 2 * halfOctaves + Number(edge === this.parentEdge[vertex]));
      key = mix(
        mix(key, Math.round((SHARE_CLASSES * share) / this.space.rule.denominator)),
        outlineOf(state),
      );
    }
    return key;
  }

  private olderAt(u: number, v: number): number[] {
    if (this.space.rule.scope === 'global') return [...this.edges.keys()];
    return [...(this.live[u] ?? []), ...(this.live[v] ?? [])];
  }

  private find(u: number, v: number): Question {
    this.meter.graph.steps += PRICE.question;
    if (this.space.rule.scope === 'global') return this.pose(u, v);
    const key = `${this.keyAt(u)}\n\n${this.keyAt(v)}`;
    const { questions } = this.memory;
    return questions.get(key) ?? (questions.set(key, this.pose(u, v)).get(key) as Question);
  }

  private keyAt(vertex: number): string {
    const live = this.live[vertex];
    if (!live) return 'new';
    let key = textOf(this.ends[vertex]);
    for (const edge of live) {
      const label = this.labels[edge];
      key += `\n${this.edges[edge].rung}${edge === this.parentEdge[vertex] ? '^' : ' '}${label.share} ${textOf(label)}`;
    }
    return key;
  }

  private pose(u: number, v: number): Question {
    const { rule } = this.space;
    const shown = (edge: number): Label & { weight: Fraction } => {
      const [{ share, state }, { rung }] = [this.labels[edge], this.edges[edge]];
      const weight = this.fractions.get(rung) ?? fractionAt(rung);
      this.fractions.set(rung, weight);
      return { share, state, weight };
    };
    const endAt = (vertex: number): EndSituation => ({
      isNew: !this.live[vertex],
      state: this.ends[vertex].state,
      edges: (this.live[vertex] ?? []).map((edge) => ({
        ...shown(edge),
        isParent: edge === this.parentEdge[vertex],
      })),
    });
    const older = this.olderAt(u, v).map((edge) => ({
      share: this.shareOf(edge),
      rung: this.edges[edge].rung,
    }));
    const local = { u: endAt(u), v: endAt(v) };
    if (rule.scope !== 'global') return new Question(rule, local, older);

    const names = [...this.appeared, ...[u, v].filter((end) => !this.live[end])];
    const numbers = new Map(names.map((name, number) => [name, number]));
    const numbered = (ends: { u: number; v: number }): { u: number; v: number } => ({
      u: numbers.get(ends.u) as number,
      v: numbers.get(ends.v) as number,
    });
    const whole = {
      ...numbered({ u, v }),
      edges: this.edges.map((ends, edge) => ({ ...numbered(ends), ...shown(edge) })),
      vertices: names.map((name) => ({ state: this.ends[name].state })),
      state: this.ownStates[this.edges.length],
    };
    return new Question(rule, { ...local, whole }, older);
  }

  private set<T>(list: T[], index: number, value: T): void {
    this.trail.push(list, index, list[index]);
    list[index] = value;
  }
}

/** A local rule, memoised: it is run once for each distinct view, and the hot loop only looks answers up. */
import { askRepeatedly } from '../engine/ask/ask.js';
import type { EndResponse, EndSituation, Label } from '../engine/ask/situation.js';
import { type State, stateKey } from '../engine/ask/state.js';
import { isShown } from '../engine/ask/view.js';
import type { Fraction } from '../engine/rational.js';
import type { Rule } from '../engine/rule/rule.js';
import { digest } from './key.js';
import { TripleMap } from './triple-map.js';

/** The view of a vertex with no edge yet. */
export const NEW = 0;

/**
 * A label is a number. For an edge that the rule finds in its lists it is an index into `labels`. Any other edge
 * can never change again and counts only towards the loads, so its label is just its share, negated.
 */
export const isListed = (label: number): boolean => label > 0;

/** The first questions are each put three times, to catch a rule that is not a pure function. Later, one in a few is. */
const REPEAT = { first: 2000, thenEvery: 8 };

export interface WeightedLabel extends Label {
  /** An index into the weights. */
  weight: number;
  text: string;
}

/** All that a rule can see of one vertex. */
export interface VertexView {
  state: State;
  /** The listed edges in arrival order, each as 2 × label + isParent. */
  slots: number[];
  /** The summed share of the other edges. */
  unlisted: number;
  key: number[];
  /** By the weight of an edge to a new vertex. */
  grown: (Transition | undefined)[] | undefined;
}

/** A view as data that is the same on every thread. A weight is an index into the weights. */
export interface PlainView {
  isNew: boolean;
  state: State;
  edges: (Label & { weight: number; isParent: boolean })[];
  unlisted: number;
}

export interface Transition {
  /** Counts from 0 in the order in which this table met them, which differs between threads. */
  id: number;
  illegal: boolean;
  /** The change in ALG, in units of share × whole weight. */
  gain: number;
  /** The arriving edge's label. */
  label: number;
  /** The views of the two ends afterwards. */
  u: number;
  v: number;
  /** Triples (end, slot, new label), with end 0 for u. Later slots come first, so a removal shifts none still to come. */
  changes: readonly number[];
  /** Whether the edge with its ends swapped leads to the same position. Found by `isSymmetric`. */
  symmetric: boolean | undefined;
}

const NO_CHANGES: readonly number[] = [];

/** The pairs (slot, new label) that a transition has for one end. */
export function changesAt({ changes }: Transition, end: number): number[] {
  return changes.filter((_, i) => i % 3 > 0 && changes[i - (i % 3)] === end);
}

export class Transitions {
  readonly views: VertexView[] = [];
  readonly labels: WeightedLabel[] = [{ share: 0, state: undefined, weight: 0, text: '' }];
  private readonly all: Transition[] = [];
  private readonly joined: TripleMap = new TripleMap();
  private readonly relabelled: TripleMap = new TripleMap();
  /** By the id of a transition: the lesser gain of its edge's two directions, or NaN until that is asked for. */
  private leastGains: Float64Array = new Float64Array(0);
  private readonly viewIds = new Map<string, number>();
  private readonly labelIds = new Map<string, number>();

  constructor(
    private readonly rule: Rule,
    private readonly weights: readonly Fraction[],
    private readonly wholeWeights: Float64Array,
  ) {
    this.addView(undefined, [], 0, 'new');
  }

  get count(): number {
    return this.all.length;
  }

  /** A measure of the memory held. */
  get size(): number {
    return this.all.length + 3 * this.views.length;
  }

  /** The response to an edge between these views. If just one is NEW, it must be `v`. */
  respond(u: number, v: number, weight: number): Transition {
    if (v === NEW) return this.views[u].grown?.[weight] ?? this.learn(u, v, weight);
    const id = this.joined.get(u, v, weight);
    return id < 0 ? this.learn(u, v, weight) : this.all[id];
  }

  /** The least that an edge adds to ALG, whichever end is listed first. `u` is not NEW. −∞ if it can be illegal. */
  leastGain(u: number, v: number, weight: number): number {
    const id = v === NEW ? this.respond(u, v, weight).id : this.joined.get(u, v, weight);
    const known = id >= 0 && id < this.leastGains.length ? this.leastGains[id] : Number.NaN;
    return Number.isNaN(known) ? this.learnLeastGain(u, v, weight) : known;
  }

  /** Whether it makes no difference which end of an edge between two vertices that are not new is listed first. */
  isSymmetric(u: number, v: number, weight: number): boolean {
    const there = this.respond(u, v, weight);
    if (there.symmetric === undefined) {
      const back = this.respond(v, u, weight);
      const outcome = (of: Transition, first: number): string =>
        [
          of.illegal,
          of.label,
          first ? [of.v, of.u] : [of.u, of.v],
          changesAt(of, first),
          changesAt(of, 1 - first),
        ].join(';');
      there.symmetric = outcome(there, 0) === outcome(back, 1);
    }
    return there.symmetric;
  }

  /** The view after the far end has changed the label in one slot. */
  relabel(id: number, slot: number, label: number): number {
    let after = this.relabelled.get(id, slot, label);
    if (after < 0) {
      const { state, slots, unlisted } = this.views[id];
      after = isListed(label)
        ? this.viewId(state, slots.with(slot, 2 * label + (slots[slot] & 1)), unlisted)
        : this.viewId(state, slots.toSpliced(slot, 1), unlisted - label);
      this.relabelled.add(id, slot, label, after);
    }
    return after;
  }

  idOf({ isNew, state, edges, unlisted }: PlainView): number {
    const slots = edges.map((edge) => 2 * this.labelId(edge, edge.weight) + Number(edge.isParent));
    return isNew ? NEW : this.viewId(state, slots, unlisted);
  }

  shareOf(label: number): number {
    return isListed(label) ? this.labels[label].share : 0 - label;
  }

  private learn(u: number, v: number, weight: number): Transition {
    const id = this.all.length;
    const situation = { weight: this.weights[weight], u: this.end(u), v: this.end(v) };
    const answer = askRepeatedly(this.rule, situation, id < REPEAT.first ? 3 : id % REPEAT.thenEvery ? 1 : 2);
    const illegal = 'fault' in answer;
    const made: Transition = {
      id,
      illegal,
      gain: 0,
      label: 0,
      u,
      v,
      changes: NO_CHANGES,
      symmetric: undefined,
    };
    if (!illegal) {
      made.label = this.labelId(answer.edge, weight);
      made.gain = answer.edge.share * this.wholeWeights[weight];
      made.u = this.after(made, 0, u, answer.u, 0);
      made.v = this.after(made, 1, v, answer.v, v === NEW ? 1 : 0);
    }
    this.all.push(made);
    if (v === NEW) {
      this.views[u].grown ??= new Array(weight + 1);
      (this.views[u].grown as Transition[])[weight] = made;
    } else this.joined.add(u, v, weight, id);
    return made;
  }

  private learnLeastGain(u: number, v: number, weight: number): number {
    const there = this.respond(u, v, weight);
    const back = v === NEW ? there : this.respond(v, u, weight);
    if (this.leastGains.length < this.all.length) {
      const longer = new Float64Array(2 * this.all.length).fill(Number.NaN);
      longer.set(this.leastGains);
      this.leastGains = longer;
    }
    const least = there.illegal || back.illegal ? -Infinity : Math.min(there.gain, back.gain);
    this.leastGains[there.id] = this.leastGains[back.id] = least;
    return least;
  }

  private after(made: Transition, end: number, id: number, response: EndResponse, isParent: number): number {
    const before = this.views[id].slots;
    const slots = isListed(made.label) ? [...before, 2 * made.label + isParent] : [...before];
    let unlisted = this.views[id].unlisted - Math.min(0, made.label);
    for (let slot = before.length - 1; slot >= 0; slot--) {
      const old = this.labels[before[slot] >> 1];
      const now = response.edges[slot];
      if (now.share === old.share && now.state === old.state) continue;
      const label = this.labelId(now, old.weight);
      if (label === before[slot] >> 1) continue;
      made.changes = made.changes.concat(end, slot, label);
      made.gain += (now.share - old.share) * this.wholeWeights[old.weight];
      if (isListed(label)) slots[slot] = 2 * label + (before[slot] & 1);
      else {
        slots.splice(slot, 1);
        unlisted -= label;
      }
    }
    return this.viewId(response.state, slots, unlisted);
  }

  private end(id: number): EndSituation {
    const { state, slots, unlisted } = this.views[id];
    const edges = slots.map((slot) => {
      const { share, state, weight } = this.labels[slot >> 1];
      return { share, state, weight: this.weights[weight], isParent: (slot & 1) === 1 };
    });
    // One edge stands in for all that the rule does not list.
    if (unlisted > 0)
      edges.push({ share: unlisted, state: undefined, weight: this.weights[0], isParent: false });
    return { isNew: id === NEW, state, edges };
  }

  private labelId({ share, state }: Label, weight: number): number {
    if (!isShown(this.rule, { share, state })) return 0 - share;
    const text = `${share} ${weight} ${stateKey(state)}`;
    let id = this.labelIds.get(text);
    if (id === undefined) {
      id = this.labels.push({ share, state, weight, text }) - 1;
      this.labelIds.set(text, id);
    }
    return id;
  }

  private viewId(state: State, slots: number[], unlisted: number): number {
    // JSON text holds no raw line break, so the parts cannot run together.
    const text = [
      `${unlisted || ''}:${stateKey(state)}`,
      ...slots.map((slot) => `${slot & 1}${this.labels[slot >> 1].text}`),
    ].join('\n');
    return this.viewIds.get(text) ?? this.addView(state, slots, unlisted, text);
  }

  private addView(state: State, slots: number[], unlisted: number, text: string): number {
    this.viewIds.set(text, this.views.length);
    // A copy has no spare room at its end.
    return (
      this.views.push({ state, slots: slots.slice(), unlisted, key: [...digest(text)], grown: undefined }) - 1
    );
  }
}

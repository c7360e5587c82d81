/** A local rule, memoised: it is run once for each distinct view, and the hot loop only looks answers up. */
import { askRepeatedly } from '../engine/ask.js';
import type { Fraction } from '../engine/rational.js';
import type { Rule } from '../engine/rule.js';
import type { EndResponse, EndSituation, Label } from '../engine/situation.js';
import { type State, stateKey } from '../engine/state.js';
import { digest } from './key.js';

/** The label of every edge at share 0. */
export const DEAD = 0;
/** The view of a vertex with no edge yet. */
export const NEW = 0;

export interface WeightedLabel extends Label {
  /** An index into the weights. */
  weight: number;
  text: string;
}

/** All that a rule can see of one vertex. */
export interface VertexView {
  state: State;
  /** The live edges in arrival order, each as 2 × label + isParent. */
  slots: number[];
  key: Int32Array;
  /** By the weight of an edge to a new vertex. */
  grown: (Transition | undefined)[];
  joined: Map<number, Transition> | undefined;
  relabelled: Map<number, number> | undefined;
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
  changes: number[];
}

export class Transitions {
  readonly views: VertexView[] = [];
  readonly labels: WeightedLabel[] = [{ share: 0, state: undefined, weight: 0, text: '' }];
  count = 0;
  private readonly viewIds = new Map<string, number>();
  private readonly labelIds = new Map<string, number>();

  constructor(
    private readonly rule: Rule,
    private readonly weights: readonly Fraction[],
    private readonly wholeWeights: Float64Array,
  ) {
    this.addView(undefined, [], 'new');
  }

  /** A measure of the memory held. */
  get size(): number {
    return this.count + this.views.length;
  }

  /** The response to an edge between these views. If just one is NEW, it must be `v`. */
  respond(u: number, v: number, weight: number): Transition {
    const view = this.views[u];
    const known = v === NEW ? view.grown[weight] : view.joined?.get(v * this.weights.length + weight);
    return known ?? this.learn(u, v, weight);
  }

  /** The view after the far end has changed the label in one slot. */
  relabel(id: number, slot: number, label: number): number {
    const view = this.views[id];
    view.relabelled ??= new Map();
    const code = label * view.slots.length + slot;
    let after = view.relabelled.get(code);
    if (after === undefined) {
      const changed = view.slots.with(slot, 2 * label + (view.slots[slot] & 1));
      after = this.viewId(view.state, changed);
      view.relabelled.set(code, after);
    }
    return after;
  }

  private learn(u: number, v: number, weight: number): Transition {
    const answer = askRepeatedly(this.rule, { weight: this.weights[weight], u: this.end(u), v: this.end(v) });
    const illegal = 'fault' in answer;
    const made: Transition = { id: this.count++, illegal, gain: 0, label: DEAD, u, v, changes: [] };
    if (!illegal) {
      made.label = this.labelId(answer.edge, weight);
      made.gain = answer.edge.share * this.wholeWeights[weight];
      made.u = this.after(made, 0, u, answer.u, 0);
      made.v = this.after(made, 1, v, answer.v, v === NEW ? 1 : 0);
    }
    const view = this.views[u];
    if (v === NEW) view.grown[weight] = made;
    else view.joined = (view.joined ?? new Map()).set(v * this.weights.length + weight, made);
    return made;
  }

  private after(made: Transition, end: number, id: number, response: EndResponse, isParent: number): number {
    const slots = [...this.views[id].slots];
    for (let slot = slots.length - 1; slot >= 0; slot--) {
      const { share, weight } = this.labels[slots[slot] >> 1];
      const label = this.labelId(response.edges[slot], weight);
      if (label === slots[slot] >> 1) continue;
      made.changes.push(end, slot, label);
      made.gain += (response.edges[slot].share - share) * this.wholeWeights[weight];
      slots[slot] = 2 * label + (slots[slot] & 1);
    }
    return this.viewId(response.state, [...slots, 2 * made.label + isParent]);
  }

  private end(id: number): EndSituation {
    const { state, slots } = this.views[id];
    const edges = slots.map((slot) => {
      const { share, state, weight } = this.labels[slot >> 1];
      return { share, state, weight: this.weights[weight], isParent: (slot & 1) === 1 };
    });
    return { isNew: id === NEW, state, edges };
  }

  private labelId({ share, state }: Label, weight: number): number {
    if (share === 0) return DEAD;
    const text = `${share} ${weight} ${stateKey(state)}`;
    let id = this.labelIds.get(text);
    if (id === undefined) {
      id = this.labels.push({ share, state, weight, text }) - 1;
      this.labelIds.set(text, id);
    }
    return id;
  }

  private viewId(state: State, withDead: number[]): number {
    const slots = withDead.filter((slot) => slot >> 1 !== DEAD);
    // JSON text holds no raw line break, so the parts cannot run together.
    const text = [
      `:${stateKey(state)}`,
      ...slots.map((slot) => `${slot & 1}${this.labels[slot >> 1].text}`),
    ].join('\n');
    return this.viewIds.get(text) ?? this.addView(state, slots, text);
  }

  private addView(state: State, slots: number[], text: string): number {
    this.viewIds.set(text, this.views.length);
    return (
      this.views.push({
        state,
        slots,
        key: digest(text),
        grown: [],
        joined: undefined,
        relabelled: undefined,
      }) - 1
    );
  }
}

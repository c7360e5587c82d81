/** A local rule as a finite table, filled in as views turn up. Equal things are one object, so `===` compares them. */
import { askRepeatedly } from '../../engine/ask.js';
import type { Model } from '../../engine/model.js';
import { toIntegers } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule.js';
import type { EndResponse, EndSituation, Label as Written } from '../../engine/situation.js';
import { type State, stateKey } from '../../engine/state.js';
import type { Limits } from './limits.js';

/** What an edge shows. ALG and OPT are counted in whole units of 1/`Table.unit`. */
export interface Label {
  id: number;
  share: number;
  /** An index into the menu. */
  weight: number;
  /** An index into `Table.states`. */
  state: number;
  alg: bigint;
  opt: bigint;
  /** Whether a rule is shown an edge with this label. */
  isSeen: boolean;
  /** No transition so far changes it. */
  isSettled: boolean;
}

/** What the rule sees of one vertex. */
export interface View {
  id: number;
  isNew: boolean;
  state: number;
  edges: Label[];
  /** The place in `edges` of the one with `isParent`, or -1. */
  parent: number;
  /** The summed share of the edges that the rule is not shown. */
  hidden: number;
}

/** What a transition does to one of its two ends. */
export interface Effect {
  id: number;
  view: View;
  /** The older edges' new labels, and then the arriving edge's. */
  labels: Label[];
  next: View;
}

export interface Question {
  u: View;
  v: View;
  weight: number;
}

export interface Transition {
  u: Effect;
  v: Effect;
}

/** The first transitions are asked for three times and the rest twice, to catch an impure rule. */
const ASKED_THRICE = 5000;

export class Table {
  readonly states: State[] = [undefined];
  readonly labels: Label[] = [];
  readonly views: View[] = [];
  readonly transitions: Transition[] = [];
  readonly faults: Question[] = [];
  /** The view of a vertex that has no edge yet. */
  readonly fresh: View;
  readonly unit: bigint;
  /** How many labels have turned out not to be settled. */
  unsettled = 0;
  private readonly wholeWeights: bigint[];
  private readonly stateIds = new Map<string, number>([['', 0]]);
  private readonly labelByKey = new Map<string, Label>();
  private readonly viewByKey = new Map<string, View>();
  private readonly effectByKey = new Map<string, Effect>();
  private readonly answers = new Map<string, Transition | null>();
  private edgesInViews = 0;

  constructor(
    readonly rule: Rule,
    readonly model: Model,
    readonly limits: Limits,
  ) {
    const { integers, scale } = toIntegers(model.weights);
    this.wholeWeights = integers;
    this.unit = scale * BigInt(rule.denominator);
    this.fresh = { id: 0, isNew: true, state: 0, edges: [], parent: -1, hidden: 0 };
    this.views.push(this.fresh);
  }

  /** The rule's response, or null where it is illegal or where the ends cannot come in this order. */
  transition(u: View, v: View, weight: number): Transition | null {
    if (u.isNew && !v.isNew) return null;
    const key = `${u.id} ${v.id} ${weight}`;
    let known = this.answers.get(key);
    if (known === undefined) {
      known = this.ask({ u, v, weight });
      this.answers.set(key, known);
      this.limits.check('transitions', this.answers.size);
    }
    return known;
  }

  /** The view of a vertex that is not new. Edges that the rule is not shown drop out. */
  view(state: number, labels: readonly Label[], parentAt: number, hiddenBefore: number): View {
    let hidden = hiddenBefore;
    const edges: Label[] = [];
    let parent = -1;
    let key = `${state}`;
    for (let at = 0; at < labels.length; at++) {
      if (!labels[at].isSeen) {
        hidden += labels[at].share;
        continue;
      }
      if (at === parentAt) parent = edges.length;
      key += `${at === parentAt ? '^' : ' '}${labels[at].id}`;
      edges.push(labels[at]);
    }
    key += `+${hidden}`;
    let view = this.viewByKey.get(key);
    if (!view) {
      view = { id: this.views.length, isNew: false, state, edges, parent, hidden };
      this.views.push(view);
      this.viewByKey.set(key, view);
      this.limits.check('live edges at one vertex', edges.length);
      this.edgesInViews += edges.length;
      this.limits.check('live edges in its views', this.edgesInViews);
    }
    return view;
  }

  private ask(question: Question): Transition | null {
    const { u, v, weight } = question;
    const situation = { weight: this.model.weights[weight], u: this.endOf(u), v: this.endOf(v) };
    const answer = askRepeatedly(this.rule, situation, this.answers.size < ASKED_THRICE ? 3 : 2);
    if ('fault' in answer) {
      this.faults.push(question);
      return null;
    }
    const edge = this.label(answer.edge, weight);
    const transition = {
      u: this.effect(u, answer.u, edge, false),
      v: this.effect(v, answer.v, edge, v.isNew),
    };
    this.transitions.push(transition);
    return transition;
  }

  private endOf({ isNew, state, edges, parent, hidden }: View): EndSituation {
    const { weights } = this.model;
    const older = edges.map((label, at) => ({
      share: label.share,
      state: this.states[label.state],
      weight: weights[label.weight],
      isParent: at === parent,
    }));
    // One edge stands in for all the hidden ones, so that a vertex filled past 1 is still caught.
    if (hidden > 0) older.push({ share: hidden, state: undefined, weight: weights[0], isParent: false });
    return { isNew, state: this.states[state], edges: older };
  }

  private effect(view: View, response: EndResponse, edge: Label, isParent: boolean): Effect {
    const labels = view.edges.map((before, at) => {
      const after = this.label(response.edges[at], before.weight);
      if (after !== before && before.isSettled) {
        before.isSettled = false;
        this.unsettled++;
      }
      return after;
    });
    labels.push(edge);
    const next = this.view(this.stateId(response.state), labels, isParent ? 0 : view.parent, view.hidden);
    const key = `${view.id} ${next.id} ${labels.map((label) => label.id)}`;
    let effect = this.effectByKey.get(key);
    if (!effect) {
      effect = { id: this.effectByKey.size, view, labels, next };
      this.effectByKey.set(key, effect);
    }
    return effect;
  }

  private label({ share, state: written }: Written, weight: number): Label {
    // No rule ever sees an edge at share 0 again, so its state is dropped.
    const state = share === 0 ? 0 : this.stateId(written);
    const key = `${share} ${weight} ${state}`;
    let label = this.labelByKey.get(key);
    if (!label) {
      const whole = this.wholeWeights[weight];
      const [alg, opt] = [whole * BigInt(share), whole * BigInt(this.rule.denominator)];
      const isSeen = share > 0 && (state !== 0 || this.rule.sees !== 'marked');
      label = { id: this.labels.length, share, weight, state, alg, opt, isSeen, isSettled: true };
      this.labels.push(label);
      this.labelByKey.set(key, label);
    }
    return label;
  }

  private stateId(state: State): number {
    const key = stateKey(state);
    let id = this.stateIds.get(key);
    if (id === undefined) {
      id = this.states.push(state) - 1;
      this.stateIds.set(key, id);
      this.limits.check('states', this.states.length);
      this.limits.check('characters in one state', key.length);
    }
    return id;
  }
}

/** The states, labels and views of a local rule, as they turn up. Equal things are one object, so `===` compares them. */
import { ask, askRepeatedly } from '../../engine/ask/ask.js';
import type { Answer, EndSituation, Situation, Label as Written } from '../../engine/ask/situation.js';
import { type State, stateKey } from '../../engine/ask/state.js';
import { isShown, ownState } from '../../engine/ask/view.js';
import { LimitError } from '../../engine/errors.js';
import type { Model } from '../../engine/game/model.js';
import { toIntegers } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { READS_DEGREE, withoutDegrees } from '../../engine/rule/without-degrees.js';
import type { Limits } from './limits.js';

/** What an edge shows. ALG and OPT are counted in whole units of 1/`Views.unit`. */
export interface Label {
  id: number;
  share: number;
  /** An index into the menu. */
  weight: number;
  /** An index into `Views.states`. */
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

export interface Question {
  u: View;
  v: View;
  weight: number;
}

/** To catch an impure rule, the first questions are put three times, and after them one in so many is put twice. */
const ASKED_THRICE = 5000;
const ASKED_TWICE_EVERY = 16;

export class Views {
  readonly states: State[] = [undefined];
  readonly labels: Label[] = [];
  readonly views: View[] = [];
  /** The view of a vertex that has no edge yet. */
  readonly fresh: View;
  readonly unit: bigint;
  private readonly wholeWeights: bigint[];
  private readonly stateIds = new Map<string, number>([['', 0]]);
  private readonly labelByKey = new Map<string, Label>();
  private readonly viewByKey = new Map<string, View>();
  /** The rule as it is asked. With no limit, a degree in each state would make the views infinite. */
  private readonly asked: Rule;
  private edgesInViews = 0;
  private questions = 0;

  constructor(
    readonly rule: Rule,
    readonly model: Model,
    readonly limits: Limits,
  ) {
    const { integers, scale } = toIntegers(model.weights);
    this.asked = model.maxDegree === Infinity ? withoutDegrees(rule) : rule;
    this.wholeWeights = integers;
    this.unit = scale * BigInt(rule.denominator);
    this.fresh = { id: 0, isNew: true, state: 0, edges: [], parent: -1, hidden: 0 };
    this.views.push(this.fresh);
  }

  /** What the rule itself wrote as a vertex's state. */
  ownState(id: number): State {
    return ownState(this.asked, this.states[id]);
  }

  situationOf({ u, v, weight }: Question): Situation {
    return { weight: this.model.weights[weight], u: this.endOf(u), v: this.endOf(v) };
  }

  answer(question: Question): Answer {
    const situation = this.situationOf(question);
    const times = this.questions++ < ASKED_THRICE ? 3 : this.questions % ASKED_TWICE_EVERY === 0 ? 2 : 1;
    const answer = times > 1 ? askRepeatedly(this.asked, situation, times) : ask(this.asked, situation);
    if ('fault' in answer && answer.fault.text === READS_DEGREE) {
      throw new LimitError(
        `${this.rule.name} is undecided: it reads degrees, which grow without end where there is no limit. Give a number for --max-degree.`,
      );
    }
    return answer;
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

  label({ share, state: written }: Written, weight: number): Label {
    // No rule ever sees an edge at share 0 again, so its state is dropped.
    const state = share === 0 ? 0 : this.stateId(written);
    const key = `${share} ${weight} ${state}`;
    let label = this.labelByKey.get(key);
    if (!label) {
      const whole = this.wholeWeights[weight];
      const [alg, opt] = [whole * BigInt(share), whole * BigInt(this.rule.denominator)];
      const isSeen = isShown(this.rule, { share, state: written });
      label = { id: this.labels.length, share, weight, state, alg, opt, isSeen, isSettled: true };
      this.labels.push(label);
      this.labelByKey.set(key, label);
    }
    return label;
  }

  stateId(state: State): number {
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
}

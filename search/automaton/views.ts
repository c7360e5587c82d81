/** The states, labels and views of a local rule, as they turn up. Equal things are one object, so `===` compares them. */

import type { EndSituation, Label, Situation } from '../../engine/ask/situation.js';
import { type State, stateKey } from '../../engine/ask/state.js';
import { isShown } from '../../engine/ask/view.js';
import type { Model } from '../../engine/game/model.js';
import { toIntegers } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { TripleMap } from '../triple-map.js';
import type { Limits } from './limits.js';

/** What an edge shows. ALG and OPT are counted in whole units of 1/`Views.unit`. */
export interface EdgeLabel {
  id: number;
  share: number;
  /** An index into the menu. */
  weight: number;
  /** An index into `Views.states`. */
  state: number;
  alg: bigint;
  opt: bigint;
  /** Whether a rule is shown an edge with this label. Any other edge can never change again. */
  isSeen: boolean;
}

/** What the rule sees of one vertex. */
export interface EndView {
  id: number;
  isNew: boolean;
  state: number;
  edges: readonly EdgeLabel[];
  /** The place in `edges` of the one with `isParent`, or -1. */
  parent: number;
  /** The summed share of the edges that the rule is not shown. */
  hidden: number;
  /** Only in a proof for all weights: the rank of each of `edges` among them. */
  ranks?: readonly number[];
  /** Only in such a proof by potentials on forests: whether a heavy edge has ever arrived here. The rule is not told. */
  hadHeavy?: boolean;
}

/** A view as data that is the same on every thread. A weight is an index into the menu. */
export interface PlainView {
  isNew: boolean;
  state: State;
  edges: (Label & { weight: number; isParent: boolean })[];
  unlisted: number;
}

/** An arrival, as far as the rule can tell. */
export interface ViewPair {
  u: EndView;
  v: EndView;
  /** Which of `Views.choices` it is. On a menu that is the index of its weight. */
  weight: number;
}

const NO_RANKS: readonly number[] = [];

function areSame<T>(one: readonly T[], other: readonly T[]): boolean {
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return one.length === other.length;
}

export class Views {
  readonly states: State[] = [undefined];
  /** By state: its `stateKey`. */
  readonly stateKeys: string[] = [''];
  readonly labels: EdgeLabel[] = [];
  /** The view of a vertex that has no edge yet. */
  readonly fresh: EndView = {
    id: 0,
    isNew: true,
    state: 0,
    edges: [],
    parent: -1,
    hidden: 0,
    ranks: undefined,
    hadHeavy: false,
  };
  readonly views: EndView[] = [this.fresh];
  readonly unit: bigint;
  private readonly wholeWeights: bigint[];
  private readonly opts: bigint[];
  private readonly stateIds = new Map<string, number>([['', 0]]);
  private readonly labelIds: TripleMap = new TripleMap();
  /** By a hash of the view, and how many others with that hash came before. Each is one less than the view's id. */
  private readonly viewIds: TripleMap = new TripleMap();
  private edgesInViews = 0;

  constructor(
    readonly rule: Rule,
    readonly model: Model,
    readonly limits: Limits,
  ) {
    const { integers, scale } = toIntegers(model.weights);
    this.wholeWeights = integers;
    this.opts = integers.map((whole) => whole * BigInt(rule.denominator));
    this.unit = scale * BigInt(rule.denominator);
  }

  /** In how many ways an edge can arrive between two views. */
  choices(_u: EndView, _v: EndView): number {
    return this.model.weights.length;
  }

  /** The sum of `choices` over all pairs. */
  choicesAmong(us: readonly EndView[], vs: readonly EndView[]): number {
    return us.length * vs.length * this.model.weights.length;
  }

  /** The weight of the edge that arrives by this choice, as an index into the menu. */
  weightOf(_u: EndView, _v: EndView, choice: number): number {
    return choice;
  }

  situationOf({ u, v, weight }: ViewPair): Situation {
    return { weight: this.model.weights[weight], u: this.endOf(u), v: this.endOf(v) };
  }

  /** The view after the far end has changed the label at one place. */
  relabelled({ state, edges, parent, hidden }: EndView, at: number, label: EdgeLabel): EndView {
    return this.view(state, edges.with(at, label), parent, hidden);
  }

  label({ share, state: written }: Label, weight: number): EdgeLabel {
    // No rule ever sees an edge at share 0 again, so its state is dropped.
    const state = share === 0 ? 0 : this.stateId(written);
    const id = this.labelIds.numberOf(share, weight, state);
    if (id === this.labels.length) {
      const alg = this.wholeWeights[weight] * BigInt(share);
      const isSeen = isShown(this.rule, { share, state: written });
      this.labels.push({ id, share, weight, state, alg, opt: this.opts[weight], isSeen });
    }
    return this.labels[id];
  }

  toPlain({ isNew, state, edges, parent, hidden }: EndView): PlainView {
    const { states } = this;
    const plain = edges.map(({ share, weight, state }, at) => ({
      share,
      weight,
      state: states[state],
      isParent: at === parent,
    }));
    return { isNew, state: states[state], edges: plain, unlisted: hidden };
  }

  fromPlain({ isNew, state, edges, unlisted }: PlainView): EndView {
    const labels = edges.map((edge) => this.label(edge, edge.weight));
    const parent = edges.findIndex(({ isParent }) => isParent);
    return isNew ? this.fresh : this.view(this.stateId(state), labels, parent, unlisted);
  }

  /** The view of a vertex that is not new. Edges that the rule is not shown drop out, and have no `ranks`. It may keep `labels`. */
  protected view(
    state: number,
    labels: readonly EdgeLabel[],
    parentAt: number,
    hiddenBefore: number,
    ranks?: readonly number[],
    hadHeavy = false,
  ): EndView {
    let hidden = hiddenBefore;
    let count = 0;
    let parent = -1;
    let hash = state;
    for (let at = 0; at < labels.length; at++) {
      if (!labels[at].isSeen) {
        hidden += labels[at].share;
        continue;
      }
      if (at === parentAt) parent = count;
      hash = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + labels[at].id + 1) | 0;
      if (ranks) hash = (Math.imul(hash, 31) + ranks[count]) | 0;
      count++;
    }
    // A copy has no spare room at its end.
    const edges = count === labels.length ? labels : labels.filter(({ isSeen }) => isSeen).slice();
    let id = 0;
    for (let clashes = 0; id === 0; clashes++) {
      id = 1 + this.viewIds.numberOf(hash, hidden + parent, clashes);
      const known = this.views[id];
      const isOther =
        known &&
        (known.state !== state ||
          known.parent !== parent ||
          known.hidden !== hidden ||
          known.hadHeavy !== hadHeavy ||
          !areSame(known.edges, edges) ||
          !areSame(known.ranks ?? NO_RANKS, ranks ?? NO_RANKS));
      if (isOther) id = 0;
    }
    if (id === this.views.length) {
      this.views.push({ id, isNew: false, state, edges, parent, hidden, ranks, hadHeavy });
      this.limits.check('live edges at one vertex', edges.length);
      this.edgesInViews += edges.length;
      this.limits.check('live edges in its views', this.edgesInViews);
    }
    return this.views[id];
  }

  protected stateId(state: State): number {
    if (state === undefined) return 0;
    const key = stateKey(state);
    let id = this.stateIds.get(key);
    if (id === undefined) {
      id = this.states.push(state) - 1;
      this.stateKeys.push(key);
      this.stateIds.set(key, id);
      this.limits.check('states', this.states.length);
      this.limits.check('characters in one state', key.length);
    }
    return id;
  }

  protected endOf({ isNew, state, edges, parent, hidden }: EndView): EndSituation {
    const { weights } = this.model;
    const older = new Array<EndSituation['edges'][number]>(edges.length);
    for (let at = 0; at < edges.length; at++) {
      const { share, state, weight } = edges[at];
      older[at] = { share, state: this.states[state], weight: weights[weight], isParent: at === parent };
    }
    // One edge stands in for all the hidden ones, so that a vertex filled past 1 is still caught.
    if (hidden > 0) older.push({ share: hidden, state: undefined, weight: weights[0], isParent: false });
    return { isNew, state: this.states[state], edges: older };
  }
}

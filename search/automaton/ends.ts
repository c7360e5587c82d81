/**
 * Everything that can happen at a vertex in a model, and perhaps more: the *ends* that it can be at, and the steps
 * between them. Any two views are supposed able to meet, unless the graph is one growing tree, and a change that one
 * vertex can make to a label is supposed able to reach any vertex that holds it.
 * docs/internals/proofs.md has the argument.
 */
import { classOf } from '../../engine/game/graph-class.js';
import type { Automaton, Effect } from './automaton.js';
import type { EdgeLabel, EndView } from './views.js';

/** Values of `mate`: no edge of M is here, or one that the view does not list. */
export const FREE = -2;
export const UNLISTED = -1;

/** A vertex's view, and what the matching M does there. End 0 is a new vertex. */
export interface EndKind {
  id: number;
  view: EndView;
  /** Counted only under a degree limit. */
  degree: number;
  /** The place of M's edge among the view's edges, or FREE or UNLISTED. */
  mate: number;
}

/** A change of an edge's label, which its far end undergoes too. */
export interface LabelChange {
  id: number;
  from: EdgeLabel;
  to: EdgeLabel;
  isMatched: boolean;
}

/** A change as it reaches a far end, which holds the edge at the place `at`. */
export interface FarStep {
  change: LabelChange;
  at: number;
  from: EndKind;
  to: EndKind;
}

function listIn<K, T>(lists: Map<K, T[]>, key: K): T[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key) as T[];
}

const keyOf = ({ edges }: EndView, degree: number, mate: number): number =>
  degree * (edges.length - FREE) + mate - FREE;

export class Ends<A extends Automaton = Automaton> {
  readonly list: EndKind[] = [];
  readonly changes: LabelChange[] = [];
  /** The lists of changes that one step makes. The first is empty. */
  readonly bundles: LabelChange[][] = [[]];
  readonly farSteps: FarStep[] = [];
  /** A step is an effect applied to one end. Its `slot` is twice the effect, plus 1 if the edge is in M. */
  readonly steps = { slot: [] as number[], from: [] as number[], to: [] as number[], bundle: [] as number[] };
  /** By view: its ends below the degree limit that have been expanded, and the effects on it. */
  readonly open: { ends: EndKind[]; effects: Effect[] }[] = [];
  /** Whether plays of any size would add nothing. */
  isWhole = false;
  /** The views that have an end below the degree limit, in the order in which they got one. */
  private readonly openViews: EndView[] = [];
  private readonly endsByView: Map<number, EndKind>[] = [];
  private readonly changeByKey = new Map<string, LabelChange>();
  private readonly bundleIds = new Map<string, number>([['', 0]]);
  /** By twice a label, plus 1 for an edge in M: the places where ends hold it, and its changes. */
  private readonly holders = new Map<number, [EndKind, number][]>();
  private readonly changesOf = new Map<number, LabelChange[]>();
  private readonly onlyLeaves: boolean;
  /** How many of the ends, and of the automaton's effects, have been given their steps. */
  private expanded = 0;
  private applied = 0;

  /** The automaton must have no meetings but those that are made here. */
  constructor(
    readonly automaton: A,
    /** Without a matching, every end is FREE. */
    private readonly withMatching: boolean,
  ) {
    this.onlyLeaves = classOf(automaton.model.graph).isOneTree;
    this.end(automaton.fresh, 0, FREE);
  }

  /** How many questions to the rule the views that are known so far will take. */
  get pairs(): number {
    const { automaton, openViews } = this;
    return automaton.choicesAmong(openViews, this.onlyLeaves ? [automaton.fresh] : openViews);
  }

  /** Explores plays of any size, up to the first illegal response. Yields often, and throws Overgrown at a limit. */
  *exploreAll(): Generator<void> {
    const { fresh, faults, limits } = this.automaton;
    const { openViews } = this;
    yield* this.expand(Infinity);
    // Leaves come first. They turn up views at the least cost, and show whether the states grow without end.
    for (
      let [leafed, paired] = [0, 1];
      leafed < openViews.length || (!this.onlyLeaves && paired < openViews.length);
    ) {
      const isLeaf = leafed < openViews.length;
      if (!isLeaf) limits.check('pairs of views', this.pairs);
      for (const [u, v] of isLeaf ? [[openViews[leafed++], fresh]] : this.pairsWithEarlier(paired++)) {
        this.meet(u, v, true);
        yield;
        if (this.expanded < this.list.length) yield* this.expand(Infinity);
        if (faults.length > 0) return;
      }
    }
    this.isWhole = true;
  }

  /** Explores plays of up to this many edges, and goes on past an illegal response. Yields often. */
  *exploreUpTo(maxEdges: number): Generator<void> {
    const { list, openViews } = this;
    // Each round covers the plays of one more edge.
    for (let [round, met] = [0, 0]; round < maxEdges && !this.isWhole; round++) {
      const [known, meeting] = [list.length, openViews.length];
      yield* this.expand(known);
      for (; met < meeting; met++) {
        for (const [u, v] of [[openViews[met], this.automaton.fresh], ...this.pairsWithEarlier(met)]) {
          this.meet(u, v, false);
          yield;
        }
      }
      this.isWhole = list.length === known;
    }
  }

  /** The end of a vertex that M leaves free. It must have been found. */
  freeEnd(view: EndView, degree: number): EndKind {
    const counted = this.automaton.model.maxDegree < Infinity ? degree : 0;
    return this.endsByView[view.id].get(keyOf(view, counted, FREE)) as EndKind;
  }

  /** The end that a vertex has after an effect on it. */
  after(end: EndKind, effect: Effect, isMatched: boolean): EndKind {
    const { labels } = effect;
    const degree = this.automaton.model.maxDegree < Infinity ? end.degree + 1 : 0;
    return this.endWith(
      this.automaton.viewAfter(effect),
      labels,
      degree,
      isMatched ? labels.length - 1 : end.mate,
    );
  }

  /** The end that a vertex has once a neighbour has given the edge at this place a new label. */
  relabelled({ view, degree, mate }: EndKind, at: number, label: EdgeLabel): EndKind {
    return this.endWith(this.automaton.relabelled(view, at, label), view.edges.with(at, label), degree, mate);
  }

  /** The meetings of an open view with itself and with each one before it, but for the new vertex. */
  private pairsWithEarlier(at: number): EndView[][] {
    const view = this.openViews[at];
    const pairs: EndView[][] = [];
    for (const other of this.onlyLeaves ? [] : this.openViews.slice(1, at + 1)) {
      pairs.push([view, other]);
      if (other !== view) pairs.push([other, view]);
    }
    return pairs;
  }

  private meet(u: EndView, v: EndView, stopsAtFault: boolean): void {
    const { faults, effects } = this.automaton;
    const choices = this.automaton.choices(u, v);
    for (let choice = 0; choice < choices && !(stopsAtFault && faults.length > 0); choice++)
      this.automaton.meet(u, v, choice);
    for (; this.applied < effects.length; this.applied++) {
      const effect = effects[this.applied];
      this.open[effect.view.id].effects.push(effect);
      for (const end of this.open[effect.view.id].ends) this.step(end, effect);
    }
  }

  /** `mate` counts in `labels`, of which the view keeps only those that the rule is shown. */
  private endWith(view: EndView, labels: EdgeLabel[], degree: number, mate: number): EndKind {
    if (mate < 0) return this.end(view, degree, mate);
    const place = labels.slice(0, mate).filter(({ isSeen }) => isSeen).length;
    return this.end(view, degree, labels[mate].isSeen ? place : UNLISTED);
  }

  private end(view: EndView, degree: number, mate: number): EndKind {
    this.endsByView[view.id] ??= new Map();
    let end = this.endsByView[view.id].get(keyOf(view, degree, mate));
    if (end) return end;
    end = { id: this.list.length, view, degree, mate };
    this.endsByView[view.id].set(keyOf(view, degree, mate), end);
    this.automaton.limits.check('kinds of vertex', this.list.push(end));
    if (degree < this.automaton.model.maxDegree && !this.open[view.id]) {
      this.open[view.id] = { ends: [], effects: [] };
      this.openViews.push(view);
    }
    return end;
  }

  /** Gives each of the first `count` ends the steps that are known so far. It gets later ones as they turn up. */
  private *expand(count: number): Generator<void> {
    while (this.expanded < Math.min(count, this.list.length)) {
      const end = this.list[this.expanded++];
      end.view.edges.forEach((label, at) => {
        const key = 2 * label.id + Number(at === end.mate);
        listIn(this.holders, key).push([end, at]);
        for (const change of listIn(this.changesOf, key)) this.farStep(change, end, at);
      });
      if (end.degree < this.automaton.model.maxDegree) {
        this.open[end.view.id].ends.push(end);
        for (const effect of this.open[end.view.id].effects) this.step(end, effect);
      }
      yield;
    }
  }

  private step(end: EndKind, effect: Effect): void {
    const { slot, from, to, bundle } = this.steps;
    const changes = this.bundleOf(end, effect);
    for (let matched = 0; matched <= Number(this.withMatching && end.mate === FREE); matched++) {
      slot.push(2 * effect.id + matched);
      from.push(end.id);
      to.push(this.after(end, effect, matched === 1).id);
      bundle.push(changes);
    }
    this.checkSteps();
  }

  private bundleOf({ view, mate }: EndKind, { labels }: Effect): number {
    const changes: LabelChange[] = [];
    view.edges.forEach((from, at) => {
      if (from !== labels[at]) changes.push(this.change(from, labels[at], at === mate));
    });
    const key = changes.map(({ id }) => id).join();
    if (!this.bundleIds.has(key)) this.bundleIds.set(key, this.bundles.push(changes) - 1);
    return this.bundleIds.get(key) as number;
  }

  private change(from: EdgeLabel, to: EdgeLabel, isMatched: boolean): LabelChange {
    const held = 2 * from.id + Number(isMatched);
    let change = this.changeByKey.get(`${held} ${to.id}`);
    if (!change) {
      change = { id: this.changes.length, from, to, isMatched };
      this.changes.push(change);
      this.changeByKey.set(`${held} ${to.id}`, change);
      listIn(this.changesOf, held).push(change);
      for (const [end, at] of listIn(this.holders, held)) this.farStep(change, end, at);
    }
    return change;
  }

  private farStep(change: LabelChange, from: EndKind, at: number): void {
    this.farSteps.push({ change, at, from, to: this.relabelled(from, at, change.to) });
    this.checkSteps();
  }

  private checkSteps(): void {
    this.automaton.limits.check(
      'steps between kinds of vertex',
      this.steps.slot.length + this.farSteps.length,
    );
  }
}

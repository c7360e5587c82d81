/** Vertices put together by a few of their features, and what can happen to each such kind. */

import { type State, stateKey } from '../../engine/ask/state.js';
import type { Effect } from '../../search/automaton/automaton.js';
import { type EndKind, type Ends, FREE } from '../../search/automaton/ends.js';
import type { EdgeLabel } from '../../search/automaton/views.js';
import type { ProofAutomaton } from '../prove/proof-automaton.js';

/** `past` is a view's `hadHeavy`. `edges` are the listed ones, to which `parent` adds `isParent`, and `order` their places and ranks. */
export const FEATURES = ['state', 'load', 'degree', 'past', 'edges', 'parent', 'order'] as const;
export type Feature = (typeof FEATURES)[number];

/** An edge of a kind. Edges that the features do not tell apart are one object. */
export interface HeldEdge {
  label: EdgeLabel;
  isParent: boolean;
  place?: number;
  rank?: number;
}

/** What M does at a vertex. It is `other` where its edge is not one that the kind lists. */
export type Cover = 'free' | 'other' | HeldEdge;

/** A field that is not among the features is that of any one vertex of the kind, but `load` is the highest. */
export interface Kind {
  /** Its place in the list, where the new vertex is first. */
  id: number;
  state: State;
  load: number;
  degree: number;
  hadHeavy: boolean;
  edges: HeldEdge[];
  /** Whether some such vertex is below the degree limit. */
  isOpen: boolean;
}

export interface EdgeChange {
  from: EdgeLabel;
  to: EdgeLabel;
  /** Where kinds list their edges. */
  held?: HeldEdge;
}

/** What an arrival does at one of its ends or, with no `edge`, what one change does at a far end. */
export interface KindStep {
  before: Kind;
  after: Kind;
  edge?: EdgeLabel;
  /** What the arriving edge is in the kind afterwards. */
  arriving: Cover;
  /** Of each listed edge, changed or not. */
  fates: (Required<EdgeChange> & { becomes: Cover })[];
  changes: EdgeChange[];
}

const loadOf = ({ view }: EndKind): number => view.edges.reduce((sum, { share }) => sum + share, view.hidden);

const keyOfHeld = ({ label, isParent, place, rank }: HeldEdge): string =>
  `${place} ${label.id} ${isParent} ${rank}`;

export class Kinds {
  readonly list: Kind[];
  /** By end. */
  readonly kindOf: Kind[];
  private readonly steps = new Map<string, KindStep>();
  private readonly stepsByEffect: KindStep[][] = [];

  constructor(
    readonly ends: Ends<ProofAutomaton>,
    readonly features: readonly Feature[],
  ) {
    const kinds = new Map<string, Kind>();
    this.kindOf = ends.list.map((end) => {
      const own = this.kindWith(end);
      const key = end.view.isNew ? '' : JSON.stringify(features.map((feature) => featureOf(own, feature)));
      const kind = kinds.get(key) ?? own;
      kinds.set(key, kind);
      kind.load = Math.max(kind.load, own.load);
      kind.isOpen ||= own.isOpen;
      return kind;
    });
    const [fresh, ...older] = kinds.values();
    const byText = new Intl.Collator('en', { numeric: true }).compare;
    older.sort(
      (a, b) =>
        (this.has('state') ? byText(stateKey(a.state), stateKey(b.state)) : 0) ||
        a.load - b.load ||
        a.degree - b.degree ||
        a.edges.length - b.edges.length,
    );
    this.list = [fresh, ...older];
    for (const [id, kind] of this.list.entries()) kind.id = id;
  }

  has(feature: Feature): boolean {
    return this.features.includes(feature);
  }

  coverOf(end: EndKind): Cover {
    return end.mate === FREE ? 'free' : this.heldAt(end, end.mate);
  }

  /** One for each kind that the effect's view can have. */
  stepsOf(effect: Effect): KindStep[] {
    const { ends } = this;
    this.stepsByEffect[effect.id] ??= [
      ...new Set(
        ends.open[effect.view.id].ends
          .filter(({ mate }) => mate === FREE)
          .map((end) => this.step(end, ends.after(end, effect, false), effect.labels)),
      ),
    ];
    return this.stepsByEffect[effect.id];
  }

  arrivalSteps(): KindStep[] {
    return sorted(this.ends.automaton.effects.flatMap((effect) => this.stepsOf(effect)));
  }

  farSteps(): KindStep[] {
    return sorted(
      this.ends.farSteps
        .filter(({ from }) => from.mate === FREE)
        .map(({ from, to, at, change }) => this.step(from, to, from.view.edges.with(at, change.to))),
    );
  }

  private heldIn({ view }: EndKind, at: number): HeldEdge {
    const order = this.has('order') && { place: at, rank: view.ranks?.[at] };
    return { label: view.edges[at], isParent: this.has('parent') && at === view.parent, ...order };
  }

  private heldAt(end: EndKind, at: number): Cover {
    const key = at < 0 ? '' : keyOfHeld(this.heldIn(end, at));
    return this.kindOf[end.id].edges.find((held) => keyOfHeld(held) === key) ?? 'other';
  }

  private kindWith(end: EndKind): Kind {
    const { view, degree } = end;
    const { automaton } = this.ends;
    const edges = this.has('edges') ? view.edges.map((_, at) => this.heldIn(end, at)) : [];
    if (!this.has('order'))
      edges.sort(
        (a, b) => b.label.share - a.label.share || a.label.id - b.label.id || +b.isParent - +a.isParent,
      );
    return {
      id: -1,
      state: automaton.ownState(view.state),
      load: loadOf(end),
      degree,
      hadHeavy: view.hadHeavy === true,
      edges: edges.map((held) => edges.find((first) => keyOfHeld(first) === keyOfHeld(held)) ?? held),
      isOpen: degree < automaton.model.maxDegree,
    };
  }

  /** `labels` are the new ones of the older edges, and then that of any arriving edge. Equal steps are one object. */
  private step(from: EndKind, to: EndKind, labels: EdgeLabel[]): KindStep {
    const [before, after] = [this.kindOf[from.id], this.kindOf[to.id]];
    const older = from.view.edges;
    const becomes = (at: number): Cover =>
      labels[at]?.isSeen
        ? this.heldAt(to, labels.slice(0, at).filter(({ isSeen }) => isSeen).length)
        : 'other';
    const all = older.map((label, at) => ({ from: label, to: labels[at], becomes: becomes(at) }));
    const fates =
      before.edges.length > 0
        ? all.map((fate, at) => ({ ...fate, held: this.heldAt(from, at) as HeldEdge }))
        : [];
    const placeOf = ({ held }: EdgeChange): number => (held ? before.edges.indexOf(held) : -1);
    fates.sort((a, b) => placeOf(a) - placeOf(b) || a.to.id - b.to.id);
    const changes: EdgeChange[] = (fates.length > 0 ? fates : all).filter((fate) => fate.from !== fate.to);
    const edge = labels[older.length];
    const key = `${before.id} ${after.id} ${edge?.id} ${changes.map((change) => `${placeOf(change)} ${change.to.id}`)}`;
    if (!this.steps.has(key))
      this.steps.set(key, { before, after, edge, arriving: becomes(older.length), fates, changes });
    return this.steps.get(key) as KindStep;
  }
}

function featureOf(kind: Kind, feature: Feature): unknown {
  if (feature === 'state') return stateKey(kind.state);
  if (feature === 'load' || feature === 'degree') return kind[feature];
  return feature === 'past' ? kind.hadHeavy : kind.edges.map(keyOfHeld);
}

export function sorted<Step extends KindStep>(steps: Step[]): Step[] {
  return [...new Set(steps)].sort((a, b) => a.before.id - b.before.id || a.after.id - b.after.id);
}

/** Whether no step takes a vertex past the highest load of its next kind. A degree limit may hide that it would. */
export function boundsLoads(steps: readonly KindStep[]): boolean {
  return steps.every(
    ({ before, after, edge, changes }) =>
      changes.reduce(
        (load, { from, to }) => load + to.share - from.share,
        before.load + (edge?.share ?? 0),
      ) <= after.load,
  );
}

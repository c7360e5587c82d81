/** The automaton as flat numbers, for the hot loop: it only looks answers up. */
import { type Automaton, arrivingIn, type Effect } from './automaton/automaton.js';
import type { EdgeLabel, EndView } from './automaton/views.js';
import { digest } from './key.js';
import { KnownNumbers } from './known-numbers.js';
import { TripleMap } from './triple-map.js';

/** The view of a vertex with no edge yet. */
export const NEW = 0;

/**
 * A label is a number here. For an edge that the rule finds in its lists it is 1 + the id of its `EdgeLabel`. Any other
 * edge can never change again and counts only towards the loads, so its label is just its share, negated.
 */
export const isListed = (label: number): boolean => label > 0;

export const numberOf = ({ id, share, isSeen }: EdgeLabel): number => (isSeen ? id + 1 : 0 - share);

/** What the hot loop needs of the view with the same id. */
class FlatView {
  /** How many edges are listed. */
  readonly listed: number;
  /** By the weight of an edge to a new vertex. */
  grown: (Transition | undefined)[] | undefined = undefined;
  private contents: number[] | undefined = undefined;
  private digested: number[] | undefined = undefined;

  constructor(
    private readonly view: EndView,
    private readonly stateKeys: readonly string[],
  ) {
    this.listed = view.edges.length;
  }

  /** The listed edges in arrival order, each as 2 × label + isParent. Only the bounds need it. */
  get slots(): number[] {
    const { edges, parent } = this.view;
    this.contents ??= edges.map((label, at) => 2 * numberOf(label) + Number(at === parent));
    return this.contents;
  }

  /** The same on every thread. Most views are met only at the last move, and never need it. */
  get key(): number[] {
    return this.digested ?? this.digest();
  }

  private digest(): number[] {
    const { view, stateKeys } = this;
    // JSON text holds no raw line break, so the parts cannot run together.
    let text = view.isNew ? 'new' : `${view.hidden || ''}:${stateKeys[view.state]}`;
    for (const [at, { share, weight, state }] of view.edges.entries())
      text += `\n${Number(at === view.parent)}${share} ${weight} ${stateKeys[state]}`;
    const words = digest(text);
    this.digested = [words[0], words[1], words[2]];
    return this.digested;
  }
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
function changesAt({ changes }: Transition, end: number): number[] {
  return changes.filter((_, i) => i % 3 > 0 && changes[i - (i % 3)] === end);
}

export class Transitions {
  readonly views: FlatView[] = [];
  private readonly all: Transition[] = [];
  private readonly joined: TripleMap = new TripleMap();
  private readonly relabelled: TripleMap = new TripleMap();
  /** By the id of a transition: the lesser gain of its edge's two directions. */
  private readonly leastGains: KnownNumbers = new KnownNumbers();
  /** By a view × the size of the menu + a weight. */
  private readonly leafGains: KnownNumbers = new KnownNumbers();

  constructor(
    private readonly automaton: Automaton,
    private readonly wholeWeights: Float64Array,
  ) {
    this.flatten();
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

  /** What a new leaf adds to ALG, or −∞ if it is illegal. Most views occur only before a last move, so only this number is kept. */
  leafGain(u: number, weight: number): number {
    const at = u * this.wholeWeights.length + weight;
    const known = this.leafGains.get(at);
    return Number.isNaN(known) ? this.leafGains.set(at, this.learnLeafGain(u, weight)) : known;
  }

  /** The least that an edge adds to ALG, whichever end is listed first. `u` is not NEW. −∞ if it can be illegal. */
  leastGain(u: number, v: number, weight: number): number {
    const id = v === NEW ? this.respond(u, v, weight).id : this.joined.get(u, v, weight);
    const known = id >= 0 ? this.leastGains.get(id) : Number.NaN;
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
      const { automaton } = this;
      const view = automaton.views[id];
      const next = isListed(label)
        ? automaton.labels[label - 1]
        : automaton.label({ share: 0 - label, state: undefined }, view.edges[slot].weight);
      after = automaton.relabelled(view, slot, next).id;
      this.flatten();
      this.relabelled.add(id, slot, label, after);
    }
    return after;
  }

  shareOf(label: number): number {
    return isListed(label) ? this.automaton.labels[label - 1].share : 0 - label;
  }

  private learn(u: number, v: number, weight: number): Transition {
    const id = this.all.length;
    const { automaton } = this;
    const effects = automaton.effectsOf(automaton.views[u], automaton.views[v], weight);
    const illegal = !effects;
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
    if (effects) {
      made.label = numberOf(arrivingIn(effects[0]));
      made.gain = arrivingIn(effects[0]).share * this.wholeWeights[weight];
      made.u = this.after(made, 0, effects[0]);
      made.v = this.after(made, 1, effects[1]);
      this.flatten();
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
    const least = there.illegal || back.illegal ? -Infinity : Math.min(there.gain, back.gain);
    this.leastGains.set(back.id, least);
    return this.leastGains.set(there.id, least);
  }

  private learnLeafGain(u: number, weight: number): number {
    const known = this.views[u].grown?.[weight];
    if (known) return known.illegal ? -Infinity : known.gain;
    const { automaton, wholeWeights } = this;
    const view = automaton.views[u];
    const answer = automaton.answerTo({ u: view, v: automaton.fresh, weight });
    if ('fault' in answer) return -Infinity;
    let gain = answer.edge.share * wholeWeights[weight];
    for (let slot = view.edges.length - 1; slot >= 0; slot--)
      gain += (answer.u.edges[slot].share - view.edges[slot].share) * wholeWeights[view.edges[slot].weight];
    return gain;
  }

  /** Adds one end's changes to a transition, and returns its view afterwards. */
  private after(made: Transition, end: number, effect: Effect): number {
    const { view, labels } = effect;
    const changes: number[] = [];
    for (let slot = view.edges.length - 1; slot >= 0; slot--) {
      const old = view.edges[slot];
      if (labels[slot] === old) continue;
      changes.push(end, slot, numberOf(labels[slot]));
      made.gain += (labels[slot].share - old.share) * this.wholeWeights[old.weight];
    }
    if (changes.length > 0) made.changes = made.changes.concat(changes);
    return this.automaton.viewAfter(effect).id;
  }

  /** Catches up with the automaton's views. */
  private flatten(): void {
    const { views, stateKeys } = this.automaton;
    while (this.views.length < views.length)
      this.views.push(new FlatView(views[this.views.length], stateKeys));
  }
}

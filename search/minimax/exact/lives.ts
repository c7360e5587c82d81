/**
 * The lives that a vertex can lead, as a graph. A *node* is an end with a fate for each edge in its view, and a life
 * is a path from the new vertex to a node at which every fate is to stay.
 *
 * The two sides of an edge in a tree affect each other only through its arrival and its fate. So if each vertex of a
 * tree leads a life, and the two ends of each edge agree on these, the lives can be merged into one play. And every
 * play splits into such lives. A *link* is what they must agree on: an effect with a fate for the arriving edge.
 */
import type { Space } from '../../space.js';
import { isListed, type Transition } from '../../transitions.js';
import type { Effect, End, Reach } from '../reach.js';
import { Fates } from './fates.js';

/** Two links that one arrival can make at its two ends. */
export interface Pairing {
  link: number;
  partner: number;
  transition: Transition;
  weight: number;
  /** Whether `link` is at `u`. */
  isU: boolean;
}

export class Lives {
  readonly space: Space;
  readonly fates: Fates;
  /** By end, and then one more: its first node, which is the one at which every fate is to stay. */
  readonly firstNode: number[] = [0];
  linkCount = 0;
  /** Triples (node, node after, link): an edge arrives. */
  readonly growths: number[] = [];
  /** Triples (node, node after, slot): the far end changes a label. */
  readonly nudges: number[] = [];
  readonly pairings: Pairing[] = [];
  private readonly firstLink = new Map<Effect, number>();

  constructor(readonly reach: Reach) {
    this.space = reach.space;
    this.fates = new Fates(reach.successors);
    for (const { view } of reach.ends) {
      const nodes = this.labelsOf(view).reduce((product, label) => product * this.fates.count(label), 1);
      this.firstNode.push(this.nodeCount + nodes);
    }
    for (const effect of reach.effects.flat()) {
      this.firstLink.set(effect, this.linkCount);
      this.linkCount += this.fates.count(effect.label);
    }
  }

  /** It can be past all use, even infinite, so look at it before `connect`. */
  get nodeCount(): number {
    return this.firstNode[this.firstNode.length - 1];
  }

  labelsOf(view: number): number[] {
    return this.space.transitions.views[view].slots.map((content) => content >> 1);
  }

  /** Lists the steps between the nodes. Yields, ever so often, how many there are so far. */
  *connect(): Generator<number> {
    const { reach, fates, growths, nudges, pairings } = this;
    const steps = (): number => (growths.length + nudges.length) / 3 + pairings.length;
    for (const [id, end] of reach.ends.entries()) {
      this.addSteps(id, end);
      yield steps();
    }
    for (const [effect, first] of this.firstLink) {
      const { label, weight, partners } = effect;
      for (let fate = 0; fate < fates.count(label); fate++) {
        const mirrored = fates.mirror(label, fate);
        for (const [other, { transition, isU }] of partners) {
          const partner = (this.firstLink.get(other) as number) + mirrored;
          pairings.push({ link: first + fate, partner, transition, weight, isU });
        }
        yield steps();
      }
    }
  }

  /** The fates at each node of a view, in the order of the nodes. The last slot's changes fastest. */
  fatesAt(view: number): number[][] {
    return this.labelsOf(view).reduce<number[][]>(
      (lists, label) =>
        lists.flatMap((list) =>
          Array.from({ length: this.fates.count(label) }, (_, fate) => [...list, fate]),
        ),
      [[]],
    );
  }

  private addSteps(id: number, end: End): void {
    const { reach } = this;
    const { view, degree } = end;
    for (const effect of reach.canGrow(end) ? reach.effects[view] : []) {
      const link = this.firstLink.get(effect) as number;
      const after = effect.illegal ? id : reach.idOf(effect.after, degree + 1);
      for (const [from, to, newest] of this.stepsTo(id, after, effect.changes, true))
        this.growths.push(from, to, link + newest);
    }
    this.labelsOf(view).forEach((label, slot) => {
      for (const next of reach.successors[label] ?? []) {
        const after = reach.idOf(this.space.transitions.relabel(view, slot, next), degree);
        for (const [from, to] of this.stepsTo(id, after, [slot, next], false))
          this.nudges.push(from, to, slot);
      }
    });
  }

  /** For each node of the end `after`: the one node before it, itself, and the fate of the edge that it has gained. */
  private stepsTo(
    before: number,
    after: number,
    changes: number[],
    isOwn: boolean,
  ): [number, number, number][] {
    // An end that is not listed takes more edges than the search has.
    if (after < 0) return [];
    const { fates, firstNode, reach } = this;
    const labels = this.labelsOf(reach.ends[before].view);
    const nextOf: number[] = [];
    for (let i = 0; i < changes.length; i += 2) nextOf[changes[i]] = changes[i + 1];
    return this.fatesAt(reach.ends[after].view).map((later, index) => {
      let [node, kept] = [0, 0];
      labels.forEach((label, slot) => {
        const next = nextOf[slot];
        const rest = isListed(next ?? label) ? later[kept++] : 0;
        node = node * fates.count(label) + (next === undefined ? rest : fates.of(label, next, isOwn, rest));
      });
      return [firstNode[before] + node, firstNode[after] + index, later[kept] ?? 0];
    });
  }
}

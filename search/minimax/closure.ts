/**
 * Every view that a vertex of a growing tree could have within some number of moves, and perhaps more. A vertex's
 * view changes when it gets a child, or when the far end of one of its edges changes that edge's label.
 */
import type { Space } from '../space.js';
import { NEW } from '../transitions.js';

export class Closure {
  /** In the order found. */
  readonly views: number[] = [NEW];
  /** The responses of `views[0..answered)` are in the transition table. */
  answered = 0;
  /** Quadruples (view, slot, label, view after): what a neighbour's move can do. */
  readonly nudges: number[] = [];
  private depth = 0;
  private readonly seen = new Set<number>([NEW]);
  /** By slot content (2 × label + isParent): the labels that the far end may give it. */
  private readonly relabels = new Map<number, number[]>();
  /** For each view and slot, how many of those relabels have been applied. */
  private readonly applied: number[][] = [];

  constructor(private readonly space: Space) {}

  /** Covers plays of up to `moves` moves. False if that takes more than `budget` entries; it may be tried again. */
  extend(moves: number, budget: number): boolean {
    const { transitions, weights } = this.space;
    const isOver = (): boolean => this.views.length * (1 + weights.length) + this.nudges.length / 16 > budget;
    // A round that is cut short is done again from more views, which can only list more.
    for (; this.depth < moves; this.depth++) {
      const known = this.views.length;
      for (; this.answered < known; this.answered++) {
        if (isOver()) return false;
        for (let weight = 0; weight < weights.length; weight++)
          this.answer(this.views[this.answered], weight);
      }
      for (let index = 0; index < known; index++) {
        if (isOver()) return false;
        const view = this.views[index];
        const { slots } = transitions.views[view];
        this.applied[index] ??= slots.map(() => 0);
        const applied = this.applied[index];
        slots.forEach((content, slot) => {
          const labels = this.relabels.get(content) ?? [];
          while (applied[slot] < labels.length) {
            const label = labels[applied[slot]++];
            const after = transitions.relabel(view, slot, label);
            this.nudges.push(view, slot, label, after);
            this.add(after);
          }
        });
      }
    }
    return true;
  }

  /** Whether both ends of an edge may change it, given one end's slot content. */
  isContested(content: number): boolean {
    return this.relabels.has(content) && this.relabels.has(content ^ 1);
  }

  private answer(view: number, weight: number): void {
    const { transitions } = this.space;
    const { illegal, u, v, changes } = transitions.respond(view, NEW, weight);
    if (illegal) return;
    this.add(u);
    this.add(v);
    for (let i = 0; i < changes.length; i += 3) {
      // In a growing tree each edge is the parent edge of exactly one of its ends.
      const farContent = transitions.views[view].slots[changes[i + 1]] ^ 1;
      const labels = this.relabels.get(farContent) ?? [];
      if (!labels.includes(changes[i + 2])) this.relabels.set(farContent, [...labels, changes[i + 2]]);
    }
  }

  private add(view: number): void {
    if (this.seen.has(view)) return;
    this.seen.add(view);
    this.views.push(view);
  }
}

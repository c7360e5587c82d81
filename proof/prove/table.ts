/** A local rule as a finite table, filled in as views turn up. */
import type { EndResponse } from '../../engine/ask/situation.js';
import { type Label, type Question, type View, Views } from './views.js';

/** What a transition does to one of its two ends. */
export interface Effect {
  id: number;
  view: View;
  /** The older edges' new labels, and then the arriving edge's. */
  labels: Label[];
  next: View;
}

export interface Transition {
  u: Effect;
  v: Effect;
}

export class Table extends Views {
  readonly transitions: Transition[] = [];
  readonly faults: Question[] = [];
  /** How many labels have turned out not to be settled. */
  unsettled = 0;
  private readonly effectByKey = new Map<string, Effect>();
  private readonly answers = new Map<string, Transition | null>();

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

  private ask(question: Question): Transition | null {
    const { u, v, weight } = question;
    const answer = this.answer(question);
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
}

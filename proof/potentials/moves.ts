/** A rule's responses, stored once each, since a million pairs of views may have a few hundred between them. */
import type { EndResponse } from '../../engine/ask/situation.js';
import type { Label, Question, View, Views } from '../prove/views.js';

/** What a response leaves at one end: its state, and the new labels of its older edges. */
export interface Outcome {
  id: number;
  state: number;
  edges: Label[];
}

/** One end's half of a move. */
export interface Side {
  id: number;
  edge: Label;
  outcome: Outcome;
  /** Whether this end is a new `v`, and so arrives by the edge. */
  isParent: boolean;
}

export interface Move {
  id: number;
  u: Side;
  v: Side;
}

function interned<K, T>(known: Map<K, T>, key: K, make: (id: number) => T): T {
  let value = known.get(key);
  if (value === undefined) {
    value = make(known.size);
    known.set(key, value);
  }
  return value;
}

export class Moves {
  readonly outcomes = new Map<string, Outcome>();
  readonly moves = new Map<string, Move>();
  private readonly sides = new Map<string, Side>();

  constructor(private readonly table: Views) {}

  /** Undefined for an illegal response. */
  to(question: Question): Move | undefined {
    const answer = this.table.answer(question);
    if ('fault' in answer) return undefined;
    const edge = this.table.label(answer.edge, question.weight);
    const [u, v] = [
      this.side(question.u, answer.u, edge, false),
      this.side(question.v, answer.v, edge, question.v.isNew),
    ];
    return interned(this.moves, `${u.id} ${v.id}`, (id) => ({ id, u, v }));
  }

  private side(view: View, response: EndResponse, edge: Label, isParent: boolean): Side {
    const state = this.table.stateId(response.state);
    const edges = view.edges.map(({ weight }, at) => this.table.label(response.edges[at], weight));
    const outcome = interned(this.outcomes, `${state} ${edges.map(({ id }) => id)}`, (id) => ({
      id,
      state,
      edges,
    }));
    return interned(this.sides, `${edge.id} ${outcome.id} ${isParent}`, (id) => ({
      id,
      edge,
      outcome,
      isParent,
    }));
  }
}

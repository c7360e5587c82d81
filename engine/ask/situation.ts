import type { Fraction } from '../rational.js';
import type { State } from './state.js';

/** The part of an edge that a rule may write. */
export interface Label {
  share: number;
  state: State;
}

export interface EndSituation {
  isNew: boolean;
  state: State;
  /** The live edges, in arrival order. */
  edges: readonly (Label & { weight: Fraction; isParent: boolean })[];
}

/** What a global rule sees besides. */
export interface WholeSituation {
  u: number;
  v: number;
  edges: readonly (Label & { u: number; v: number; weight: Fraction })[];
  vertices: readonly { state: State }[];
  state: State;
}

/** An arrival as the engine knows it: the rule's view, with exact weights. */
export interface Situation {
  weight: Fraction;
  u: EndSituation;
  v: EndSituation;
  whole?: WholeSituation;
}

export interface EndResponse {
  state: State;
  /** One for each of the situation's edges at this end, those now at share 0 too. */
  edges: Label[];
}

export interface Response {
  edge: Label;
  u: EndResponse;
  v: EndResponse;
  /** From a global rule: every older edge and every vertex, with the edits through `u` and `v` merged in. */
  whole?: { edges: Label[]; vertices: State[]; state: State };
}

/** Where a response broke the game. `index` counts into that end's live edges, or into all edges for `graph`. */
export type Place = { at: 'rule' | 'edge' } | { at: 'u' | 'v' | 'graph'; index?: number };

export type FaultKind = 'overfull' | 'raised' | 'lowered' | 'share' | 'threw' | 'state' | 'view' | 'matching';

/** An illegal response. `text` goes on from the place's name: "vertex 7" + "is filled to 9/8". */
export interface Fault {
  kind: FaultKind;
  place: Place;
  text: string;
}

export type Answer = Response | { fault: Fault };

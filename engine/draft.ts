import { current, Immer } from 'immer';
import { messageOf } from './errors.js';
import type { ArrivingEdge, End, GlobalView, Rule, View } from './rule.js';
import type { Answer, EndResponse, Fault, Label, Place, Response } from './situation.js';
import { copyState, NotJson, type State } from './state.js';

const immer = new Immer({ autoFreeze: false });

class Misuse extends Error {
  constructor(readonly fault: Fault) {
    super(fault.text);
  }
}

function misuse(place: Place, text: string): never {
  throw new Misuse({ kind: 'view', place, text });
}

function readState(state: unknown, place: Place): State {
  try {
    return copyState(state);
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    throw new Misuse({ kind: 'state', place, text: `gets a state that JSON cannot hold (${error.message})` });
  }
}

/** A misspelt `share`, or a memory kept outside `state`, would be lost, and another algorithm judged in silence. */
function refuseNewFields(draft: View, shown: View): void {
  const check = (part: object, like: object, place: Place, subject = 'gets'): void => {
    for (const key in part) {
      if (!(key in like))
        misuse(place, `${subject} a field "${key}", but only share and state can be written`);
    }
  };
  // Listing the keys of each draft would take longer than the rule does.
  const after = current(draft);
  check(after, shown, { at: 'rule' }, 'gives the view');
  check(after.edge, shown.edge, { at: 'edge' });
  for (const at of ['u', 'v'] as const) {
    check(after[at], shown[at], { at });
    for (const old of after[at].edges) check(old, shown[at].edges[0], { at }, 'has an edge that gets');
  }
}

function readLabel(draft: ArrivingEdge, shown: ArrivingEdge, place: Place): Label {
  if (draft.weight !== shown.weight)
    misuse(place, 'gets a new weight, but only shares and states can be written');
  return { share: draft.share === 0 ? 0 : draft.share, state: readState(draft.state, place) };
}

/** Takes hold of a list's drafts before the rule runs, so that sorting the list in place moves no share. */
function hold<T>(owner: { edges: T[] }, place: Place): () => T[] {
  const held = [...owner.edges];
  return () => {
    const now = owner.edges;
    const isSame =
      Array.isArray(now) && now.every((edge, index) => edge === held[index] || held.includes(edge));
    if (!isSame)
      misuse(place, 'gets an edge added or replaced in its list. Assign to share and state instead');
    return held;
  };
}

function holdEnd(draft: End, shown: End, at: 'u' | 'v', sees: Rule['sees']): () => EndResponse {
  const held = hold(draft, { at });
  if (sees === 'marked')
    Object.assign(draft, { edges: draft.edges.filter((old) => old.state !== undefined) });
  return () => ({
    state: readState(draft.state, { at }),
    edges: held().map((old, index) => readLabel(old, shown.edges[index], { at, index })),
  });
}

function holdWhole(draft: GlobalView, shown: GlobalView): () => Response['whole'] {
  const held = hold(draft.graph, { at: 'rule' });
  const vertices = [...draft.graph.vertices];
  return () => ({
    edges: held().map((old, index) => readLabel(old, shown.graph.edges[index], { at: 'graph', index })),
    vertices: vertices.map((vertex) => readState(vertex.state, { at: 'rule' })),
    state: readState(draft.state, { at: 'rule' }),
  });
}

/** Runs the rule on a draft of the view and reads back what it wrote. Whether that is legal is not judged here. */
export function runRecipe(rule: Rule, view: View | GlobalView): Answer {
  const draft = immer.createDraft(view) as GlobalView;
  const { edge, u, v } = draft;
  const readU = holdEnd(u, view.u, 'u', rule.sees);
  const readV = holdEnd(v, view.v, 'v', rule.sees);
  const readWhole = 'graph' in view ? holdWhole(draft, view) : undefined;
  try {
    const returned: unknown = rule.respond(draft);
    if (returned instanceof Promise) {
      returned.catch(() => {});
      misuse({ at: 'rule' }, 'is async, but respond must finish its edits before it returns');
    }
    if (returned !== undefined && returned !== draft) {
      misuse({ at: 'rule' }, 'returns a value, but respond must set edge.share and return nothing');
    }
    if (draft.edge !== edge || draft.u !== u || draft.v !== v) {
      misuse({ at: 'rule' }, 'replaces edge, u or v. Assign to share and state instead');
    }
    const response: Response = { edge: readLabel(edge, view.edge, { at: 'edge' }), u: readU(), v: readV() };
    if (readWhole) response.whole = readWhole();
    refuseNewFields(draft, view);
    return response;
  } catch (error) {
    if (error instanceof Misuse) return { fault: error.fault };
    return { fault: { kind: 'threw', place: { at: 'rule' }, text: `throws "${messageOf(error)}"` } };
  }
}

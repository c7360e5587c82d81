/** Plants a fault in a sound rule. The fault shows only once a watcher, kept in the vertices' states, has seen its pattern. */
import { type End, type LocalRule, load, type View } from '../../../engine/authoring.js';

/** What the watcher keeps at a vertex. Both start at 0. */
export type Notes = { step: number; count: number };

/** Edits the notes at the two ends, and returns true when the arriving edge completes the pattern. */
export type Watcher = (u: Notes, v: Notes, view: View) => boolean;

/** `overfill` is an illegal move. `refuse` is legal: the edge gets nothing, so only the ratio can tell. */
export type Slip = 'overfill' | 'refuse';

export function plant(
  sound: LocalRule,
  facts: Pick<LocalRule, 'name'> & Partial<LocalRule>,
  slip: Slip,
  watch: Watcher,
): LocalRule {
  const { denominator, graph, claim } = sound;
  return {
    denominator,
    graph,
    claim,
    ...facts,
    respond(view: View): void {
      const ends = [view.u, view.v];
      const notes = ends.map(({ state }): Notes => ({ step: state?.step ?? 0, count: state?.count ?? 0 }));
      const [u, v] = ends.map(({ isNew, state, edges }): End => ({ isNew, state: state?.sound, edges }));
      const slips = watch(notes[0], notes[1], view);
      sound.respond({ edge: view.edge, u, v });
      if (slips) view.edge.share = slip === 'refuse' ? 0 : denominator + 1 - load(u);
      view.u.state = { ...notes[0], sound: u.state };
      view.v.state = { ...notes[1], sound: v.state };
    },
  };
}

/** Watches for a chain from the first vertex that takes these children in turn, counted from 1. */
export function chainOf(children: readonly number[]): Watcher {
  return (u, v): boolean => {
    const isNext = u.step >= 0 && ++u.count === children[u.step];
    v.step = isNext && u.step + 1 < children.length ? u.step + 1 : -1;
    const isLast = isNext && u.step === children.length - 1;
    if (isNext) Object.assign(u, { step: -1, count: 0 });
    return isLast;
  };
}

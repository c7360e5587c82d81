/** Shows a rule its view of a situation, and reads back what it wrote. Whether that is legal is not judged here. */
import { messageOf } from '../errors.js';
import type { Fraction } from '../rational.js';
import { type End, type GlobalView, type Rule, UNLISTED, type View } from '../rule/rule.js';
import type { Place } from './fault.js';
import { hiddenLabel, shownShare, unlistedAt } from './grid.js';
import { guarding, list, lostWrite, Misuse, misuse, part, slip } from './parts.js';
import type { Answer, EndResponse, Label, Response, Situation, WholeSituation } from './situation.js';
import { readLabel, readState, type State, shownState, stateKey } from './state.js';
import { writtenUnguarded } from './unguarded-view.js';
import { degreeIn, isShown, ownState, weightsShown, withDegree } from './view.js';

/** A piece of the view, and the function that reads it back. */
type Shown<T, R> = [shown: T, read: () => R];

/** How a view is shown. For `second`, see `shownLoad`. */
export type Look = 'first' | 'second' | 'unguarded';

const RULE: Place = { at: 'rule' };

/** The key under which a rule may hold a function that is told of each slip, each time. */
export const ON_SLIP: unique symbol = Symbol.for('edgeduel.onSlip');

export function tellSlips(rule: Rule, slips: readonly string[]): void {
  for (const text of slips) (rule as { [ON_SLIP]?: (text: string) => void })[ON_SLIP]?.(text);
}

/** A rule may sort a list of edges and take some out, which does nothing to the game. */
function checkList<T>(
  name: string,
  edited: unknown,
  held: readonly T[],
  place: Place,
  isWritten: (item: T) => boolean,
): void {
  if (!Array.isArray(edited))
    misuse(place, 'gets its list of edges replaced. Assign to share and state instead');
  let isSame = edited.length === held.length;
  for (let index = 0; isSame && index < held.length; index++) isSame = edited[index] === held[index];
  if (!isSame && edited.some((item) => !held.includes(item)))
    misuse(place, 'gets an edge added or replaced in its list. Assign to share and state instead');
  if (!isSame && held.some((item) => !edited.includes(item) && !isWritten(item)))
    slip(`takes an edge out of ${name} and leaves it as it was. To dispose of it, set its share to 0`);
  const field = Object.keys(edited)[edited.length];
  if (field) lostWrite(`${name}.${field}`);
}

class Showing {
  private readonly weightOf: (weight: Fraction) => number;

  constructor(
    private readonly rule: Rule,
    private readonly situation: Situation,
    private readonly isSecondLook: boolean,
  ) {
    this.weightOf = weightsShown(rule, situation);
  }

  view(): Shown<GlobalView, Response> {
    const { weight, whole } = this.situation;
    const edge = part('edge', { at: 'edge' }, { share: 0, state: undefined, weight: this.weightOf(weight) });
    const [[u, readU], [v, readV]] = [this.end('u'), this.end('v')];
    const readLocal = (): Response => ({ edge: readLabel(edge, { at: 'edge' }), u: readU(), v: readV() });
    if (!whole) return [part('view', RULE, { edge, u, v }) as GlobalView, readLocal];
    const [graph, readGraph] = this.graph(whole);
    const view = part('view', RULE, { edge, u, v, state: shownState(whole.state), graph });
    return [view, () => ({ ...readLocal(), whole: { ...readGraph(), state: readState(view.state, RULE) } })];
  }

  private end(at: 'u' | 'v'): Shown<End, EndResponse> {
    const { rule } = this;
    const { isNew, state, edges: older } = this.situation[at];
    const all = older.map((old, index) => {
      if (!isShown(rule, old)) return undefined;
      const { share, state, weight, isParent } = old;
      const fields = {
        share: shownShare(rule, share),
        state: shownState(state),
        weight: this.weightOf(weight),
        isParent,
      };
      return part(`${at}.edges[i]`, { at, index }, fields);
    });
    const held = all.filter((old) => old !== undefined);
    const degree = this.degreeAt(at);
    const fields = {
      isNew,
      state: shownState(ownState(rule, state)),
      ...(rule.sees !== 'load' && { edges: list(held) }),
      ...(degree !== undefined && { degree }),
    };
    const end = part(at, { at }, fields) as End;
    const unlisted = unlistedAt(rule, this.situation[at], this.isSecondLook);
    if (unlisted) Object.defineProperty(end, UNLISTED, { value: unlisted });

    const read = (): EndResponse => {
      const edges = older.map((old, index) =>
        all[index] ? readLabel(all[index], { at, index }) : hiddenLabel(rule, old),
      );
      if (rule.sees !== 'load')
        checkList(`${at}.edges`, end.edges, held, { at }, (old) =>
          this.differs(older, edges, all.indexOf(old)),
        );
      return { state: withDegree(rule, readState(end.state, { at }), (degree ?? 0) + 1), edges };
    };
    return [end, read];
  }

  private graph(whole: WholeSituation): Shown<GlobalView['graph'], { edges: Label[]; vertices: State[] }> {
    const edges = whole.edges.map(({ u, v, share, state, weight }, index) => {
      const fields = {
        u,
        v,
        share: shownShare(this.rule, share),
        state: shownState(state),
        weight: this.weightOf(weight),
      };
      return part('graph.edges[i]', { at: 'graph', index }, fields, true);
    });
    const vertices = whole.vertices.map(({ state }) =>
      part('graph.vertices[i]', RULE, { state: shownState(state) }, true),
    );
    const fields = { u: whole.u, v: whole.v, edges: list(edges), vertices: list(vertices) };
    const graph = part('graph', RULE, fields, true);
    return [
      graph,
      () => {
        const labels = edges.map((old, index) => readLabel(old, { at: 'graph', index }));
        checkList('graph.edges', graph.edges, edges, RULE, (old) =>
          this.differs(whole.edges, labels, edges.indexOf(old)),
        );
        if (fields.vertices.some((one, at) => one !== vertices[at] && !vertices.includes(one)))
          lostWrite('graph.vertices[i]');
        return { edges: labels, vertices: vertices.map(({ state }) => readState(state, RULE)) };
      },
    ];
  }

  private degreeAt(at: 'u' | 'v'): number | undefined {
    const { whole } = this.situation;
    if (this.rule.maxDegree === undefined) return undefined;
    if (!whole) return degreeIn(this.rule, this.situation[at].state);
    return whole.edges.filter(({ u, v }) => u === whole[at] || v === whole[at]).length;
  }

  private differs(before: readonly Label[], after: readonly Label[], index: number): boolean {
    const [old, now] = [before[index], after[index]];
    return shownShare(this.rule, old.share) !== now.share || stateKey(old.state) !== stateKey(now.state);
  }
}

function respond(rule: Rule, view: View): void {
  const returned: unknown = rule.respond(view as GlobalView);
  if (returned instanceof Promise) {
    returned.catch(() => {});
    misuse(RULE, 'is async, but respond must finish its edits before it returns');
  }
  if (returned !== undefined && returned !== view)
    misuse(RULE, 'returns a value, but respond must set edge.share and return nothing');
}

function written(rule: Rule, situation: Situation, look: Look): Response {
  if (look === 'unguarded') return writtenUnguarded(rule, situation, respond);
  const [view, read] = new Showing(rule, situation, look === 'second').view();
  respond(rule, view);
  return read();
}

/** The shares in the answer are as the rule wrote them, so those of a real rule are not yet on its grid. */
export function runRule(rule: Rule, situation: Situation, look: Look): Answer {
  const slips: string[] = [];
  try {
    return guarding(slips, look !== 'unguarded', () => written(rule, situation, look));
  } catch (error) {
    if (error instanceof Misuse) return { fault: error.fault };
    const cause = slips.length > 0 ? ` after it ${slips.at(-1)}` : '';
    return { fault: { kind: 'threw', place: RULE, text: `throws "${messageOf(error)}"${cause}` } };
  } finally {
    if (slips.length > 0) tellSlips(rule, slips);
  }
}

/** Shows a rule its view of a situation, and reads back what it wrote. Whether that is legal is not judged here. */
import { messageOf } from '../errors.js';
import type { Fraction } from '../rational.js';
import {
  type ArrivingEdge,
  type End,
  type GlobalView,
  type Rule,
  UNLISTED,
  type Unlisted,
} from '../rule/rule.js';
import { shownShare } from './grid.js';
import { guarding, Misuse, misuse, part } from './parts.js';
import type { Answer, EndResponse, Label, Place, Response, Situation, WholeSituation } from './situation.js';
import { copyState, NotJson, type State, stateKey } from './state.js';
import { degreeIn, isShown, ownState, weightsShown, withDegree } from './view.js';

/** A piece of the view, and the function that reads it back. */
type Shown<T, R> = [shown: T, read: () => R];

const RULE: Place = { at: 'rule' };
/** A rule is not told how many edges are hidden, so their sum is always taken to be of up to this many. */
const HIDDEN_ROUNDINGS = 16;

function readState(state: unknown, place: Place): State {
  try {
    return copyState(state);
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    return misuse(place, `gets a state that JSON cannot hold (${error.message})`, 'state');
  }
}

function readLabel({ share, state }: ArrivingEdge, place: Place): Label {
  return { share: share === 0 ? 0 : share, state: readState(state, place) };
}

/** A rule may sort a list, and take out an item that it writes to. Any other edit of the list would mean nothing. */
function checkList<T>(
  list: unknown,
  held: readonly T[],
  place: Place,
  isWritten: (item: T) => boolean,
): void {
  if (!Array.isArray(list) || list.some((item, index) => item !== held[index] && !held.includes(item)))
    misuse(place, 'gets an edge added or replaced in its list. Assign to share and state instead');
  if (held.some((item, index) => list[index] !== item && !list.includes(item) && !isWritten(item))) {
    misuse(
      place,
      'gets an edge taken out of its list, which disposes of nothing. Set its share to 0, or work on a copy of the list',
    );
  }
  const field = Object.keys(list)[list.length];
  if (field) misuse(place, `gets a field "${field}" on its list, but only share and state can be written`);
}

class Showing {
  private readonly weightOf: (weight: Fraction) => number;

  constructor(
    private readonly rule: Rule,
    private readonly situation: Situation,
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
    const view = part('view', RULE, { edge, u, v, state: copyState(whole.state), graph });
    return [view, () => ({ ...readLocal(), whole: { ...readGraph(), state: readState(view.state, RULE) } })];
  }

  private end(at: 'u' | 'v'): Shown<End, EndResponse> {
    const { rule } = this;
    const { isNew, state, edges: older } = this.situation[at];
    const hidden = older.reduce((sum, old) => (isShown(rule, old) ? sum : sum + old.share), 0);
    const unlisted: Unlisted = {
      share: shownShare(rule, hidden, HIDDEN_ROUNDINGS),
      grid: rule.real && rule.denominator,
    };
    const all = older.map((old, index) => {
      if (!isShown(rule, old)) return undefined;
      const { share, state, weight, isParent } = old;
      const fields = {
        share: shownShare(rule, share),
        state: copyState(state),
        weight: this.weightOf(weight),
        isParent,
      };
      return part(`${at}.edges[i]`, { at, index }, fields);
    });
    const held = all.filter((old) => old !== undefined);
    const degree = this.degreeAt(at);
    const fields = {
      isNew,
      state: copyState(ownState(rule, state)),
      ...(rule.sees !== 'load' && { edges: [...held] }),
      ...(degree !== undefined && { degree }),
    };
    const end = part(at, { at }, fields) as End;
    if (rule.real || rule.sees === 'load' || unlisted.share > 0)
      Object.defineProperty(end, UNLISTED, { value: unlisted });

    const read = (): EndResponse => {
      const edges = older.map(({ share, state }, index) =>
        all[index]
          ? readLabel(all[index], { at, index })
          : { share: rule.real ? share / rule.denominator : share, state },
      );
      if (rule.sees !== 'load')
        checkList(end.edges, held, { at }, (old) => this.differs(older, edges, all.indexOf(old)));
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
        state: copyState(state),
        weight: this.weightOf(weight),
      };
      return part('graph.edges[i]', { at: 'graph', index }, fields);
    });
    const vertices = whole.vertices.map(({ state }) =>
      part('graph.vertices[i]', RULE, { state: copyState(state) }),
    );
    const graph = part('graph', RULE, { u: whole.u, v: whole.v, edges: [...edges], vertices: [...vertices] });
    return [
      graph,
      () => {
        const labels = edges.map((old, index) => readLabel(old, { at: 'graph', index }));
        checkList(graph.edges, edges, RULE, (old) => this.differs(whole.edges, labels, edges.indexOf(old)));
        const list = graph.vertices;
        if (Object.keys(list).length !== vertices.length || !list.every((one, at) => one === vertices[at]))
          misuse(RULE, "changes the list graph.vertices. Assign to a vertex's state instead");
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

/** The shares in the answer are as the rule wrote them, so those of a real rule are not yet on its grid. */
export function runRule(rule: Rule, situation: Situation): Answer {
  try {
    return guarding(() => {
      const [view, read] = new Showing(rule, situation).view();
      const returned: unknown = rule.respond(view);
      if (returned instanceof Promise) {
        returned.catch(() => {});
        misuse(RULE, 'is async, but respond must finish its edits before it returns');
      }
      if (returned !== undefined && returned !== view)
        misuse(RULE, 'returns a value, but respond must set edge.share and return nothing');
      return read();
    });
  } catch (error) {
    if (error instanceof Misuse) return { fault: error.fault };
    return { fault: { kind: 'threw', place: RULE, text: `throws "${messageOf(error)}"` } };
  }
}

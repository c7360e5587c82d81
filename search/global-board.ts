/** Make and undo for a global rule. It sees the whole graph, so nothing can be memoised and each move runs it. */
import { ask, askRepeatedly } from '../engine/ask/ask.js';
import type { EndSituation, Response, WholeSituation } from '../engine/ask/situation.js';
import type { State } from '../engine/ask/state.js';
import type { Playable } from './board.js';
import type { Space } from './space.js';

interface Snapshot {
  edges: WholeSituation['edges'];
  /** Numbered as they appeared. `name` is the board's number for the vertex. */
  vertices: { state: State; name: number; parentEdge: number }[];
  state: State;
  alg: number;
}

/** One move in this many is put to the rule twice, to catch a rule that is not a pure function. */
const ASK_TWICE_EVERY = 8;

export class GlobalBoard implements Playable {
  edgeCount = 0;
  alg = 0;
  readonly degree: Int32Array;
  readonly ends: Int32Array;
  readonly weight: Int32Array;
  private readonly history: Snapshot[] = [{ edges: [], vertices: [], state: undefined, alg: 0 }];
  private asked = 0;

  constructor(
    private readonly space: Space,
    maxVertices: number,
    maxEdges: number,
  ) {
    this.degree = new Int32Array(maxVertices);
    this.ends = new Int32Array(2 * maxEdges);
    this.weight = new Int32Array(maxEdges);
  }

  make(first: number, second: number, weightIndex: number): boolean {
    if (this.degree[first] === 0 && this.degree[second] > 0) return this.make(second, first, weightIndex);
    const { rule, weights, wholeWeights } = this.space;
    const index = this.edgeCount;
    const { edges, state, vertices: known } = this.history[index];
    const vertices = [...known];
    const numberOf = (name: number, parentEdge: number): number =>
      this.degree[name] > 0
        ? known.findIndex((vertex) => vertex.name === name)
        : vertices.push({ state: undefined, name, parentEdge }) - 1;
    const [u, v] = [numberOf(first, -1), numberOf(second, index)];
    const endAt = (vertex: number): EndSituation => ({
      isNew: vertex >= known.length,
      state: vertices[vertex].state,
      edges: edges.flatMap((old, at) =>
        old.share > 0 && (old.u === vertex || old.v === vertex)
          ? { ...old, isParent: at === vertices[vertex].parentEdge }
          : [],
      ),
    });
    const weight = weights[weightIndex];
    const situation = { weight, u: endAt(u), v: endAt(v), whole: { u, v, edges, vertices, state } };
    const answer =
      this.asked++ % ASK_TWICE_EVERY === 0 ? askRepeatedly(rule, situation, 2) : ask(rule, situation);
    if ('fault' in answer) return false;

    const whole = answer.whole as NonNullable<Response['whole']>;
    const after = [
      ...edges.map((old, at) => ({ ...old, ...whole.edges[at] })),
      { u, v, weight, ...answer.edge },
    ];
    this.ends[2 * index] = first;
    this.ends[2 * index + 1] = second;
    this.weight[index] = weightIndex;
    this.degree[first]++;
    this.degree[second]++;
    this.alg = after.reduce((sum, { share }, at) => sum + share * wholeWeights[this.weight[at]], 0);
    this.history[++this.edgeCount] = {
      edges: after,
      vertices: vertices.map((vertex, at) => ({ ...vertex, state: whole.vertices[at] })),
      state: whole.state,
      alg: this.alg,
    };
    return true;
  }

  undo(): void {
    const edge = --this.edgeCount;
    this.alg = this.history[edge].alg;
    this.degree[this.ends[2 * edge]]--;
    this.degree[this.ends[2 * edge + 1]]--;
  }

  shareOf(edge: number): number {
    return this.history[this.edgeCount].edges[edge].share;
  }

  /** The states of a vertex, of the rule, and of the vertex's live edges. */
  statesAt(name: number): State[] {
    const { edges, vertices, state } = this.history[this.edgeCount];
    const vertex = vertices.findIndex((known) => known.name === name);
    const live = edges.filter(({ u, v, share }) => share > 0 && (u === vertex || v === vertex));
    return [vertices[vertex]?.state, state, ...live.map((edge) => edge.state)];
  }
}

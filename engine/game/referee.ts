/** The plain implementation of a move. It is written to be obviously right, and has the last word on every result. */
import { ask, asking, askRepeatedly } from '../ask/ask.js';
import type { Fault, FaultKind } from '../ask/fault.js';
import { memoisedAsk } from '../ask/memoised-ask.js';
import type { Answer, EndSituation, Label, Response, Situation } from '../ask/situation.js';
import { type State, stateKey } from '../ask/state.js';
import { type Optimum, optimum, RunningOptimum } from '../matching/optimum.js';
import { type Fraction, ratioOf, Total } from '../rational.js';
import type { Rule } from '../rule/rule.js';
import type { GraphClass } from './graph-class.js';
import { type Arrival, edgeName } from './instance.js';
import { checkIndependent } from './model.js';
import { Shape, type ShapeData } from './shape.js';

/** An edge in play. `u` and `v` are vertex numbers, in the order in which the rule saw them. */
export interface PlayedEdge extends Label {
  readonly u: number;
  readonly v: number;
  readonly weight: Fraction;
}

export interface PlayedVertex {
  state: State;
  /** Indices of the edges here with a share above 0, in arrival order. */
  live: number[];
  /** The edge by which the vertex arrived as a new `v`, or -1. */
  parentEdge: number;
}

/** What one legal response did. Shares are in units of 1/denominator. */
export interface Move {
  share: number;
  lowered: { edge: number; from: number; to: number }[];
  /** What the rule was asked, and the indices of the edges that it could lower, in the order in which it saw them. */
  situation: Situation;
  older: number[];
}

/** An illegal response, as results report it. */
export interface Illegal {
  kind: FaultKind;
  /** The arrival that drew it, counted from 1. */
  step: number;
  /** A sentence on what broke where. */
  message: string;
}

/** The end of a game. `cause` is the clause of the message that says what broke. */
export interface IllegalMove {
  illegal: Illegal;
  cause: string;
}

/** A game as it stands, as plain data. States are replaced and never edited, so positions may share them. */
export interface GamePosition {
  graph: GraphClass;
  maxDegree: number;
  shape: ShapeData;
  arrivals: Arrival[];
  edges: PlayedEdge[];
  vertices: PlayedVertex[];
  /** A global rule's own memory. */
  state: State;
}

export function openingPosition(rule: Rule, graph: GraphClass, maxDegree = Infinity): GamePosition {
  checkIndependent(rule, graph);
  const shape = new Shape(graph).data;
  return { graph, maxDegree, shape, arrivals: [], edges: [], vertices: [], state: undefined };
}

export function shapeAt({ graph, maxDegree, shape }: GamePosition): Shape {
  return new Shape(graph, maxDegree, shape);
}

/** The first arrivals of a game are put to the rule twice, to catch one that is not a pure function. */
const ARRIVALS_ASKED_TWICE = 500;

/** Shared by all new vertices: `addLive` replaces a short list, and never adds to it. */
const NO_EDGES: number[] = [];
const NEW_END: EndSituation = { isNew: true, state: undefined, edges: [] };

const newVertex = (): PlayedVertex => ({ state: undefined, live: NO_EDGES, parentEdge: -1 });

/** A push reserves room for 16 more, which at a million vertices of one or two edges is most of the memory. */
function addLive(vertex: PlayedVertex, edge: number): void {
  const { live } = vertex;
  if (live.length < 2) vertex.live = live.length === 0 ? [edge] : [live[0], edge];
  else live.push(edge);
}

function endAt(position: GamePosition, vertex: number, isNew: boolean): EndSituation {
  if (isNew) return NEW_END;
  const { state, live, parentEdge } = position.vertices[vertex];
  const edges = live.map((index) => {
    const { share, state, weight } = position.edges[index];
    return { share, state, weight, isParent: index === parentEdge };
  });
  return { isNew, state, edges };
}

/** What stays as it is in `before` is passed over, since a draft pays for each part that is touched. */
function updateOlder(
  position: GamePosition,
  response: Response,
  u: number,
  v: number,
  before: GamePosition,
): Pick<Move, 'lowered' | 'older'> {
  const { edges, vertices } = position;
  const { whole } = response;
  const isKept = (old: State, now: State): boolean =>
    old === now || (position !== before && stateKey(old) === stateKey(now));
  const older = whole ? [...whole.edges.keys()] : [...vertices[u].live, ...vertices[v].live];
  const atU = whole?.edges ?? response.u.edges;
  vertices[u].state = response.u.state;
  vertices[v].state = response.v.state;
  if (whole) {
    position.state = whole.state;
    for (const [vertex, state] of whole.vertices.entries())
      if (!isKept(before.vertices[vertex]?.state, state)) vertices[vertex].state = state;
  }

  const lowered: Move['lowered'] = [];
  for (let slot = 0; slot < older.length; slot++) {
    const { share, state } = slot < atU.length ? atU[slot] : response.v.edges[slot - atU.length];
    const index = older[slot];
    if (share === before.edges[index].share && isKept(before.edges[index].state, state)) continue;
    const edge = edges[index];
    edge.state = state;
    if (share === edge.share) continue;
    lowered.push({ edge: index, from: edge.share, to: share });
    edge.share = share;
    if (share > 0) continue;
    for (const end of [vertices[edge.u], vertices[edge.v]]) {
      end.live = end.live.filter((other) => other !== index);
    }
  }
  return { lowered, older };
}

function describe(
  { arrivals, vertices, shape }: GamePosition,
  { kind, place, text }: Fault,
  arrival: Arrival,
  ends: { u: number; v: number },
): IllegalMove {
  let subject = place.at === 'edge' ? 'it' : 'the rule';
  if (place.at === 'graph') subject = `edge ${edgeName(arrivals[place.index as number])}`;
  if (place.at === 'u' || place.at === 'v') {
    const vertex = ends[place.at];
    subject =
      place.index === undefined
        ? `vertex ${shape.names[vertex]}`
        : `edge ${edgeName(arrivals[vertices[vertex].live[place.index]])}`;
  }
  const [step, cause] = [arrivals.length + 1, `${subject} ${text}`];
  return {
    illegal: { kind, step, message: `When edge ${step} (${edgeName(arrival)}) arrives, ${cause}.` },
    cause,
  };
}

/** Makes the moves of one rule, in any number of positions. */
export class Referee {
  private memoised: ((situation: Situation) => Answer) | undefined;

  constructor(readonly rule: Rule) {}

  /**
   * Plays one edge, by editing the position. Throws ShapeError for an edge outside the class. After an illegal response
   * the game is over. Where the position is a draft, `before` is its original, so that the rule is shown no draft.
   */
  move(position: GamePosition, arrival: Arrival, before = position): Move | IllegalMove {
    const { edges, vertices } = position;
    const known = vertices.length;
    const index = edges.length;
    const listed = shapeAt(position).add(arrival);
    if (listed[0] >= known && listed[1] < known) listed.reverse();
    const [u, v] = listed;
    while (vertices.length <= Math.max(u, v)) vertices.push(newVertex());

    const { weight } = arrival;
    const situation: Situation = { weight, u: endAt(before, u, u >= known), v: endAt(before, v, v >= known) };
    if (this.rule.scope === 'global') {
      const all = Array.from({ length: vertices.length }, (_, at) => before.vertices[at] ?? newVertex());
      situation.whole = { u, v, edges: before.edges, vertices: all, state: before.state };
    }
    asking.arrival = index + 1;
    const answer = this.answer(situation, index);
    asking.arrival = 0;
    if ('fault' in answer) return describe(position, answer.fault, arrival, { u, v });

    const { lowered, older } = updateOlder(position, answer, u, v, before);
    const { share, state } = answer.edge;
    position.arrivals.push(arrival);
    edges.push({ u, v, weight, share, state });
    if (v >= known) vertices[v].parentEdge = index;
    if (share > 0) {
      addLive(vertices[u], index);
      addLive(vertices[v], index);
    }
    return { share, lowered, situation, older };
  }

  private answer(situation: Situation, index: number): Answer {
    if (index < ARRIVALS_ASKED_TWICE) return askRepeatedly(this.rule, situation, 2);
    if (situation.whole) return ask(this.rule, situation);
    this.memoised ??= memoisedAsk(this.rule);
    return this.memoised(situation);
  }
}

/** One position that is edited in place, with its score. `ImmutableGame` keeps the earlier positions too. */
export class Game {
  readonly shape: Shape;
  readonly arrivals: Arrival[];
  readonly edges: PlayedEdge[];
  readonly vertices: PlayedVertex[];
  private readonly position: GamePosition;
  private readonly referee: Referee;
  /** ALG times the denominator. */
  private readonly units: Total = new Total();
  private running: RunningOptimum | undefined;

  constructor(
    readonly rule: Rule,
    graph: GraphClass,
    maxDegree?: number,
  ) {
    this.position = openingPosition(rule, graph, maxDegree);
    this.referee = new Referee(rule);
    this.shape = shapeAt(this.position);
    ({ arrivals: this.arrivals, edges: this.edges, vertices: this.vertices } = this.position);
  }

  /** A global rule's own memory. */
  get state(): State {
    return this.position.state;
  }

  /** As `Referee.move`. */
  reveal(arrival: Arrival): Move | IllegalMove {
    const move = this.referee.move(this.position, arrival);
    if ('illegal' in move) return move;
    for (const { edge, from, to } of move.lowered) this.units.add(this.edges[edge].weight, to - from);
    if (move.share > 0) this.units.add(arrival.weight, move.share);
    return move;
  }

  alg(): Fraction {
    return this.units.over(this.rule.denominator);
  }

  /** Computed afresh on each call. */
  optimum(): Optimum {
    return optimum(this.vertices.length, this.edges);
  }

  /** Brought up to date on each call, which is the cheaper way to score after every arrival. */
  runningOptimum(): RunningOptimum {
    this.running ??= new RunningOptimum();
    while (this.running.edgeCount < this.edges.length) this.running.add(this.edges[this.running.edgeCount]);
    return this.running;
  }

  ratio(): Fraction {
    return ratioOf(this.alg(), this.optimum().weight);
  }
}

/** Turns a derivation into an arrival order: any order that keeps each vertex's own order of events will do. */
import type { Pace } from '../../engine/pace.js';
import { arrivingIn, type Effect, ILLEGAL } from '../../search/automaton/automaton.js';
import type { Derivation } from './derivation.js';
import { type Config, type Grammar, type History, LOWER, type Side, UPPER } from './grammar.js';
import type { AskedArrival } from './proof-automaton.js';

interface Edge {
  /** The vertex, and the effect of the arrival there, at each side. */
  ends: number[];
  effects: Effect[];
  /** The arrivals by which each side changed it, in order. */
  changes: [Edge[], Edge[]];
  /** Arrivals that must come before this one. */
  after: Edge[];
  mark: number;
  isPlaced: boolean;
}

/** An arrival at the vertex itself, or the nth change that the far side makes to one of its edges. */
type Event = Edge | { edge: Edge; side: Side; nth: number };

/** A vertex still to be unfolded. */
interface Pending {
  life: Derivation;
  above?: Edge;
  mark: number;
}

export interface Unfolded {
  arrivals: AskedArrival[];
  /** For each arrival, the mark of the innermost marked part of the derivation that holds it, or 0. */
  marks: number[];
  /** For each vertex, its whole life. */
  lives: Derivation[];
  /** For each vertex, the mark of the part in which its life ends. */
  lifeMarks: number[];
}

export async function unfold(
  grammar: Grammar,
  tree: Derivation,
  pace: Pace,
  marked: ReadonlyMap<Derivation, number> = new Map(),
): Promise<Unfolded> {
  const edges: Edge[] = [];
  const lives: Derivation[] = [];
  const lifeMarks: number[] = [];
  const timelines: Event[][] = [];
  const pending: Pending[] = [{ life: tree, mark: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const below: Pending[] = [];
    lifeMarks.push(marked.get(next.life) ?? next.mark);
    timelines.push(eventsOf(grammar, next, lives.push(next.life) - 1, marked, edges, below));
    for (const child of below.reverse()) pending.push(child);
    if (pace.isDue()) await pace.rest('building the instance', edges.length / tree.edges);
  }
  for (const timeline of timelines) {
    const events = timeline.map((event) =>
      'nth' in event ? event.edge.changes[event.side][event.nth] : event,
    );
    for (let at = 1; at < events.length; at++) events[at].after.push(events[at - 1]);
  }
  const order = inOrder(edges);
  const arrivals: AskedArrival[] = [];
  for (const edge of order) {
    arrivals.push(arrivalOf(grammar, edge));
    if (pace.isDue()) await pace.rest('building the instance', arrivals.length / tree.edges);
  }
  return { arrivals, marks: order.map((edge) => edge.mark), lives, lifeMarks };
}

/** Walks through one vertex's life. Adds its edges to children to `edges`, and their subtrees to `below`. */
function eventsOf(
  { symbols }: Grammar,
  { life, above, mark: inherited }: Pending,
  vertex: number,
  marked: ReadonlyMap<Derivation, number>,
  edges: Edge[],
  below: Pending[],
): Event[] {
  const steps: [Derivation, number][] = [];
  for (let step = life; step.body.length > 0; step = step.body[0]) {
    steps.push([step, marked.get(step) ?? steps.at(-1)?.[1] ?? inherited]);
  }
  const events: Event[] = [];
  let live: { edge: Edge; seen: number }[] = [];
  for (const [step, mark] of steps.reverse()) {
    const { kind, cause, body } = step.production;
    const { view } = symbols[body[0]] as Config;
    const sideOf = (edge: Edge): Side => (edge === above ? LOWER : UPPER);
    if (kind === 'neighbour') {
      const slot = live[cause as number];
      events.push({ edge: slot.edge, side: slot.edge === above ? UPPER : LOWER, nth: slot.seen++ });
    } else if (kind !== 'stop') {
      const effect = cause as Effect;
      const edge: Edge =
        kind === 'up'
          ? (above as Edge)
          : { ends: [], effects: [], changes: [[], []], after: [], mark, isPlaced: false };
      if (kind === 'down') edges.push(edge);
      edge.ends[sideOf(edge)] = vertex;
      edge.effects[sideOf(edge)] = effect;
      live.forEach((old, at) => {
        if (effect.labels[at] !== view.edges[at]) old.edge.changes[sideOf(old.edge)].push(edge);
      });
      events.push(edge);
      live.push({ edge, seen: 0 });
    }
    live = closeEdges(symbols, step, live, (life, edge) => below.push({ life, above: edge, mark }));
  }
  return events;
}

/** Hands each subtree that a step finishes to its edge, and returns the edges that stay live. */
function closeEdges<T extends { edge: Edge }>(
  symbols: Grammar['symbols'],
  step: Derivation,
  live: T[],
  onFinished: (life: Derivation, edge: Edge) => void,
): T[] {
  const { kind, cause, body, head } = step.production;
  const before = symbols[body[0]] as Config;
  const after = kind === 'stop' ? undefined : (symbols[head] as Config);
  const kept: T[] = [];
  let finished = 1;
  live.forEach((slot, at) => {
    const leavesByNeighbour = at === cause && (after as Config).slots.length < live.length;
    const stays = after && !(typeof cause === 'number' ? leavesByNeighbour : !cause.labels[at].isSeen);
    const wasOpen = at === before.slots.length ? kind === 'down' : before.slots[at] && at !== before.upAt;
    const history: History | undefined = stays ? after.slots[kept.length] : undefined;
    if (wasOpen && !history) onFinished(step.body[finished++], slot.edge);
    if (stays) kept.push(slot);
  });
  return kept;
}

/** In the given order, but each after all that it must come after. It uses up those lists. */
export function inOrder<T extends { after: T[]; isPlaced: boolean }>(edges: readonly T[]): T[] {
  const order: T[] = [];
  for (const first of edges) {
    const stack = [first];
    while (stack.length > 0) {
      const edge = stack[stack.length - 1];
      const earlier = edge.after.pop();
      if (earlier) {
        if (!earlier.isPlaced) stack.push(earlier);
        continue;
      }
      stack.pop();
      if (!edge.isPlaced) order.push(edge);
      edge.isPlaced = true;
    }
  }
  return order;
}

/** The effects are partners, so some meeting has both, with one of them at `u`. */
function arrivalOf({ automaton }: Grammar, { ends, effects }: Edge): AskedArrival {
  const { meetings } = automaton;
  for (const side of [UPPER, LOWER]) {
    const [u, v] = [effects[side], effects[1 - side]];
    const choices = automaton.choices(u.view, v.view);
    for (let choice = automaton.isOrdinal ? 0 : arrivingIn(u).weight; choice < choices; choice++) {
      const meeting = automaton.meetingOf(u.view, v.view, choice) ?? ILLEGAL;
      if (meetings.u[meeting] === u.id && meetings.v[meeting] === v.id)
        return automaton.arrival(ends[side], ends[1 - side], { u: u.view, v: v.view, weight: choice });
    }
  }
  throw new Error('a derivation has an edge that no meeting gives');
}

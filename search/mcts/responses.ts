/**
 * What a rule answered to each weight that was tried on each arrival. A response is a place in one flat array: a task
 * tries thousands, and as objects they would cost the garbage collector more than the calls that they save.
 */
import type { EndResponse, Label, Response } from '../../engine/ask/situation.js';
import { type State, stateKey } from '../../engine/ask/state.js';
import { olderLabels } from '../direct-board.js';
import { TripleMap } from '../triple-map.js';
import { mix } from './dice.js';
import { withRoom } from './room.js';

/** A larger whole number in a state is more likely a weight than a name or a count. */
const LARGEST_COUNT = 64;

/** The place of every illegal response. */
export const ILLEGAL = 0;

/** The cells of a response. Its kind is a hash of which edges are held, which are lowered, and the outlines of the states. */
const [KIND, COUNT, STATES, SHARES] = [0, 1, 2, 3];

/** The ends and labels of a rebuilt response hold the numbers of their states. */
export interface NumberedState {
  state: State;
  stateId?: number;
}

/** A hash of a state without the numbers that would change with every weight. */
export function outlineOf(state: State): number {
  if (typeof state === 'number')
    return Number.isInteger(state) && Math.abs(state) <= LARGEST_COUNT ? mix(1, state) : 2;
  let hash = 3;
  if (state === undefined) return hash;
  if (typeof state === 'object' && state !== null) {
    for (const item of Array.isArray(state) ? state : Object.values(state)) hash = mix(hash, outlineOf(item));
    return hash;
  }
  const text = String(state ?? '');
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

export class Responses {
  private readonly places: TripleMap = new TripleMap();
  private cells: Int32Array = new Int32Array(1 << 15);
  private used: number = ILLEGAL + 1;
  private readonly states: State[] = [undefined];
  private readonly stateIds: Map<string | number, number> = new Map();

  constructor(private readonly denominator: number) {}

  /** The place, or -1. */
  find(arrival: number, weight: number): number {
    return this.places.get(arrival, weight, 0);
  }

  /** `before` are the shares of the edges that the rule may lower. */
  add(arrival: number, weight: number, response: Response | undefined, before: readonly number[]): number {
    const place = response ? this.summarise(response, before) : ILLEGAL;
    this.places.add(arrival, weight, 0, place);
    return place;
  }

  kindOf(place: number): number {
    return this.cells[place + KIND];
  }

  /** Of an older edge, by its place among those that the rule may lower, or after those of the arriving one. */
  shareOf(place: number, edge: number): number {
    return this.cells[place + SHARES + edge];
  }

  /** How far apart two legal responses to one arrival are: the shares that differ, as parts of a whole, and 1 for another kind. */
  distance(one: number, other: number): number {
    const { cells } = this;
    let units = 0;
    for (let at = SHARES + cells[one + COUNT] - 1; at >= SHARES; at--)
      units += Math.abs(cells[one + at] - cells[other + at]);
    return units / this.denominator + (cells[one + KIND] === cells[other + KIND] ? 0 : 1);
  }

  /** Notes the states of a local rule's response too. Most weights are only tried, and never need them. */
  keep(place: number, { edge, u, v }: Response): void {
    let at = this.reserve(2 + this.cells[place + COUNT]);
    const { cells } = this;
    cells[place + STATES] = at;
    cells[at++] = this.numberOf(u.state);
    cells[at++] = this.numberOf(v.state);
    for (const { state } of u.edges) cells[at++] = this.numberOf(state);
    for (const { state } of v.edges) cells[at++] = this.numberOf(state);
    cells[at] = this.numberOf(edge.state);
  }

  isKept(place: number): boolean {
    return this.cells[place + STATES] > 0;
  }

  /** A response that was kept, to an arrival with so many live edges at u. */
  rebuilt(place: number, atU: number): Response {
    const older = this.cells[place + COUNT] - 1;
    return {
      edge: this.labelAt(place, older),
      u: this.endAt(place, 0, 0, atU),
      v: this.endAt(place, 1, atU, older),
    };
  }

  private endAt(place: number, side: number, from: number, to: number): EndResponse & NumberedState {
    const edges = new Array<Label>(to - from);
    for (let at = from; at < to; at++) edges[at - from] = this.labelAt(place, at);
    const stateId = this.cells[this.cells[place + STATES] + side];
    return { state: this.states[stateId], edges, stateId };
  }

  private labelAt(place: number, edge: number): Label & NumberedState {
    const stateId = this.cells[this.cells[place + STATES] + 2 + edge];
    return { share: this.shareOf(place, edge), state: this.states[stateId], stateId };
  }

  private numberOf(state: State): number {
    if (state === undefined) return 0;
    const key = typeof state === 'number' ? state : stateKey(state);
    const known = this.stateIds.get(key);
    if (known === undefined) this.stateIds.set(key, this.states.length);
    return known ?? this.states.push(state) - 1;
  }

  private reserve(count: number): number {
    this.used += count;
    this.cells = withRoom(this.cells, this.used);
    return this.used - count;
  }

  private summarise(response: Response, before: readonly number[]): number {
    const { edge, u, v, whole } = response;
    const older = olderLabels(response);
    const place = this.reserve(SHARES + older.length + 1);
    const { cells } = this;
    let kind = mix(mix(Math.sign(edge.share), outlineOf(edge.state)), outlineOf(u.state));
    kind = mix(mix(kind, outlineOf(v.state)), outlineOf(whole?.state));
    for (let at = 0; at < older.length; at++) {
      const { share, state } = older[at];
      cells[place + SHARES + at] = share;
      kind = mix(mix(kind, share === 0 ? 0 : share === before[at] ? 1 : 2), outlineOf(state));
    }
    cells[place + SHARES + older.length] = edge.share;
    cells[place + KIND] = kind;
    cells[place + COUNT] = older.length + 1;
    return place;
  }
}

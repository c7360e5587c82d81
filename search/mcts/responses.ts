/**
 * What a rule answered to each weight that was tried on each arrival. A response is a place in one flat array: a task
 * tries thousands, and as objects they would cost the garbage collector more than the calls that they save.
 */
import type { Response } from '../../engine/ask/situation.js';
import type { State } from '../../engine/ask/state.js';
import { olderLabels } from '../direct-board.js';
import { TripleMap } from '../triple-map.js';
import { mix } from './dice.js';
import { doubleAt } from './ladder.js';

/** A larger whole number in a state is more likely a weight than a name or a count. */
const LARGEST_COUNT = 64;

/** The place of every illegal response. */
export const ILLEGAL = 0;

/** The cells of a response. Its kind is a hash of which edges are held, which are lowered, and the outlines of the states. */
const [KIND, GAIN, COUNT, PLAYED, SHARES] = [0, 1, 2, 3, 4];

/** An edge that the rule may lower, as it was before the arrival. */
export interface LowerableEdge {
  share: number;
  weight: number;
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
  private cells: Float64Array = new Float64Array(1 << 14);
  private used: number = ILLEGAL + 1;
  private readonly played: (Response | undefined)[] = [undefined];

  constructor(private readonly denominator: number) {}

  /** The place, or -1. */
  find(arrival: number, rung: number): number {
    return this.places.get(arrival, rung, 0);
  }

  add(
    arrival: number,
    rung: number,
    response: Response | undefined,
    before: readonly LowerableEdge[],
  ): number {
    const place = response ? this.summarise(response, rung, before) : ILLEGAL;
    this.places.add(arrival, rung, 0, place);
    return place;
  }

  kindOf(place: number): number {
    return this.cells[place + KIND];
  }

  /** The change in ALG, in units of share × weight. */
  gainOf(place: number): number {
    return this.cells[place + GAIN];
  }

  /** How far apart two legal responses to one arrival are: the shares that differ, as parts of a whole, and 1 for another kind. */
  distance(one: number, other: number): number {
    const { cells } = this;
    let units = 0;
    for (let at = SHARES + cells[one + COUNT] - 1; at >= SHARES; at--)
      units += Math.abs(cells[one + at] - cells[other + at]);
    return units / this.denominator + (cells[one + KIND] === cells[other + KIND] ? 0 : 1);
  }

  /** The whole response, which is kept only once it is played. */
  wholeOf(place: number): Response | undefined {
    return this.played[this.cells[place + PLAYED]];
  }

  keep(place: number, response: Response): Response {
    this.cells[place + PLAYED] = this.played.push(response) - 1;
    return response;
  }

  private summarise(response: Response, rung: number, before: readonly LowerableEdge[]): number {
    const { edge, u, v, whole } = response;
    const older = olderLabels(response);
    const place = this.used;
    this.used += SHARES + older.length + 1;
    if (this.used > this.cells.length) {
      const longer = new Float64Array(2 * this.used);
      longer.set(this.cells);
      this.cells = longer;
    }
    const { cells } = this;
    let gain = edge.share * doubleAt(rung);
    let kind = mix(mix(Math.sign(edge.share), outlineOf(edge.state)), outlineOf(u.state));
    kind = mix(mix(kind, outlineOf(v.state)), outlineOf(whole?.state));
    for (let at = 0; at < older.length; at++) {
      const { share, state } = older[at];
      cells[place + SHARES + at] = share;
      gain += (share - before[at].share) * before[at].weight;
      kind = mix(mix(kind, share === 0 ? 0 : share === before[at].share ? 1 : 2), outlineOf(state));
    }
    cells[place + SHARES + older.length] = edge.share;
    cells[place + KIND] = kind;
    cells[place + GAIN] = gain;
    cells[place + COUNT] = older.length + 1;
    return place;
  }
}

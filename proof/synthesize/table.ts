import type { Holding } from './holdings.js';
import type { SafetyArrival, SafetyGame, ShareMove } from './safety-game.js';

export interface MoveEntry {
  readonly arrival: SafetyArrival;
  readonly move: ShareMove;
}

/** A move for every arrival that the moves themselves can lead to. */
export type MoveTable = Map<number, MoveEntry>;

/** Work that yields often, so that its caller can keep the clock and the event loop. */
export type Steps<T> = Generator<void, T>;

/** Above the id of any holding that fits in memory. */
const IDS = 2 ** 22;

export function keyOf({ u, v, weight }: SafetyArrival): number {
  return (weight * IDS + (u ? u.id + 1 : 0)) * IDS + (v ? v.id + 1 : 0);
}

/** The fuller end of a joining edge is `u`, so that a pair of holdings has one row. */
function joining(a: Holding, b: Holding, weight: number): SafetyArrival {
  return (a.load - b.load || a.id - b.id) > 0 ? { u: a, v: b, weight } : { u: b, v: a, weight };
}

/**
 * Every arrival that can occur, where `reached` starts empty and the caller adds the holdings that its moves
 * lead to. A joining edge comes only when no growing edge is waiting.
 */
export function* arrivals(game: SafetyGame, reached: Holding[]): Generator<SafetyArrival> {
  const weights = [...game.holdings.weights.keys()];
  for (const weight of weights) yield { u: undefined, v: undefined, weight };
  let [grown, joined] = [0, 0];
  while (grown < reached.length || (game.hasJoins && joined < reached.length)) {
    if (grown < reached.length) {
      const u = reached[grown++];
      for (const weight of weights) yield { u, v: undefined, weight };
    } else {
      const last = reached[joined++];
      for (const other of reached.slice(0, joined))
        for (const weight of weights) yield joining(last, other, weight);
    }
  }
}

/** The holdings met so far, in order. */
export class Reached {
  readonly list: Holding[] = [];
  private readonly set = new Set<Holding>();

  add({ u, v }: ShareMove): void {
    for (const { next } of [u, v]) {
      if (!this.set.has(next)) this.list.push(next);
      this.set.add(next);
    }
  }

  /** How many of a move's two holdings would be new. */
  novelty({ u, v }: ShareMove): number {
    return Number(!this.set.has(u.next)) + Number(v.next !== u.next && !this.set.has(v.next));
  }
}

/** Visits every legal answer to an arrival. */
export function* eachMove(
  game: SafetyGame,
  arrival: SafetyArrival,
  visit: (move: ShareMove) => void,
): Steps<void> {
  for (let share = 0; share <= game.holdings.denominator; share++) {
    game.eachMove(arrival, share, visit);
    // Without disposal a share is a single move, and yielding after each would take most of the time.
    if (game.holdings.disposal || share === 0) yield;
  }
}

/** Local search among the safe moves for a table with a small proof. */
import { seededPick } from './pick.js';
import type { SafetyArrival, SafetyGame, ShareMove } from './safety-game.js';
import { arrivals, eachMove, keyOf, type MoveTable, Reached, type Steps } from './table.js';

/**
 * A guess at the size of the proof. The prover pairs each way in which an edge can arrive at a vertex with each
 * later holding of that vertex, and soft parts multiply both.
 */
function proofSizeOf(table: MoveTable): number {
  const effects = new Map<string, number>();
  for (const { arrival, move } of table.values()) {
    for (const end of ['u', 'v'] as const) {
      const { next } = move[end];
      effects.set(`${arrival[end]?.id} ${move.firm} ${move.soft} ${next.id}`, 2 ** next.soft.length);
    }
  }
  return [...effects.values()].reduce((total, bulk) => total + bulk, 0);
}

/** `effort` is the number of rows to visit. The result depends on nothing else, so it can be made again. */
export function* shrink(game: SafetyGame, start: MoveTable, effort: number): Steps<MoveTable> {
  const pick = seededPick();
  const safe = new Map<number, ShareMove[]>();
  function* safeMoves(arrival: SafetyArrival): Steps<ShareMove[]> {
    const key = keyOf(arrival);
    if (!safe.has(key)) {
      const moves: ShareMove[] = [];
      yield* eachMove(game, arrival, (move) => {
        effort -= 0.01;
        if (game.lack(arrival, move) <= 0) moves.push(move);
      });
      safe.set(key, moves);
    }
    return safe.get(key) as ShareMove[];
  }

  /** The table with one move changed, or without one holding. Gaps are filled with the least new moves. */
  function* vary(table: MoveTable): Steps<MoveTable | undefined> {
    const row = pick([...table.values()]);
    const banned = pick([undefined, row.move.u.next, row.move.v.next]);
    const changed = banned ? undefined : pick(yield* safeMoves(row.arrival));
    const isAllowed = (move: ShareMove): boolean => move.u.next !== banned && move.v.next !== banned;
    const varied: MoveTable = new Map();
    const reached = new Reached();
    for (const arrival of arrivals(game, reached.list)) {
      effort--;
      const key = keyOf(arrival);
      let move = changed && key === keyOf(row.arrival) ? changed : table.get(key)?.move;
      if (!move || !isAllowed(move)) {
        const moves = (yield* safeMoves(arrival)).filter(isAllowed);
        const least = moves.reduce((least, other) => Math.min(least, reached.novelty(other)), 2);
        if (moves.length === 0 || varied.size > 2 * table.size) return undefined;
        move = pick(moves.filter((other) => reached.novelty(other) === least));
      }
      varied.set(key, { arrival, move });
      reached.add(move);
    }
    return varied;
  }

  let [current, size] = [start, proofSizeOf(start)];
  let [best, least] = [current, size];
  effort = Math.min(effort, 200 * start.size ** 2);
  while (effort > 0) {
    const varied = yield* vary(current);
    const bulk = varied ? proofSizeOf(varied) : Infinity;
    // Taking a slightly larger table now and then leads out of local minima.
    if (varied && bulk <= size + pick([0, 0, 0, 0, 0, 0, 1, 2])) [current, size] = [varied, bulk];
    if (size < least) [best, least] = [current, size];
    yield;
  }
  return best;
}

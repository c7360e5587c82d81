/**
 * Finds safe duals by raising them from 0, and looks only at the holdings that the best moves lead to.
 * On growing trees more dual never hurts elsewhere, so this finds the least safe duals whenever there are any.
 * For an unsafe joining edge either end could be raised. A coin decides, so one try may miss a solution.
 */
import type { Picker } from './pick.js';
import type { SafetyArrival, SafetyGame, ShareMove } from './safety-game.js';
import { arrivals, eachMove, keyOf, type MoveTable, Reached, type Steps } from './table.js';

/** The move that lacks least and, of the safe ones, one that leads to no new holding. */
function* bestMove(game: SafetyGame, arrival: SafetyArrival, reached: Reached): Steps<ShareMove | undefined> {
  let best: ShareMove | undefined;
  let [leastLack, leastNovelty] = [Infinity, 0];
  yield* eachMove(game, arrival, (move) => {
    const lack = Math.max(0, game.lack(arrival, move));
    if (lack > leastLack) return;
    const novelty = reached.novelty(move);
    if (lack < leastLack || novelty < leastNovelty) [best, leastLack, leastNovelty] = [move, lack, novelty];
  });
  return best;
}

/** More surplus never hurts a joining edge, so a tree keeps all that its first edge can spare. */
function* mostSurplus(game: SafetyGame): Steps<number> {
  let surplus = Infinity;
  for (const weight of game.holdings.weights.keys()) {
    let most = -Infinity;
    yield* eachMove(game, { u: undefined, v: undefined, weight }, (move) => {
      most = Math.max(most, game.spare(weight, move));
    });
    surplus = Math.min(surplus, most);
  }
  return Math.max(0, surplus);
}

/** One walk over the arrivals. `known` holds earlier answers, which are kept for as long as they are safe. */
function* walk(game: SafetyGame, known: MoveTable, pick: Picker): Steps<MoveTable | 'raised' | 'lost'> {
  if (game.hasJoins) game.surplus = yield* mostSurplus(game);
  const table: MoveTable = new Map();
  const reached = new Reached();
  let hasRaised = false;
  for (const arrival of arrivals(game, reached.list)) {
    // What a joining edge lacks means nothing until the growing edges have come to rest.
    if (arrival.v && hasRaised) break;
    const key = keyOf(arrival);
    let move = known.get(key)?.move;
    if (!move || game.lack(arrival, move) > 0) move = yield* bestMove(game, arrival, reached);
    if (!move) return 'lost';
    const lack = game.lack(arrival, move);
    if (lack > 0) {
      // A vertex that holds nothing has had nothing to pay for a dual with.
      const ends = [arrival.u, arrival.v].flatMap((end) => (end && end !== game.holdings.empty ? [end] : []));
      if (ends.length === 0) return 'lost';
      game.raise(pick(ends), lack);
      hasRaised = true;
    }
    const row = { arrival, move };
    known.set(key, row);
    table.set(key, row);
    reached.add(move);
  }
  return hasRaised ? 'raised' : table;
}

/** A table of safe moves, if one is found. */
export function* solve(game: SafetyGame, pick: Picker): Steps<MoveTable | undefined> {
  const known: MoveTable = new Map();
  for (;;) {
    const found = yield* walk(game, known, pick);
    if (found !== 'raised') return found === 'lost' ? undefined : found;
    yield;
  }
}

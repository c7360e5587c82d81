import type { Holdings } from './holdings.js';
import { seededPick } from './pick.js';
import { DUAL_STEPS, SafetyGame } from './safety-game.js';
import { shrink } from './shrink.js';
import { solve } from './solve.js';
import type { MoveTable, Steps } from './table.js';

export interface Solution {
  game: SafetyGame;
  table: MoveTable;
}

export interface JoinSettings {
  hasJoins: boolean;
  mustRound: boolean;
}

const NO_JOINS: JoinSettings = { hasJoins: false, mustRound: false };
const TRIES_WITH_JOINS = 8;
const SHRINKING_EFFORT = 1_000_000;

/** Targets here count steps of 1/DUAL_STEPS of a unit of share. */
function* attempt(
  holdings: Holdings,
  steps: number,
  { hasJoins, mustRound }: JoinSettings,
): Steps<Solution | undefined> {
  const pick = seededPick();
  for (let tries = hasJoins ? TRIES_WITH_JOINS : 1; tries > 0; tries--) {
    const game = new SafetyGame(holdings, steps / DUAL_STEPS, hasJoins, mustRound);
    const table = yield* solve(game, pick);
    if (table) return { game, table };
  }
  return undefined;
}

/** Bisects the targets from `least` to `most`, after the likeliest ones. */
function* highest(
  holdings: Holdings,
  least: number,
  most: number,
  joins: JoinSettings,
): Steps<Solution | undefined> {
  // Whole units come first because the best target is often one, and near misses are the slowest to settle.
  const likeliest = joins.hasJoins ? [most, most - (most % DUAL_STEPS)] : [least];
  let best: Solution | undefined;
  while (least <= most) {
    const steps = likeliest.shift() ?? (least + most) >> 1;
    if (steps < least || steps > most) continue;
    const found = yield* attempt(holdings, steps, joins);
    if (found) [best, least] = [found, steps + 1];
    else most = steps - 1;
  }
  return best;
}

/** A small table for the best ratio that is found above `above` and up to `upTo`. */
export function* bestTable(
  holdings: Holdings,
  joins: JoinSettings,
  above: number,
  upTo: number,
): Steps<Solution | undefined> {
  const toSteps = (ratio: number): number => Math.floor(ratio * holdings.denominator * DUAL_STEPS + 1e-9);
  const least = toSteps(above) + 1;
  let best = yield* highest(holdings, least, toSteps(upTo), NO_JOINS);
  // A growing tree is a forest, and the game without joining edges is much the faster.
  if (best && joins.hasJoins)
    best = yield* highest(holdings, least, Math.round(best.game.target * DUAL_STEPS), joins);
  return best && { game: best.game, table: yield* shrink(best.game, best.table, SHRINKING_EFFORT) };
}

/** The grid of a real rule: its shares are rounded to whole units, so that all later arithmetic is exact. */
import { gcd, SLIP, simplestNear } from '../rational.js';
import type { Rule, Unlisted } from '../rule/rule.js';
import type { EndSituation, Label, Response, Situation } from './situation.js';
import { isShown } from './view.js';

export const MAX_DENOMINATOR = 1_000_000_000;

/** A share may break the game's limits by this much, as rounding noise. It is a tenth of a verdict's tolerance. */
export const NOISE = 1e-7;

/** The rounding of this many hidden edges is forgiven too. With NOISE, that stays below a verdict's tolerance. */
const HIDDEN_EDGES = 800;
const FEW_HIDDEN_EDGES = 16;

/** What a fine grid is made a multiple of, as far as there is room, the most common first. */
const WANTED = [1000, 21, 16, 9, 11, 13, 27, 64];

/** A denominator above half the limit, which as many of these divide as can, the earlier ones first. */
export function fineGrid(denominators: readonly number[]): number {
  let grid = 1;
  for (const wanted of [...denominators, ...WANTED]) {
    const finer = grid * (wanted / Number(gcd(BigInt(grid), BigInt(wanted))));
    if (finer <= MAX_DENOMINATOR) grid = finer;
  }
  while (2 * grid <= MAX_DENOMINATOR) grid *= 2;
  return grid;
}

/** On a grid of so many steps every share that matters is a whole number already, so the rule plays as it is written. */
export const UNROUNDED = 2 ** 200;

/**
 * The number that a rule is shown for so many units. A simple fraction that the grid lacks is shown as itself, so that
 * a comparison with it goes as it was meant to. `roundings` is how many may have gone into the units.
 */
export function shownShare({ real, denominator }: Rule, units: number, roundings = 1): number {
  if (!real) return units;
  const share = units / denominator;
  const simple = real === 'fine' && simplestNear(share, roundings / 2 / denominator);
  return simple && denominator % simple[1] !== 0 ? simple[0] / simple[1] : share;
}

/**
 * The sum of the hidden shares, as it is shown. A rule is not told how many there are, so they are taken to be few.
 * The second look, which precedes the verdict that a vertex is overfull, allows for the rounding of very many.
 */
function shownLoad(rule: Rule, units: number, isSecondLook: boolean): number {
  const { denominator } = rule;
  const [top, bottom] =
    (isSecondLook && simplestNear(units / denominator, HIDDEN_EDGES / 2 / denominator)) || [];
  return top && bottom ? top / bottom : shownShare(rule, units, FEW_HIDDEN_EDGES);
}

/** Most ends hide nothing, and can share one of these. */
let nothingUnlisted: Unlisted = Object.freeze({ share: 0, grid: undefined });

/** What `load` must know of an end beside its list of edges, if anything. */
export function unlistedAt(rule: Rule, { edges }: EndSituation, isSecondLook: boolean): Unlisted | undefined {
  const seesAll = (rule.sees ?? 'all') === 'all';
  if (seesAll && !rule.real) return undefined;
  const grid = rule.real && Math.min(rule.denominator, MAX_DENOMINATOR);
  let hidden = 0;
  if (!seesAll)
    for (let at = 0; at < edges.length; at++) if (!isShown(rule, edges[at])) hidden += edges[at].share;
  // The prover watches whether a rule with marks reads its load, so that rule gets an object of its own.
  if (hidden > 0 || rule.sees === 'marked') return { share: shownLoad(rule, hidden, isSecondLook), grid };
  if (nothingUnlisted.grid !== grid) nothingUnlisted = Object.freeze({ share: 0, grid });
  return nothingUnlisted;
}

/** An edge that the rule was not shown, as if it had written the share that the edge has. */
export function hiddenLabel({ real, denominator }: Rule, { share, state }: Label): Label {
  return { share: real ? share / denominator : share, state };
}

/** By how much the shares that the rule sees at an end may sum to more than those that it gave. */
function roundedUp(rule: Rule, { edges }: EndSituation): number {
  if (rule.real === 'floor') return 0;
  // The answer must not depend on how many are hidden.
  const shown = edges.filter((old) => isShown(rule, old)).length;
  return (shown < edges.length ? shown + HIDDEN_EDGES : shown) / 2 / rule.denominator;
}

export function totalShare(labels: readonly Label[]): number {
  let sum = 0;
  for (let index = 0; index < labels.length; index++) sum += labels[index].share;
  return sum;
}

/** The units for a share that was written, where the edge had `before`. What is no share at all is left as it is. */
function unitsOf({ denominator, real, disposal }: Rule, share: number, before?: Label): number {
  if (!Number.isFinite(share) || share < -NOISE) return share;
  const change = before ? share - before.share / denominator : Infinity;
  if (before && change <= NOISE && change >= (disposal === false ? -NOISE : 0)) return before.share;
  // Rounding down may hide a share that is written again, but none was ever above 1.
  if (before && share > 1 + NOISE) return Math.ceil(share * denominator);
  const units = real === 'floor' ? Math.floor((share + SLIP) * denominator) : Math.round(share * denominator);
  return Math.max(0, units);
}

function roundOlder(rule: Rule, after: readonly Label[], before: readonly Label[]): void {
  for (let index = 0; index < after.length; index++)
    after[index].share = unitsOf(rule, after[index].share, before[index]);
}

/** An end that a response overfills as it is written, which rounding down must not hide. */
export interface Overfull {
  at: 'u' | 'v';
  filled: number;
}

/** Turns the shares of a real rule's response into whole units, in place. No label may stand in it twice. */
export function roundOntoGrid(rule: Rule, situation: Situation, response: Response): Overfull | undefined {
  const { denominator } = rule;
  const { edge, whole } = response;
  const written = edge.share;
  let overfull: Overfull | undefined;
  edge.share = unitsOf(rule, written);
  if (whole && situation.whole) roundOlder(rule, whole.edges, situation.whole.edges);
  for (let side = 0; side < 2; side++) {
    const end = side === 0 ? situation.u : situation.v;
    const after = (side === 0 ? response.u : response.v).edges;
    let filled = written;
    // A rule may write again a share that was rounded down, and that raises nothing.
    for (let index = 0; index < after.length; index++)
      filled += Math.min(after[index].share, end.edges[index].share / denominator);
    roundOlder(rule, after, end.edges);
    if (filled > 1 + NOISE && filled > 1 + NOISE + roundedUp(rule, end))
      overfull ??= { at: side === 0 ? 'u' : 'v', filled };
    const room = denominator - totalShare(after);
    if (!overfull && Number.isFinite(filled) && edge.share > room) edge.share = Math.max(0, room);
  }
  return overfull;
}

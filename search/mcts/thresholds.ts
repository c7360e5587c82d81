/** Finds the weights at which a rule's response to the board's edge in hand changes, from its responses alone. */
import type { FastDice } from './dice.js';
import { ABOVE, BELOW, clamped, codeOf, RUNGS_PER_DECADE } from './ladder.js';
import type { LadderBoard } from './ladder-board.js';
import { ILLEGAL } from './responses.js';

/** Responses that are closer than this count as one, so a smooth change has no threshold. */
const JUMP = 1 / 64;
/** Each step of a search outwards is this many times the one before. */
const STRIDE = 6;

/** Each method returns the code of a weight. An illegal response ends a search at once, with the weight that drew it. */
export class Thresholds {
  constructor(
    private readonly board: LadderBoard,
    private readonly dice: FastDice,
  ) {}

  /**
   * Bisects for a threshold, and takes the rung on this side of it. Where both halves hold a change, it takes one by
   * lot, so that repeated calls find every threshold. Where the change proves smooth, it takes the place it has come to.
   */
  between(low: number, high: number, side: number): number {
    const { board } = this;
    const { responses } = board;
    let lower = board.responseAt(low);
    let upper = board.responseAt(high);
    if (lower === ILLEGAL || upper === ILLEGAL) return codeOf(lower === ILLEGAL ? low : high);
    for (let change = responses.distance(lower, upper); change >= JUMP; ) {
      if (high - low === 1) return codeOf(side === BELOW ? low : high, side);
      const middle = (low + high) >> 1;
      const tried = board.responseAt(middle);
      if (tried === ILLEGAL) return codeOf(middle);
      const under = responses.distance(lower, tried);
      const over = responses.distance(tried, upper);
      // Squaring favours a jump over a slope beside it.
      if (this.dice.fraction() * (under * under + over * over) < under * under) {
        high = middle;
        upper = tried;
        change = under;
      } else {
        low = middle;
        lower = tried;
        change = over;
      }
    }
    return codeOf((low + high) >> 1);
  }

  /** This side of a threshold near the guess, or the guess where there is none. */
  near(guess: number, side: number): number {
    const { board } = this;
    const first = board.responseAt(guess);
    if (first === ILLEGAL) return codeOf(guess);
    const towards = side === ABOVE ? -1 : 1;
    for (let inner = 0, reach = 1; inner < RUNGS_PER_DECADE / 2; inner = reach, reach *= STRIDE) {
      for (let turn = 1; turn >= -1; turn -= 2) {
        const from = clamped(guess + turn * towards * inner);
        const to = clamped(guess + turn * towards * reach);
        const tried = board.responseAt(to);
        if (tried === ILLEGAL) return codeOf(to);
        if (board.responses.distance(first, tried) >= JUMP)
          return this.between(Math.min(from, to), Math.max(from, to), side);
      }
    }
    return codeOf(guess);
  }
}

/** Finds the weights at which a rule's response to the board's edge in hand changes, from its responses alone. */
import { type FastDice, mix } from './dice.js';
import { NONE } from './graph.js';
import { ABOVE, BELOW, clamped, codeOf, doubleAt, RUNGS_PER_DECADE, rungNear } from './ladder.js';
import type { LadderBoard } from './ladder-board.js';
import { ILLEGAL } from './responses.js';

/** Responses that are closer than this count as one, so a smooth change has no threshold. */
const JUMP = 1 / 64;
/** Where the kind of response changes with no jump in the shares, a first try is content with shares this close. */
const BEND = 1 / 256;
/** Each step of a search outwards is this many times the one before. */
const STRIDE = 6;

/** A guess that is out by at most so many rungs saves most of a bisection. */
const GOOD_GUESS = 24;

/** The last threshold that lay between two kinds of response. Most are a multiple of a weight in view. */
interface Precedent {
  weight: number;
  inView: readonly number[];
  /** Which of those would have foretold it from the precedent before, or NONE. */
  guide: number;
}

const foretold = ({ weight, inView }: Precedent, now: readonly number[], guide: number): number =>
  rungNear((weight * now[guide]) / inView[guide]);

/** Each method returns the code of a weight. An illegal response ends a search at once, with the weight that drew it. */
export class Thresholds {
  private readonly precedents: Map<number, Precedent> = new Map();

  constructor(
    private readonly board: LadderBoard,
    private readonly dice: FastDice,
  ) {}

  /**
   * Bisects for a threshold, and takes the rung on this side of it. Where both halves hold a change, it takes one by
   * lot, so that repeated calls find every threshold. Where the change proves smooth, it takes the place it has come to.
   * Where the threshold has a precedent, it aims at the guess first, and steps away from there in growing strides.
   */
  between(low: number, high: number, side: number, isDraft = false): number {
    const { board } = this;
    const { responses } = board;
    const isLong = high - low > GOOD_GUESS;
    let lower = board.responseAt(low);
    let upper = board.responseAt(high);
    if (lower === ILLEGAL || upper === ILLEGAL) return codeOf(lower === ILLEGAL ? low : high);
    let [kinds, aim, stride] = [0, NONE, 1];
    for (let change = responses.distance(lower, upper); change >= JUMP; stride *= 4) {
      const before = kinds;
      const gapBefore = change - 1;
      kinds = mix(responses.kindOf(lower), responses.kindOf(upper)) >> 2;
      if (high - low === 1) {
        if (isLong) this.remember(kinds, high);
        return codeOf(side === BELOW ? low : high, side);
      }
      if (kinds !== before && high - low > GOOD_GUESS) {
        aim = this.guess(kinds);
        stride = 1;
      }
      const isAimed = low < aim && aim < high;
      const middle = isAimed ? aim : (low + high) >> 1;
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
      const gap = change - 1;
      if (isDraft && gap > 0 && gap < BEND && gap < 0.75 * gapBefore)
        return codeOf(side === BELOW ? low : high, side);
      aim = !isAimed || stride > GOOD_GUESS ? NONE : middle === high ? high - stride : low + stride;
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

  private guess(kinds: number): number {
    const last = this.precedents.get(kinds);
    return !last || last.guide === NONE ? NONE : foretold(last, this.board.weightsInView(), last.guide);
  }

  private remember(kinds: number, rung: number): void {
    const [last, inView] = [this.precedents.get(kinds), this.board.weightsInView()];
    // The same view again shows nothing about what the threshold follows.
    if (last?.inView[0] === inView[0]) return;
    const foretells = (guide: number): boolean =>
      !!last && Math.abs(foretold(last, inView, guide) - rung) <= GOOD_GUESS;
    const guide =
      last && last.guide !== NONE && foretells(last.guide)
        ? last.guide
        : inView.findIndex((_, at) => foretells(at));
    this.precedents.set(kinds, { weight: doubleAt(rung), inView, guide });
  }
}

/** The adversary's choice of a weight under `--weights any`. */
import type { Anchors } from './anchors.js';
import { costOf } from './cost.js';
import type { FastDice } from './dice.js';
import { NONE } from './graph.js';
import {
  ABOVE,
  BELOW,
  clamped,
  codeOf,
  doubleAt,
  FIRST_CODE,
  FREE,
  RUNG_OF_ONE,
  RUNGS_PER_DECADE,
  reasonOf,
  rungNear,
  rungOf,
  TOP_RUNG,
} from './ladder.js';
import type { LadderBoard } from './ladder-board.js';
import type { PlayoutPosition } from './position.js';
import { ILLEGAL } from './responses.js';
import { Thresholds } from './thresholds.js';

/** In place of a weight: any that is worth a try, or the one of a few such that lowers the cost most. */
export const [DRAWN, CHEAPEST] = [0, 1];

const CANDIDATES = 4;
/** Few, so that views come back and the rule need not be asked again. */
const FACTORS = [1.25, 1.5, 2, 2, 3, 5, 10, 100];
/** The chances, summed up, of copying an earlier edge's choice, of a threshold, and of a weight in view. */
const [COPY, THRESHOLD, IN_VIEW] = [0.3, 0.65, 0.82];

export class WeightChooser {
  /** Whether this playout keeps the weights of the lines that it follows. A rule may tell 1 from 1,000. */
  private isLiteral = false;
  private isPadding = false;
  /** Whether it looks for no thresholds, and so runs the rule once an edge. Where they lie thick, they matter little. */
  private isCoarse = false;
  private readonly anchors: Anchors;
  private readonly finder: Thresholds;

  constructor(
    private readonly position: PlayoutPosition,
    private readonly board: LadderBoard,
    private readonly dice: FastDice,
  ) {
    this.anchors = position.anchors as Anchors;
    this.finder = new Thresholds(board, dice);
  }

  restyle(): void {
    this.isLiteral = this.dice.chance(0.15);
    this.isPadding = this.dice.chance(0.45);
    this.isCoarse = this.dice.chance(0.2);
  }

  /** For a weight just above a threshold the one just below, if this playout offers both. */
  twinOf(code: number): number | undefined {
    return this.isPadding && reasonOf(code) === ABOVE ? codeOf(clamped(rungOf(code) - 1), BELOW) : undefined;
  }

  /** The weight for an edge that may come next. `wish` is `DRAWN`, `CHEAPEST`, or a weight that had this anchor. */
  choose(u: number, v: number, wish: number, anchor: number, bar: number): number {
    if (wish >= FIRST_CODE) return this.isLiteral ? wish : this.follow(u, v, wish, anchor);
    if (this.position.size === 0) return this.opening(u, v);
    return wish === CHEAPEST || this.dice.chance(0.15) ? this.cheapest(u, v, bar) : this.draw(u, v);
  }

  /** A weight near this one, or the other side of its threshold, or a new choice. */
  altered(code: number): number {
    const { dice } = this;
    const [rung, reason] = [rungOf(code), reasonOf(code)];
    if (dice.chance(0.3)) return DRAWN;
    if (dice.chance(0.15))
      return codeOf(rung, reason === FREE ? BELOW + dice.below(2) : BELOW + ABOVE - reason);
    return this.nudged(code);
  }

  nudged(code: number): number {
    const { dice } = this;
    const weight = doubleAt(rungOf(code));
    const factor = 1 + dice.scale(1023) / 512;
    return codeOf(rungNear(dice.chance(0.5) ? weight * factor : weight / factor));
  }

  private follow(u: number, v: number, code: number, anchor: number): number {
    const guess = rungNear(doubleAt(rungOf(code)) * (this.anchors.after(this.position.size, u, v) / anchor));
    return reasonOf(code) === FREE || this.isCoarse
      ? codeOf(guess, reasonOf(code))
      : this.thresholds(u, v).near(guess, reasonOf(code));
  }

  /** Most rules see only proportions, and for them every other first weight repeats the work. */
  private opening(u: number, v: number): number {
    const { dice } = this;
    if (dice.chance(0.7)) return codeOf(RUNG_OF_ONE);
    if (dice.chance(0.5)) return this.thresholds(u, v).between(0, TOP_RUNG, BELOW + dice.below(2));
    const decades = (dice.scale(9) - 1) * (dice.chance(0.5) ? 1 : -1);
    return codeOf(RUNG_OF_ONE + RUNGS_PER_DECADE * decades + 1000 * dice.below(9));
  }

  private draw(u: number, v: number): number {
    const { dice, board, position } = this;
    const roll = this.isCoarse ? THRESHOLD + dice.fraction() * (1 - THRESHOLD) : dice.fraction();
    if (roll < COPY && position.size > 1) {
      const edge = position.size - dice.scale(position.size - 1);
      return this.follow(u, v, position.moves[3 * edge + 2], this.anchors.weights[edge]);
    }
    const inView = board.rungsAt(u, v);
    if (inView.length === 0 || (roll >= THRESHOLD && dice.chance(0.2))) {
      // A state may remember a weight that is out of view, and a global rule sees them all.
      const recent = rungOf(position.moves[3 * (position.size - dice.scale(position.size)) + 2]);
      inView.push(dice.chance(0.5) ? recent : rungNear(this.anchors.after(position.size, u, v)));
    }
    if (roll < THRESHOLD) {
      const reach = RUNGS_PER_DECADE * (dice.chance(0.9) ? 1 : 2 * dice.scale(7));
      const [low, high] = [clamped(Math.min(...inView) - reach), clamped(Math.max(...inView) + reach)];
      return this.thresholds(u, v).between(low, high, BELOW + dice.below(2), true);
    }
    const seen = inView[dice.below(inView.length)];
    if (roll < IN_VIEW) return codeOf(seen);
    const factor = FACTORS[dice.below(FACTORS.length)];
    return codeOf(rungNear(dice.chance(0.6) ? doubleAt(seen) * factor : doubleAt(seen) / factor));
  }

  private cheapest(u: number, v: number, bar: number): number {
    const { position, board } = this;
    const stakes = position.stakeOf(u) + position.stakeOf(v);
    let [chosen, least] = [NONE, Infinity];
    for (let drawn = 0; drawn < CANDIDATES; drawn++) {
      const code = this.draw(u, v);
      board.consider(u, v);
      const response = board.responseAt(rungOf(code));
      if (response === ILLEGAL) return code;
      const rise = Math.max(0, doubleAt(rungOf(code)) - stakes) * position.space.rule.denominator;
      const cost = costOf(board.gainOf(response, rungOf(code)), rise, bar);
      if (cost < least) [chosen, least] = [code, cost];
    }
    return chosen;
  }

  private thresholds(u: number, v: number): Thresholds {
    this.board.consider(u, v);
    return this.finder;
  }
}

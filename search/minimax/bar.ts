import { Fraction, toDouble } from '../../engine/rational.js';
import type { Space } from '../space.js';
import type { MinimaxTask, Score } from './task.js';

/** Far above the rounding error of a cost in doubles, as a part of the largest term that a cost can have. */
const DOUBT = 2 ** -40;

/** The ratio that a task looks to beat. A position's *cost* is perAlg·ALG − perOpt·OPT, in doubles. */
export class Bar {
  readonly perAlg: number;
  readonly perOpt: number;
  /** A position with an OPT above 0 and at least this cost is no hit. Below it, `isHit` decides. */
  readonly safe: number;

  constructor(
    private readonly space: Space,
    private readonly task: Pick<MinimaxTask, 'bar' | 'orEqual' | 'size'>,
  ) {
    const { bar, orEqual, size } = task;
    if (!bar || space.isExact) {
      this.perAlg = Number(bar?.opt ?? 0);
      this.perOpt = Number(bar?.alg ?? 0);
      this.safe = bar && orEqual ? 1 : 0;
    } else {
      this.perAlg = 1;
      this.perOpt = toDouble(new Fraction(BigInt(bar.alg), BigInt(bar.opt)));
      this.safe = DOUBT * space.rule.denominator * size * (space.wholeWeights.at(-1) as number);
    }
  }

  /** In exact integers. Where OPT is 0 the ratio is 1. */
  isHit({ alg, opt }: Score): boolean {
    const { bar, orEqual } = this.task;
    if (!bar) return false;
    const [top, bottom] =
      opt === '0' ? [BigInt(this.space.rule.denominator), 1n] : [BigInt(alg), BigInt(opt)];
    return top * BigInt(bar.opt) - bottom * BigInt(bar.alg) < (orEqual ? 1n : 0n);
  }
}

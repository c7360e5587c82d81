/** Goes through the divisors of the denominator, and keeps the best rule that the prover accepts. */
import { now } from '../../catalog/clock.js';
import { LimitError } from '../../engine/errors.js';
import { breathe, type LongWork } from '../../engine/progress.js';
import { type Fraction, show, toDouble } from '../../engine/rational.js';
import { bestTable, type JoinSettings, type Solution } from './best-table.js';
import { Holdings } from './holdings.js';
import type { Steps } from './table.js';

export interface SynthesisTask extends JoinSettings, LongWork {
  disposal: boolean;
  /** Ascending, from 1. */
  weights: number[];
  denominator: number;
  /** The exact ratio of a solution's rule, or nothing if the proof is too large or the signal ended it. */
  judge(solution: Solution): Promise<Fraction | undefined>;
}

export interface BestSoFar {
  best?: Solution & { ratio: Fraction };
  /** A game or a proof was too large to finish. */
  hasOutgrown: boolean;
}

/** About 1 GB of holdings and their caches. */
const MAX_CACHED = 4_000_000;
/** How many lower targets are tried when a proof is too large. They leave more freedom to shrink the table. */
const RETRIES = 2;
/** With disposal, the answers to one arrival grow as the fourth power of the denominator. */
const FINEST_WITH_DISPOSAL = 100;
const STRETCH_MS = 50;

/** Runs the steps to their end, unless the signal comes first. */
async function finish<T>(steps: Steps<T>, signal?: AbortSignal, check?: () => void): Promise<T | undefined> {
  while (!signal?.aborted) {
    for (const until = now() + STRETCH_MS; now() < until; ) {
      const step = steps.next();
      if (step.done) return step.value;
      check?.();
    }
    await breathe();
  }
  return undefined;
}

/** Returns false if the proofs at this denominator were all too large. */
async function improve(found: BestSoFar, holdings: Holdings, task: SynthesisTask): Promise<boolean> {
  const check = (): void => {
    if (holdings.size > MAX_CACHED) throw new LimitError('the game has too many states');
  };
  const above = found.best ? toDouble(found.best.ratio) : 0;
  let upTo = 1;
  for (let retries = 0; retries <= RETRIES; retries++) {
    const solution = await finish(bestTable(holdings, task, above, upTo), task.signal, check);
    if (!solution) return retries === 0;
    const ratio = await task.judge(solution);
    if (ratio) {
      if (ratio.gt(found.best?.ratio ?? 0)) found.best = { ...solution, ratio };
      return true;
    }
    found.hasOutgrown ||= !task.signal?.aborted;
    upTo = (above + solution.game.target / holdings.denominator) / 2;
  }
  return false;
}

/** Coarse shares come first: their games and proofs are small, so there is soon a rule to fall back on. */
export async function tryDivisors(task: SynthesisTask): Promise<BestSoFar> {
  const found: BestSoFar = { hasOutgrown: false };
  const tracksBases = task.hasJoins && task.mustRound && task.weights.length === 1;
  for (let divisor = 1; divisor <= task.denominator && !task.signal?.aborted; divisor++) {
    if (task.denominator % divisor > 0) continue;
    if (task.disposal && divisor > FINEST_WITH_DISPOSAL) return { ...found, hasOutgrown: true };
    const sofar = found.best ? `, ${show(found.best.ratio)} proved so far` : '';
    task.onProgress?.({ message: `shares in units of 1/${divisor}${sofar}` });
    try {
      if (!(await improve(found, new Holdings(divisor, task.weights, task.disposal, tracksBases), task)))
        break;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      found.hasOutgrown = true;
      break;
    }
  }
  return found;
}

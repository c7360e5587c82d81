/** One row of a comparison: a search, and then a proof. */
import type { LoadedRule } from '../../catalog/load-rule.js';
import { LimitError } from '../../engine/errors.js';
import type { Rule } from '../../engine/rule/rule.js';
import type { Verdict } from '../../engine/verdict/verdict.js';
import type { ComparedRow } from '../../report/comparison/rows.js';
import type { ProveResult } from '../prove/command.js';
import { proveLoaded } from '../prove/run.js';
import { searchLoaded } from '../search/run.js';
import { timeLimit } from '../time-limit.js';
import type { RuleTask, TaskKind } from './task-pool.js';

export interface RowTask extends RuleTask {
  maxEdges: number;
  /** In seconds, for the search and again for the proof. */
  time: number;
  /** Absent where no proof is to be tried. */
  maxSymbols?: number;
}

export type RowFindings = Omit<ComparedRow, 'algorithm' | 'params'>;

export function undecided(message: string): RowFindings {
  return { curve: [], exact: false, verdict: 'unjudged', message };
}

/** A proof is given up early, since others wait. A real rule on its fine grid seldom has one, and is given up sooner. */
export function symbolsFor({ scope }: Rule, isOnFineGrid: boolean): number | undefined {
  if (scope === 'global') return undefined;
  return isOnFineGrid ? 500 : 100_000;
}

/** Figures that are not those of the rule as it is written must not rank it. */
export function isOfRoundedRule(result?: { roundedOnly?: string; verdict: Verdict }): boolean {
  return result?.roundedOnly !== undefined && result.verdict === 'unjudged';
}

async function tryProof(
  { question, time, maxSymbols }: RowTask,
  loaded: LoadedRule,
  signal?: AbortSignal,
): Promise<ProveResult | undefined> {
  if (maxSymbols === undefined) return undefined;
  try {
    return await proveLoaded({ ...question, maxSymbols, signal: timeLimit(time, signal) }, loaded);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

async function findings(task: RowTask, loaded: LoadedRule, signal?: AbortSignal): Promise<RowFindings> {
  const { question, maxEdges, time } = task;
  const found = await searchLoaded({ ...question, maxEdges, time, workers: 1, memory: 256, signal }, loaded);
  const { curve = [], exact, claim, grid, tolerance, narrowed, leftOut } = found;
  const row = { curve, exact, claim, grid, tolerance, narrowed, leftOut };
  const proof = found.illegal ? undefined : await tryProof(task, loaded, signal);
  const illegal = found.illegal ?? proof?.illegal;
  const roundedOnly = found.roundedOnly ?? proof?.roundedOnly;
  if (illegal) return { ...row, roundedOnly, verdict: 'illegal', message: illegal.message };
  if ([found, proof].some(isOfRoundedRule))
    return { ...row, roundedOnly, verdict: 'unjudged', message: roundedOnly };
  const proved = proof?.ratio ?? proof?.atLeast;
  const isSettled = proof?.verdict === 'holds' || proof?.verdict === 'refuted';
  return {
    ...row,
    ...(roundedOnly && { roundedOnly }),
    ratio: found.ratio,
    ...(proved !== undefined && { proved, tight: proof?.ratio !== undefined }),
    verdict: isSettled ? proof.verdict : found.verdict,
    ...(!exact && { message: `the search covered only ${curve.length} of ${maxEdges} edges in its time.` }),
  };
}

export const ROWS: TaskKind<RowTask, RowFindings> = {
  entry: 'commands/compare/thread.js',
  run: findings,
  failed: undecided,
};

import { runCheck } from '../runs/check/run.js';
import type { CheckedGame, CheckOptions, CheckResult } from '../runs/check/types.js';
import { checkOptions, RULE_OPTIONS } from '../runs/options.js';

export type { CheckedGame, CheckOptions, CheckResult };

/** Replays saved instances and compares each result with what the file records. Throws if it compares nothing. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  checkOptions('check', options, [...RULE_OPTIONS, 'denominator', 'paths', 'update']);
  return runCheck(options);
}

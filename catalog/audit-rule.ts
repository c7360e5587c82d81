import type { LoadedRule } from './load-rule.js';

/** Before a verdict on a user's rule file, checks its answers against freshly loaded copies. */
export async function auditRule(loaded: LoadedRule | undefined): Promise<void> {
  await loaded?.file?.checkAnswers(true);
}

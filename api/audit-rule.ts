import type { LoadedRule } from '../catalog/load-rule.js';

const ASKED_AGAIN = 1100;

/** Before a verdict on a user's rule, asks it about old views again, to catch a counter outside its state. */
export function auditRule(loaded: LoadedRule | undefined): void {
  loaded?.file?.audit(ASKED_AGAIN);
}

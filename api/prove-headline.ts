import { withDecimal } from '../engine/rational.js';
import { describeScope, describeVerdict } from '../engine/scope.js';
import type { ProveResult } from './prove.js';

/** What a proof found and what that covers, as the command line and every picture say it. */
export function proveHeadline(result: ProveResult): string {
  const { ratio, attained, illegal, atMost } = result;
  const subject = `${result.algorithm} on ${describeScope(result)}`;
  if (illegal) return `${subject}: it makes an illegal move.`;
  if (!ratio)
    return `${subject}: interrupted before the ratio was known.${atMost ? ` It is at most ${withDecimal(atMost)}.` : ''}`;
  return `${subject}, at all sizes: the ratio is ${withDecimal(ratio)} (exact), ${attained ? '' : 'never '}attained. ${describeVerdict(result)}`;
}

import { orDecimal, withDecimal } from '../../engine/rational.js';
import { describeScope, describeVerdict } from '../../engine/verdict/scope.js';
import type { ProofFindings } from './answer.js';
import type { ProveResult } from './command.js';

/** Why the work was cut short, if it was. */
export function stopOf({ interrupted, limit }: ProofFindings): string | undefined {
  return interrupted ? 'interrupted' : limit === 'time' ? 'out of time' : undefined;
}

/** The ratio, or those of its ends that are known. Empty if neither is. */
function figures({ ratio, atLeast, atMost, claim }: ProveResult, written = withDecimal): string {
  if (ratio) return written(ratio, 'nearest', claim);
  const lower = atLeast && `at least ${written(atLeast, 'down', claim)}`;
  const upper = atMost && `at most ${written(atMost, 'up', claim)}`;
  return [lower, upper].filter(Boolean).join(' and ');
}

/** What a proof found and what that covers, as the command line and every picture say it. */
export function proveHeadline(result: ProveResult): string {
  const { ratio, attained, illegal, atLeast, verdict, claim, roundedOnly } = result;
  const subject = `${result.algorithm} on ${describeScope(result)}`;
  if (illegal) return `${subject}: it makes an illegal move.${roundedOnly ? ` ${roundedOnly}` : ''}`;
  const [found, stop] = [figures(result), stopOf(result)];
  if (!atLeast && stop) {
    const known = found
      ? ` It is ${found}.${verdict === 'refuted' || roundedOnly ? ` ${describeVerdict(result)}` : ''}`
      : '';
    return `${subject}: ${stop} before the ratio was known.${known}`;
  }
  if (!found) return `${subject}: undecided.`;
  const exact = ratio
    ? ` (exact)${attained === undefined ? '' : attained ? ', attained' : ', never attained'}`
    : '';
  const open = `That leaves its claim of ${withDecimal(claim ?? '0', 'nearest', atLeast)} open.${roundedOnly ? ` ${roundedOnly}` : ''}`;
  return `${subject}, at all sizes: the ratio is ${found}${exact}. ${atLeast && verdict === 'unrefuted' ? open : describeVerdict(result)}`;
}

/** What was proved, in a line to stand above a picture. */
export function proveTitle(result: ProveResult): string {
  const { algorithm, illegal, ratio, atMost, verdict, claim = '0' } = result;
  const found = figures(result, orDecimal);
  const known = found ? `has ${ratio ? 'the ratio' : 'a ratio of'} ${found}` : 'is undecided';
  const refuted =
    verdict === 'refuted' ? `The claim of ${orDecimal(claim, 'nearest', atMost)} is refuted: ` : '';
  return `${refuted}${algorithm} ${illegal ? 'makes an illegal move' : known} on ${describeScope(result)}`;
}

import { checkClaim } from './check-rule.js';
import { type GraphClass, isWithin } from './model.js';
import { type Fraction, ONE, parseNonNegative } from './rational.js';
import type { Rule } from './rule.js';

/**
 * `holds`: over the whole space asked for. `unrefuted`: nothing below the claim was met in part of it.
 * `unjudged`: no claim applies.
 */
export type Verdict = 'holds' | 'unrefuted' | 'refuted' | 'illegal' | 'unjudged';

/** The claim to judge: the one asked for, or else the rule's own where the game lies inside the rule's model. */
export function claimFor(
  rule: Rule,
  game: { graph: GraphClass; weights: readonly Fraction[] },
  asked?: string | number,
): Fraction | undefined {
  if (asked !== undefined) {
    checkClaim(asked, '--claim');
    return parseNonNegative(asked, '--claim');
  }
  const isInside =
    isWithin(game.graph, rule.graph) && (rule.weighted || game.weights.every((w) => w.equals(ONE)));
  return isInside && rule.claim !== undefined ? parseNonNegative(rule.claim, 'the claim') : undefined;
}

/** The verdict on legal play whose worst ratio is `worst`. `covered` says that the whole space was seen. */
export function judge(worst: Fraction, claim: Fraction | undefined, covered: boolean): Verdict {
  if (!claim) return 'unjudged';
  if (worst.lt(claim)) return 'refuted';
  return covered ? 'holds' : 'unrefuted';
}

export function isFinding(verdict: Verdict): boolean {
  return verdict === 'refuted' || verdict === 'illegal';
}

import { classOf, type GraphClass } from '../game/graph-class.js';
import type { Arrival } from '../game/instance.js';
import { parseWeights } from '../game/model.js';
import type { ShapeData } from '../game/shape.js';
import { Fraction, parseNonNegative, toDouble } from '../rational.js';
import { checkClaim } from '../rule/check-rule.js';
import type { Rule } from '../rule/rule.js';

/**
 * `holds`: over the whole space asked for. `unrefuted`: nothing below the claim was met in part of it.
 * `unjudged`: no claim applies, or rounding has changed what the rule does.
 */
export type Verdict = 'holds' | 'unrefuted' | 'refuted' | 'illegal' | 'unjudged';

const SMALLEST_FULL_DOUBLE = 2 ** -1022;

/** A rule that reads weights as doubles cannot be held to its claim on a weight that no double comes near. */
export function fitsDouble(weight: Fraction): boolean {
  const seen = toDouble(weight);
  return weight.n === 0n || (seen >= SMALLEST_FULL_DOUBLE && seen < Infinity);
}

/** Tells the weights that lie inside a rule's model. */
function weightTest({ weights, weighted, ordinal }: Rule): (weight: Fraction) => boolean {
  if (!weights && weighted) return (weight) => ordinal || fitsDouble(weight);
  const menu = parseWeights(weights);
  return (weight) => menu.some((offered) => offered.equals(weight));
}

/** The claim to judge: the one asked for, or else the rule's own where the game lies inside the rule's model. */
export function claimFor(
  rule: Rule,
  game: { graph: GraphClass; weights: readonly Fraction[] | 'any'; maxDegree?: number },
  asked?: string | number,
): Fraction | undefined {
  if (asked !== undefined) {
    checkClaim(asked, '--claim');
    return parseNonNegative(asked, '--claim');
  }
  const isInside =
    classOf(rule.graph).contains(game.graph) &&
    (game.maxDegree ?? Infinity) <= (rule.maxDegree ?? Infinity) &&
    (game.weights === 'any' ? rule.weighted && !rule.weights : game.weights.every(weightTest(rule)));
  return isInside && rule.claim !== undefined ? parseNonNegative(rule.claim, 'the claim') : undefined;
}

/** On one game the claim applies by what was played, whatever wider class was allowed. */
export function claimOnGame(
  rule: Rule,
  {
    shape,
    arrivals,
  }: { shape: Pick<ShapeData, 'narrowest' | 'largestDegree'>; arrivals: readonly Arrival[] },
  asked?: string | number,
): Fraction | undefined {
  const weights = arrivals.map(({ weight }) => weight);
  return claimFor(rule, { graph: shape.narrowest, weights, maxDegree: shape.largestDegree }, asked);
}

export const TOLERANCE = new Fraction(1, 1_000_000);

/** By how much a real rule on its fine grid may miss a claim. Any other rule has no tolerance. */
export function toleranceOf({ real }: Pick<Rule, 'real'>): Fraction | undefined {
  return real === 'fine' ? TOLERANCE : undefined;
}

/** Whether a ratio refutes a claim: it is below it, and by no less than any tolerance. */
export function isBelow(ratio: Fraction, claim: Fraction, tolerance?: Fraction): boolean {
  return tolerance ? ratio.add(tolerance).lte(claim) : ratio.lt(claim);
}

/** The verdict on legal play whose worst ratio is `worst`. `covered` says that the whole space was seen. */
export function judge(
  worst: Fraction,
  claim: Fraction | undefined,
  covered: boolean,
  tolerance?: Fraction,
): Verdict {
  if (!claim) return 'unjudged';
  if (isBelow(worst, claim, tolerance)) return 'refuted';
  return covered ? 'holds' : 'unrefuted';
}

/** Whether a claim has been left without a verdict, because rounding changes what the rule does. */
export function isWithdrawn(result: { verdict: Verdict; claim?: string; roundedOnly?: string }): boolean {
  return result.verdict === 'unjudged' && result.claim !== undefined && result.roundedOnly !== undefined;
}

export function isFinding(verdict: Verdict): boolean {
  return verdict === 'refuted' || verdict === 'illegal';
}

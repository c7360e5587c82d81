import type { VerifyResult } from '../../commands/verify/command.js';
import { withDecimal } from '../../engine/rational.js';
import { describeLoss } from '../../engine/tiered/respond.js';
import { describeScope } from '../../engine/verdict/scope.js';
import { CERTIFICATE_KINDS } from '../../proof/verify/kinds.js';
import { boundSentence } from './bound-sentence.js';
import { roundingSentence } from './prove-priced.js';

/** A certificate comes from someone else, so what it says must not steer the terminal or forge a line. */
const plain = (text: string | undefined): string => String(text).replace(/\p{Cc}/gu, ' ');

export function verifyText(result: VerifyResult, file: string): string {
  const { graph, ratio, atLeast, matches } = result;
  if (result.interrupted) return `Interrupted: ${file} is not checked.`;
  if (!result.valid || !graph) return `${file} is not valid: ${plain(result.reason)}.`;
  const held = result.format && CERTIFICATE_KINDS[result.format].holds;
  if (!held) return `${file} is valid. ${boundSentence(result as Parameters<typeof boundSentence>[0])}.`;
  // Without the rule there is no telling whether it is meant for other weights.
  const limit =
    result.leftOut ?? (!matches && result.weights?.join() === '1' ? 'This is for weight 1 only.' : '');
  const finding = atLeast
    ? `at least ${withDecimal(atLeast, 'down')}, and it makes no illegal move`
    : `${withDecimal(ratio as string)}${result.attained === undefined ? '' : `, ${result.attained ? '' : 'never '}attained`}`;
  return [
    `${file} is valid: on ${describeScope({ ...result, graph })}, at all sizes, the ratio of ${matches ?? `its ${held}`} is ${finding}. ${limit}`.trimEnd(),
    ...(result.lossless ? [roundingSentence(true)] : []),
    ...(result.roundedOnly ? [result.roundedOnly] : []),
    ...(result.lossInDoubles ? [describeLoss(result.lossInDoubles)] : []),
    ...(matches
      ? []
      : [
          `It names the rule "${plain(result.algorithm)}". To check that the ${held} is that rule's, add --algorithm.`,
        ]),
  ].join('\n');
}

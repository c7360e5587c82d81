import type { VerifyResult } from '../../api/verify.js';
import { boundSentence } from './bound.js';
import { modelPhrase } from './phrases.js';

/** A certificate comes from someone else, so what it says must not steer the terminal or forge a line. */
const plain = (text: string | undefined): string => String(text).replace(/\p{Cc}/gu, ' ');

export function verifyText(result: VerifyResult, file: string): string {
  const { graph, ratio, matches } = result;
  if (result.interrupted) return `Interrupted: ${file} is not checked.`;
  if (!result.valid || !graph) return `${file} is not valid: ${plain(result.reason)}.`;
  const model = modelPhrase({ ...result, graph });
  if (result.format === 'edgeduel-bound')
    return `${file} is valid. ${boundSentence(result as Parameters<typeof boundSentence>[0])}.`;
  return [
    `${file} is valid: on ${model}, at all sizes, the ratio of ${matches ?? 'its table'} is ${ratio}, ${result.attained ? '' : 'never '}attained.`,
    ...(matches
      ? []
      : [
          `It names the rule "${plain(result.algorithm)}". To check that the table is that rule's, add --algorithm.`,
        ]),
  ].join('\n');
}

import type { VerifyResult } from '../../api/verify.js';
import { count, modelPhrase } from './phrases.js';

/** A certificate comes from someone else, so what it says must not steer the terminal or forge a line. */
const plain = (text: string | undefined): string => String(text).replace(/\p{Cc}/gu, ' ');

export function verifyText(result: VerifyResult, file: string): string {
  const { graph, ratio, matches, maxEdges, denominator } = result;
  if (result.interrupted) return `Interrupted: ${file} is not checked.`;
  if (!result.valid || !graph) return `${file} is not valid: ${plain(result.reason)}.`;
  const model = modelPhrase({ ...result, graph });
  if (result.format === 'edgeduel-bound') {
    const who =
      denominator === undefined
        ? 'no algorithm'
        : `no algorithm with shares in multiples of 1/${denominator}`;
    const size = maxEdges === undefined ? '' : `, up to ${count(maxEdges, 'edge')}`;
    return `${file} is valid: on ${model}${size}, ${who} guarantees more than ${ratio}.`;
  }
  return [
    `${file} is valid: on ${model}, at all sizes, the ratio of ${matches ?? 'its table'} is ${ratio}, ${result.attained ? '' : 'never '}attained.`,
    ...(matches
      ? []
      : [
          `It names the rule "${plain(result.algorithm)}". To check that the table is that rule's, add --algorithm.`,
        ]),
  ].join('\n');
}

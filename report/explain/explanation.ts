/** What `prove` found, for a person: the theorem, its proof by potentials, and the instances that bound it from above. */
import { show, withDecimal } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { describeScope, type Scope } from '../../engine/verdict/scope.js';
import type { Outline } from '../../proof/potentials/outline.js';
import type { Findings } from '../../proof/prove/findings.js';
import { reduction } from './all-weights.js';
import { type Document, line, paragraph } from './document.js';
import { upperEnd } from './family.js';
import { potentialsProof } from './potentials.js';

/** Without an outline, only the upper end is explained. */
export async function explanationOf(
  rule: Rule,
  result: Findings & Scope,
  outline?: Outline,
): Promise<Document> {
  const name = { code: rule.name };
  const title = line`The ratio of ${name}`;
  if (!outline) return { title, blocks: await upperEnd(rule, result) };
  const proved = show(outline.ratio);
  const isWeighted = result.weights.join() !== '1';
  const scope = describeScope(result);
  const isShort = result.ratio !== undefined && result.ratio !== proved;
  return {
    title,
    blocks: [
      paragraph`*Theorem.* On ${scope.includes('weight') ? '' : 'unweighted '}${scope}, ${name} has $ALG ≥ ${proved}·OPT$ after every arrival.${
        isShort
          ? line` Its exact ratio is $${withDecimal(result.ratio as string)}$, by a proof that is too long to print.`
          : ''
      }${result.leftOut ? ` ${result.leftOut}` : ''}`,
      ...(result.weights.join() === 'any' ? reduction() : []),
      ...potentialsProof(rule, outline, isWeighted),
      ...(await upperEnd(rule, result)),
    ],
  };
}

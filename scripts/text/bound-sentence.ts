import { Fraction, unlessLong } from '../../engine/rational.js';
import type { BoundModel } from '../../proof/verify/bound-format.js';
import { count, modelPhrase } from './phrases.js';

/** The decimal is rounded up, so that it is a bound too. */
export function ratioText(ratio: string): string {
  if (unlessLong(ratio) !== ratio) return unlessLong(ratio, 'up');
  return ratio.length > 5 ? `${ratio} (${new Fraction(ratio).ceil(6).valueOf().toFixed(6)})` : ratio;
}

/** What a certificate says, in one sentence without its full stop. */
export function boundSentence(bound: BoundModel & { ratio: string }): string {
  const { denominator, maxEdges, disposal, ordinal } = bound;
  const size = maxEdges === undefined ? '' : `, up to ${count(maxEdges, 'edge')}`;
  const who =
    denominator === undefined
      ? 'fractional or randomised algorithm'
      : `deterministic algorithm whose shares are ${denominator === 1 ? '0 or 1' : `multiples of 1/${denominator}`}`;
  return `On ${modelPhrase(bound)}${disposal ? ', with disposal' : ''}${size}: no ${ordinal ? 'ordinal ' : ''}${who} guarantees more than ${ratioText(bound.ratio)}`;
}

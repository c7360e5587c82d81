import type { SynthesizeResult } from '../../api/synthesize.js';
import { modelPhrase } from './phrases.js';

const LIMITS = {
  time: 'Time ran out before the finest shares were done. Raise --time.',
  size: 'A game or a proof for finer shares was too large to finish. Another --denominator, even a smaller one, may do better.',
};

function withDecimal(fraction: string): string {
  const [above, below = 1] = fraction.split('/').map(Number);
  return `${fraction} (${(above / below).toFixed(4)})`;
}

export function synthesizeText(result: SynthesizeResult, out: string | undefined): string {
  const { ratio, denominator, roundable, ceiling, limit, interrupted } = result;
  if (ratio === undefined) return 'Interrupted before any rule was proved.';
  return [
    `A rule for ${modelPhrase(result)}: its ratio is ${withDecimal(ratio)}, proved for all sizes.`,
    `Its shares are in units of 1/${denominator}. ` +
      (roundable
        ? 'It can be rounded, and so is a randomised algorithm.'
        : 'It is fractional only: lossless rounding may fail on an edge that joins two trees. See --roundable.'),
    ...(ceiling ? [`No algorithm in this model reaches ${withDecimal(ceiling)}.`] : []),
    ...(limit ? [LIMITS[limit]] : []),
    ...(interrupted ? ['Interrupted: this is the best rule so far.'] : []),
    out === undefined ? 'Add --out RULE.mjs to save it.' : `Saved as ${out}.`,
  ].join('\n');
}

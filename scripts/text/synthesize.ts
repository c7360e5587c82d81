import type { SynthesizeResult } from '../../commands/synthesize/command.js';
import { Fraction, unlessLong } from '../../engine/rational.js';
import { describeScope } from '../../engine/verdict/scope.js';

const LIMITS = {
  time: 'Time ran out before the finest shares were done. Raise --time.',
  size: 'A game or a proof for finer shares was too large to finish. Another --denominator, even a smaller one, may do better.',
};

/** The rule's ratio and the bound are there to be compared, so even a short fraction gets its decimal. */
function withDecimal(fraction: string, direction: 'nearest' | 'up'): string {
  if (unlessLong(fraction) !== fraction) return unlessLong(fraction, direction);
  const value = new Fraction(fraction);
  const places = value.d > 100n ? 6 : 4;
  return `${fraction} (${value[direction === 'up' ? 'ceil' : 'round'](places).valueOf().toFixed(places)})`;
}

function priceLines({ price = [], surplus }: SynthesizeResult): string[] {
  const lists = price.map((corners) => corners.map(([load, value]) => `(${load}, ${value})`).join(' '));
  return [
    `It is a priced rule${surplus === '0' ? '' : ` with the surplus ${surplus}`}. Its price has these corners (load, price):`,
    ...lists.map((list, degree) => `  ${lists.length > 1 ? `at degree ${degree}: ` : ''}${list}`),
  ];
}

export function synthesizeText(result: SynthesizeResult, out: string | undefined): string {
  const { ratio, denominator, roundable, bound, limit, interrupted } = result;
  if (ratio === undefined) return 'Interrupted before any rule was proved.';
  return [
    `A rule for ${describeScope({ ...result, denominator: undefined })}: its ratio is ${withDecimal(ratio, 'nearest')}, proved for all sizes.`,
    ...(result.price ? priceLines(result) : [`Its shares are in units of 1/${denominator}.`]),
    roundable
      ? 'It can be rounded, and so is a randomised algorithm.'
      : 'It is fractional only: lossless rounding may fail on an edge that joins two trees. See --roundable.',
    ...(bound ? [`No algorithm in this model guarantees more than ${withDecimal(bound, 'up')}.`] : []),
    ...(limit ? [LIMITS[limit]] : []),
    ...(interrupted ? ['Interrupted: this is the best rule so far.'] : []),
    out === undefined ? 'Add --out RULE.mjs to save it.' : `Saved as ${out}.`,
  ].join('\n');
}

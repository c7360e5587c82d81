import type { PricedFindings } from '../../proof/priced/prove-price.js';
import { describeFault } from '../../proof/verify/price-conditions.js';

export const roundingSentence = (lossless: boolean): string =>
  lossless
    ? 'Rounding is lossless, so a randomised algorithm has the same ratio.'
    : 'That is for the fractional rule: lossless rounding may fail on an edge between two older vertices.';

/** What `prove` has to add about a priced rule, as paragraphs that follow its headline. */
export function pricedParagraphs({ lossless, priceFaults, instance }: PricedFindings): string[] {
  if (!priceFaults)
    return [
      `Its price proves this ratio for all real loads, with no tolerance. ${roundingSentence(lossless === true)}`,
    ];
  const faults = priceFaults.map((fault) => `  ${describeFault(fault)}`);
  const undecided =
    'That refutes nothing, since those loads may never occur or may be paid for elsewhere, and no instance was found.\n' +
    'Mend the price there, or try --method potentials or "edgeduel search".';
  return [`Its price fails:\n${faults.join('\n')}`, ...(instance ? [] : [undecided])];
}

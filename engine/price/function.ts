/** A priced rule's formula in doubles, as it is played. */

import { Fraction, toDouble } from '../rational.js';
import type { Priced } from './data.js';

/** An end of an arriving edge. Only a new vertex has the degree 0. */
export interface Loaded {
  load: number;
  degree: number;
}

export interface Pricing {
  surplus: number;
  priceOf(end: Loaded): number;
  shareOf(u: Loaded, v: Loaded): number;
}

const asDouble = (fraction: string): number => toDouble(new Fraction(fraction));

export function pricingOf(data: Pick<Priced, 'claim' | 'surplus' | 'price'>): Pricing {
  const [claim, surplus] = [asDouble(data.claim), asDouble(data.surplus)];
  const curves = data.price.map((corners) => corners.map((corner) => corner.map(asDouble)));
  const priceOf = ({ load, degree }: Loaded): number => {
    const corners = curves[Math.min(degree, curves.length - 1)];
    const next = corners.findIndex(([at]) => at > load);
    if (next < 0) return corners[corners.length - 1][1];
    const [[from, low], [to, high]] = [corners[next - 1], corners[next]];
    return low + ((high - low) * (load - from)) / (to - from);
  };
  const shareOf = (u: Loaded, v: Loaded): number =>
    Math.max(0, claim - priceOf(u) - priceOf(v) - (u.degree > 0 && v.degree > 0 ? surplus : 0));
  return { surplus, priceOf, shareOf };
}

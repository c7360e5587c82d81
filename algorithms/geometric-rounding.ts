import { defineBarelyRandom, numberParam, type Params, type Rule } from '../engine/authoring.js';
import { roundedDown } from './threshold.js';

/**
 * Rounds weights down to powers of theta, shifted by a random offset. An edge displaces blockers of lower classes.
 * Epstein, Levin, Segev and Weimann, STACS 2013.
 *
 * On the rounded weights the ratio is (θ − 2)/(2θ − 2). Over k evenly spaced offsets, rounding keeps at least
 * (1 − 1/θ)/(k(θ^(1/k) − 1)) of a weight. The claim is the product, which tends to their 0.1867 as k grows.
 */
export default function geometricRounding(params: Params = {}): Rule {
  const theta = numberParam(params, 'theta', { default: 5.356, min: 2, max: 1e6 });
  const offsets = numberParam(params, 'offsets', { default: 16, min: 1, max: 256, whole: true });
  const classOf = (weight: number, index: number): number =>
    Math.floor(Math.log(weight) / Math.log(theta) - (index + 1) / offsets);
  return defineBarelyRandom({
    name: 'geometric-rounding',
    source: 'Epstein, Levin, Segev and Weimann 2013',
    caveat: `a reconstruction, not checked against the paper; draws from ${offsets} offsets, not a continuum, and claims the ratio for that many, rounded down`,
    graph: 'general',
    weighted: true,
    claim: roundedDown((theta - 2) / (2 * theta * offsets * (theta ** (1 / offsets) - 1))),
    probabilities: Array.from({ length: offsets }, () => `1/${offsets}`),
    respond({ edge, matchings }): void {
      matchings.forEach((matching, index) => {
        const own = classOf(edge.weight, index);
        if (matching.blockers.every((old) => classOf(old.weight, index) < own)) matching.replace();
      });
    },
  });
}

import { defineAlgorithm, load, numberParam, type Params, type Rule } from '../engine/authoring.js';

/**
 * The fractional rule for maximum degree d: an edge gets the largest of 1, 2, 4, …, 2^(d − 1) units of 1/(2^d − 1)
 * that fits at both its ends. Buchbinder, Segev and Tkach, ESA 2017.
 */
export default function degreeHalving(params: Params = {}): Rule {
  const degree = numberParam(params, 'degree', { default: 3, min: 1, max: 29, whole: true });
  const [most, full] = [2 ** (degree - 1), 2 ** degree - 1];
  return defineAlgorithm({
    name: 'degree-halving',
    source: 'Buchbinder, Segev and Tkach 2017',
    graph: 'general',
    maxDegree: degree,
    denominator: full,
    claim: `${most}/${full}`,
    disposal: false,
    sees: 'load',
    respond({ edge, u, v }): void {
      const room = full - Math.max(load(u), load(v));
      edge.share = most;
      while (edge.share > room) edge.share = Math.floor(edge.share / 2);
    },
  });
}

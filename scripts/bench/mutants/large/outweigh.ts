import { defineAlgorithm, numberParam, type Params, type Rule } from '../../../../engine/authoring.js';

/** An edge displaces its blockers if it is over `factor` times as heavy as each, whatever their sum. */
export default function outweigh(params: Params = {}): Rule {
  const factor = numberParam(params, 'factor', { default: 1, min: 1, max: 10 });
  return defineAlgorithm({
    name: `outweigh-${factor}`,
    graph: 'general',
    denominator: 1,
    weighted: true,
    respond({ edge, u, v }): void {
      const blockers = [...u.edges, ...v.edges];
      if (blockers.some((old) => edge.weight <= factor * old.weight)) return;
      for (const old of blockers) old.share = 0;
      edge.share = 1;
    },
  });
}

import type { Model } from '../../engine/model.js';
import type { Comparison } from '../../report/comparison/rows.js';

/** The least ratio known to bind every algorithm. An adversary that has a menu can keep to one weight of it. */
export async function knownBound(
  { graph, weights, maxDegree }: Model,
  disposal: boolean,
): Promise<Comparison['bound']> {
  if (!weights.some((weight) => weight.gt(0))) return undefined;
  if (maxDegree < Infinity) return undefined;
  if (graph !== 'general') return { ratio: '2/3', source: 'Jiang and Zhang' };
  return { ratio: '1/2', source: disposal ? 'Assadi, Jiang and Xiang, a preprint' : 'Gamlath et al.' };
}

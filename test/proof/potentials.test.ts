import { describe, expect, it } from 'vitest';
import degreeHalving from '../../algorithms/degree-halving.js';
import { loadRule } from '../../catalog/load-rule.js';
import { modelFor } from '../../engine/model.js';
import { certificateOf } from '../../proof/potentials/certificate.js';
import { potentialsWithin } from '../../proof/potentials/find-potentials.js';
import { Pace } from '../../proof/prove/pace.js';
import { verifyProof } from '../../proof/verify/proof.js';

describe('what potentials prove', () => {
  it.each([
    ['greedy', {}, '1/2'],
    [degreeHalving({ degree: 2 }), {}, '2/3'],
    [degreeHalving({ degree: 3 }), {}, '4/7'],
    [degreeHalving({ degree: 4 }), {}, '8/15'],
    [degreeHalving(), { maxDegree: Infinity }, '1/2'],
    [degreeHalving(), { maxDegree: Infinity, graph: 'forest' }, '11/21'],
    ['feigenbaum', { weights: '1,2,4' }, '1/4'],
    ['tree-thirds', {}, '2/3'],
    ['forest-eighths', { graph: 'tree' }, '5/8'],
    ['forest-eighths', {}, '5/8'],
    ['forest-two-thirds', {}, '2/3'],
  ] as const)('%#: %o gives %s', async (algorithm, options, atLeast) => {
    const { rule } = await loadRule({ algorithm });
    const found = await potentialsWithin(rule, modelFor(rule, options), 500_000, new Pace({}));
    const certificate = JSON.parse(JSON.stringify(found && certificateOf(found)));
    expect(await verifyProof(certificate, rule)).toMatchObject({ valid: true, atLeast });
  });
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ALGORITHMS } from '../../algorithms/index.js';
import { synthesize } from '../../api/synthesize.js';
import { verify } from '../../api/verify.js';
import { parseWeights } from '../../engine/model.js';
import { Fraction } from '../../engine/rational.js';
import { replaySteps } from '../../engine/replay.js';
import type { Rule } from '../../engine/rule.js';
import { folderWith, ROOT } from '../support/cli.js';

/** The algorithm's entry in Table 1 of Jiang and Zhang, for each rule's model. */
const PUBLISHED: Record<string, string> = {
  'forest-sixths': '5/8',
  'forest-no-disposal': '5/9',
  'tree-no-disposal': '5/9',
  'tree-weighted-fifths': '1/2',
};

const certificateOf = (name: string) => join(ROOT, 'certificates/rules', `${name}.json`);
const names = readdirSync(join(ROOT, 'algorithms/synthesized')).map((file) => file.replace('.ts', ''));

describe.each(names)('%s', (name) => {
  const rule = ALGORITHMS[name] as Rule;
  const claim = new Fraction(rule.claim as string);

  it('has a certificate of its claim, which is above the published ratio', async () => {
    expect(await verify({ file: certificateOf(name), algorithm: name })).toMatchObject({
      valid: true,
      matches: name,
      ratio: rule.claim,
      graph: rule.graph,
      weights: rule.weights ?? ['1'],
      disposal: rule.disposal !== false,
    });
    expect(claim.gt(PUBLISHED[name])).toBe(true);
  });

  it('keeps its claim before the referee, at every step of random games', () => {
    const leaf = fc.record({
      back: fc.nat(3),
      weight: fc.constantFrom(...parseWeights(rule.weights)),
      turn: fc.nat(),
    });
    fc.assert(
      fc.property(fc.array(leaf, { minLength: 1, maxLength: 40, size: 'max' }), (leaves) => {
        const arrivals = leaves.map(({ back, ...rest }, at) => ({
          u: Math.max(0, at - back),
          v: at + 1,
          ...rest,
        }));
        if (rule.graph === 'forest') arrivals.sort((a, b) => a.turn - b.turn);
        const { steps } = replaySteps(rule, rule.graph, arrivals);
        expect(steps.filter((step) => claim.lte(step.ratio))).toHaveLength(leaves.length);
      }),
      { numRuns: 50 },
    );
  });
});

it('makes forest-sixths again, move for move', async () => {
  const out = join(folderWith(), 'again.mjs');
  expect(await synthesize({ graph: 'forest', denominator: 6, out })).toMatchObject({
    ratio: '2/3',
    roundable: false,
  });
  expect(await verify({ file: certificateOf('forest-sixths'), algorithm: out })).toMatchObject({
    valid: true,
  });
});

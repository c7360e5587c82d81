import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Fraction } from '../../../engine/rational.js';
import { play, prove, search, verify } from '../../../index.js';
import { edgeduel, folderWith } from '../../support/cli.js';
import { generatedRules } from '../../support/generated-rules.js';
import { generatedOrdinalRules, provedWithCertificate } from './rules.js';

const algorithm = 'two-heaviest';

it('proves two-heaviest on forests, where it can be rounded at 21/55 and not at 1/2', async () => {
  const half = await prove({ algorithm, weights: 'any' });
  expect(half).toMatchObject({ ratio: '1/2', verdict: 'holds', lossless: false });
  const params = { share: '21/55' };
  const { result, certificate } = await provedWithCertificate({ algorithm, params });
  expect(result).toMatchObject({ ratio: '21/55', verdict: 'holds', lossless: true });
  expect(await verify({ certificate, algorithm, params })).toMatchObject({ valid: true, lossless: true });
});

it.each(['general', 'bipartite'])('refutes 1/10 for two-heaviest on %s graphs', async (graph) => {
  const asked = { algorithm, graph, claim: '1/10' };
  const { verdict, ratio, instance, instanceRatio } = await prove({ ...asked, weights: 'any' });
  expect([verdict, ratio]).toEqual(['refuted', undefined]);
  expect(await play({ ...asked, instance })).toMatchObject({ verdict, ratio: instanceRatio });
});

it('explains Theorem 4, and has its certificate checked, on the command line', async () => {
  const cwd = folderWith();
  await edgeduel('prove ordinal-halves --weights any --out p.json --explain p.md --report p.html', { cwd });
  expect(readFileSync(join(cwd, 'p.md'), 'utf8')).toMatch(/any weights.*ALG ≥ 1\/2·OPT.*all 13 orders/s);
  expect((await edgeduel('verify p.json --algorithm ordinal-halves', { cwd })).stdout).toMatch(
    /is valid: on growing trees with any weights, at all sizes, the ratio of ordinal-halves is 1\/2\./,
  );
});

const arbitraryRules = generatedRules({
  denominator: fc.constant(1),
  vertexStates: fc.integer({ min: 1, max: 2 }),
  edgeStates: fc.constant(1),
}).map((rule) => ({ ...rule, ordinal: true }));
const menus = fc.uniqueArray(fc.constantFrom(1, 2, 100, 101, 102, 10_000), { minLength: 3, maxLength: 3 });

it.each([
  ['tree', 'grammar', undefined, 25],
  ['tree', 'potentials', undefined, 10],
  ['forest', 'grammar', 2, 12],
  ['forest', 'potentials', undefined, 6],
  ['forest', 'potentials', 2, 16],
  ['general', 'potentials', 2, 16],
])(
  'never proves more on the class %s by %s than a search finds',
  async (graph, method, maxDegree, numRuns) => {
    let positive = 0;
    const rules = fc.oneof(
      { arbitrary: generatedOrdinalRules({ isPlain: graph !== 'tree' && !maxDegree }), weight: 4 },
      { arbitrary: arbitraryRules, weight: 1 },
    );
    await fc.assert(
      fc.asyncProperty(rules, menus, async (algorithm, weights) => {
        const model = { algorithm, graph, maxDegree };
        const { result, certificate } = await provedWithCertificate({ ...model, method });
        expect(await verify({ certificate, algorithm })).toMatchObject({ valid: true });
        const atLeast = new Fraction(result.atLeast);
        positive += Number(atLeast.gt(0));
        for (const options of [
          { strategy: 'mcts', weights: 'any', maxEdges: 12, iterations: 100 },
          { weights, maxEdges: 4 },
        ]) {
          const { ratio, illegal } = await search({ ...model, ...options, workers: 1 });
          expect([illegal, atLeast.lte(ratio)]).toEqual([undefined, true]);
        }
        if (method !== 'grammar') return;
        const claim = atLeast.add('1/20').toFraction();
        const { instance } = await prove({ ...model, weights: 'any', claim });
        expect((await play({ ...model, instance, claim })).verdict).toBe('refuted');
      }),
      { numRuns },
    );
    // A ratio of 0 is below whatever a search finds.
    expect(positive).toBeGreaterThan(0);
  },
  300_000,
);

it('finds an illegal move wherever a search does, on no more edges', async () => {
  let found = 0;
  await fc.assert(
    fc.asyncProperty(generatedOrdinalRules({ isFaulty: true }), async (algorithm) => {
      const model = { algorithm, graph: 'tree' };
      const { illegal } = await search({ ...model, weights: '1,2,3', maxEdges: 4, workers: 1 });
      if (!illegal) return;
      found++;
      expect((await prove({ ...model, weights: 'any' })).illegal.step).toBeLessThanOrEqual(illegal.step);
    }),
    { numRuns: 15 },
  );
  expect(found).toBeGreaterThan(0);
});

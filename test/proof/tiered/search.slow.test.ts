import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Fraction, toDouble } from '../../../engine/rational.js';
import { play, prove, search } from '../../../index.js';
import { edgeduel, folderWith } from '../../support/cli.js';
import { generatedRates, tiered } from './plain.js';

it('never proves more than MCTS or a search on a menu finds', async () => {
  const menus = fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 3, maxLength: 3 });
  let closest = Infinity;
  await fc.assert(
    fc.asyncProperty(generatedRates, menus, async (data, weights) => {
      const algorithm = tiered(data);
      const atLeast = new Fraction((await prove({ algorithm })).atLeast);
      for (const options of [
        { strategy: 'mcts', weights: 'any', maxEdges: 16, iterations: 600 },
        { weights, maxEdges: 4 },
      ]) {
        const { ratio, illegal } = await search({ algorithm, ...options, workers: 1 });
        expect([illegal, atLeast.lte(ratio)]).toEqual([undefined, true]);
        if (atLeast.gt(0)) closest = Math.min(closest, toDouble(new Fraction(ratio).div(atLeast)));
      }
    }),
    { numRuns: 40 },
  );
  // A search that stayed far above every proof would show nothing.
  expect(closest).toBeLessThan(1.1);
});

it('searches for an instance below a claim that is not proved, and otherwise leaves it open', async () => {
  const asked = { algorithm: 'feigenbaum', weights: 'any' };
  const refuted = await prove({ ...asked, claim: '1/5' });
  expect(refuted).toMatchObject({ verdict: 'refuted', atLeast: '1/6', atMost: refuted.instanceRatio });
  expect(await play({ algorithm: 'feigenbaum', instance: refuted.instance, claim: '1/5' })).toMatchObject({
    verdict: 'refuted',
    ratio: refuted.atMost,
  });
  const open = await edgeduel('prove tiered-matchings --claim 0.21');
  expect([open.code, open.stdout]).toEqual([
    3,
    expect.stringMatching(/at most .* leaves its claim of 21\/100 open/),
  ]);
});

it('ties a certificate to a rule file, and not to one that wraps it', async () => {
  const cwd = folderWith({
    'two.ts': `import { defineTiered } from 'edgeduel';
      export default defineTiered({ name: 'two', graph: 'forest', kind: 'shares', rates: ['1/4', '1/2'], claim: '1/4' });`,
    'wrapped.ts': `import two from './two.ts';
      export default { ...two, respond(view) { if (view.edge.weight < 9) two.respond(view); } };`,
  });
  const proved = await edgeduel('prove two.ts --out two.json --json', { cwd });
  expect([proved.code, proved.stderr, proved.json.atLeast]).toEqual([0, '', '1/4']);
  expect((await edgeduel('verify two.json --algorithm two.ts', { cwd })).stdout).toMatch(
    /is valid: on forests with any weights.*\n.*doubles/,
  );
  expect((await edgeduel('verify two.json --algorithm wrapped.ts', { cwd })).code).toBe(1);
});

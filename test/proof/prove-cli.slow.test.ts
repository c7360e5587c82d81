import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { edgeduel, folderWith } from '../support/cli.js';

it('refutes a claim, and saves a certificate, an instance and a picture that all check', async () => {
  const cwd = folderWith();
  const files = '--out proof.json --out-instance below.json --report below.svg';
  const proved = await edgeduel(`prove forest-eighths --graph tree --claim 63/100 ${files}`, { cwd });
  expect(proved.code).toBe(1);
  expect(proved.stdout).toMatch(
    /5\/8 \(exact\), never attained\. Its claim of 63\/100 is refuted.*repeat 3/s,
  );
  expect(readFileSync(join(cwd, 'below.svg'), 'utf8')).toContain('<svg');
  expect((await edgeduel('check below.json', { cwd })).code).toBe(0);

  const checked = await edgeduel('verify proof.json --algorithm forest-eighths --json', { cwd });
  expect([checked.code, checked.json]).toMatchObject([0, { valid: true, ratio: '5/8' }]);
  writeFileSync(join(cwd, 'cut.json'), readFileSync(join(cwd, 'proof.json')).subarray(0, 500));
  const cut = await edgeduel('verify cut.json', { cwd });
  expect([cut.code, cut.stdout]).toEqual([1, expect.stringContaining('not valid')]);
});

it('exits 3 for a rule that counts for ever, and 2 for the grammar on general graphs', async () => {
  const rule =
    "export default { name: 'counts', graph: 'tree', denominator: 1, respond({ u }) { u.state = (u.state ?? 0) + 1; } }";
  const counts = await edgeduel('prove ./rule.mjs --max-symbols 10000', {
    cwd: folderWith({ 'rule.mjs': rule }),
  });
  expect([counts.code, counts.stderr]).toEqual([3, expect.stringContaining('states keep growing')]);
  const general = await edgeduel('prove greedy --method grammar');
  expect([general.code, general.stderr]).toEqual([2, expect.stringContaining('--graph forest')]);
});

it('gives no verdict on a rule that changes its mind after a thousand calls', async () => {
  const rule = `let calls = 0;
    export default { name: 'tires', graph: 'tree', denominator: 1, respond({ edge, u }) {
      if (++calls < 1000 && u.edges.length === 0) edge.share = 1;
    } }`;
  const { code, stderr } = await edgeduel('prove ./rule.mjs', { cwd: folderWith({ 'rule.mjs': rule }) });
  expect([code, stderr]).toEqual([2, expect.stringContaining('not a pure function')]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { search } from '../../index.js';
import { edgeduel, folderWith } from '../support/cli.js';

const ruleFile = (respond, fields = '') => `import { defineAlgorithm, load } from 'edgeduel';
export default defineAlgorithm({ name: 'mine', graph: 'tree', denominator: 3, claim: '2/3', ${fields}
  respond({ edge, u }) { ${respond} },
});`;
const THIRDS = 'for (const old of u.edges) if (old.share > 1) old.share = 1; edge.share = 3 - load(u);';

describe('a rule file outside any project', () => {
  it.each(['rule.ts', 'rule.mts', 'rule.js', 'a folder/rule.mjs'])('loads as %s', async (name) => {
    const { code, json, stderr } = await edgeduel(['search', name, '--json'], {
      cwd: folderWith({ [name]: ruleFile(THIRDS) }),
    });
    expect([code, stderr]).toEqual([0, '']);
    expect(json).toMatchObject({ ratio: '2/3', exact: true, verdict: 'holds' });
  });

  it('loads in worker threads, with a file that it imports', async () => {
    const cwd = folderWith({
      'rule.ts': "export { default } from './inner.mjs';",
      'inner.mjs':
        "import { algorithms } from 'edgeduel'; export default { ...algorithms['forest-eighths'], name: 'mine' };",
    });
    const { json } = await edgeduel('search rule.ts --max-edges 10 --workers 2 --json', { cwd });
    expect(json).toMatchObject({ ratio: '27/40', exact: true, stats: { workers: 2 } });
  });

  it('is saved by a path relative to the instance, and checked from anywhere', async () => {
    const cwd = folderWith({ 'rules/mine.ts': ruleFile(THIRDS) });
    await edgeduel('search rules/mine.ts --out instances/worst.json', { cwd });
    const saved = JSON.parse(readFileSync(join(cwd, 'instances/worst.json'), 'utf8'));
    expect(saved.expect).toEqual([{ algorithm: '../rules/mine.ts', ratio: '2/3' }]);
    expect((await edgeduel(['check', join(cwd, 'instances')])).code).toBe(0);
  });
});

it.each([
  ['edge.shares = 3;', '', 1, 'gets a field "shares"'],
  ['u.count = 1;', '', 1, 'vertex 0 gets a field "count"'],
  ['edge.share = 2;', '', 2, 'vertex 0 is filled to 4/3'],
  [
    'edge.share = u.isNew ? 1 : 0; for (const old of u.edges) old.share++;',
    '',
    2,
    'edge 0–1 is raised from 1/3 to 2/3',
  ],
  [THIRDS, 'disposal: false,', 2, 'edge 0–1 is lowered from 1 to 1/3, but there is no disposal'],
  ['edge.share = (3 - load(u)) / 3;', '', 2, 'units of 1/3'],
  [
    'if (u.edges.length === 2) throw new Error("no room"); edge.share = 1;',
    '',
    3,
    'the rule throws "no room"',
  ],
])('reports an illegal response with its shortest instance: %s', async (respond, fields, edges, sentence) => {
  const { code, json } = await edgeduel('search rule.ts --json', {
    cwd: folderWith({ 'rule.ts': ruleFile(respond, fields) }),
  });
  expect([code, json.verdict, json.exact, json.instance.edges.length]).toEqual([1, 'illegal', false, edges]);
  expect(json.illegal.message).toContain(sentence);
});

it.each([
  ['search tree-third', 'Did you mean tree-thirds?'],
  ['serch tree-thirds', 'Did you mean search?'],
  ['search tree-thirds --max-edge 5', 'Did you mean --max-edges?'],
  ['search tree-thirds --graph forrest', 'Did you mean forest?'],
  ['search', 'edgeduel search <algorithm>'],
  ['search tree-thirds --max-edges', '--max-edges needs a value'],
  ['search tree-thirds --max-edges 5 --max-edges 6', 'given twice'],
  ['search tree-thirds --max-edges 1000000', 'at most'],
  ['search tree-thirds --max-edges 0', 'whole number'],
  ['search tree-thirds --max-edges many', 'not a number'],
  ['search tree-thirds --weights 1,-2', 'may not be negative'],
  ['search tree-thirds --weights 1,1e20', 'exact integers'],
  ['search tree-thirds --claim 3/2', 'at most 1'],
  ['search tree-thirds --param k=1', 'no parameter k'],
  ['search tree-thirds --time 1m', '"1m", which is not a number'],
  ['search tree-thirds --out typo.ts', 'name of a rule file'],
  ['search greedy --on path.txt --out path.txt', 'being read'],
  ['search free.ts', 'Did you mean "disposal"?'],
  ['search missing.ts', 'no such rule file'],
  ['search empty.mjs', 'no default export'],
  ['search broken.ts', 'cannot be loaded'],
  ['search partial.mjs', 'no respond function'],
  ['search typo.ts', 'Did you mean "disposal"?'],
  ['search tree-thirds --out typo.ts/worst.json', 'cannot be written'],
])('refuses "%s" with one message', async (words, remedy) => {
  const cwd = folderWith({
    'empty.mjs': '',
    'path.txt': 'a b\nb c\n',
    'free.ts': ruleFile(THIRDS, 'freeDisposal: false,'),
    'broken.ts': 'export default {',
    'partial.mjs': "export default { name: 'x', graph: 'tree' };",
    'typo.ts': ruleFile(THIRDS, 'dispossal: false,'),
  });
  const { code, stdout, stderr } = await edgeduel(words, { cwd });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(remedy);
  expect(stderr.trimEnd()).not.toContain('\n');
});

it('prints a view that a rule logs as plain data', async () => {
  const cwd = folderWith({ 'rule.ts': ruleFile('console.log(u, { edge });') });
  const { stderr } = await edgeduel('search rule.ts --max-edges 1', { cwd });
  expect(stderr).toContain(
    '{ isNew: true, state: undefined, edges: [] } { edge: { share: 0, state: undefined, weight: 1 } }',
  );
});

describe('the verdict', () => {
  it.each(['search', 'prove'])(
    'of %s on a claim for all weights names the weights that it covers',
    async (command) => {
      expect((await edgeduel(`${command} ordinal-halves`)).stdout).toContain(
        'holds here. This is for weight 1 only',
      );
    },
  );

  it("is on the rule's own menu by default", async () => {
    expect(await search({ algorithm: 'tree-weighted-fifths', maxEdges: 3 })).toMatchObject({
      weights: ['1', '2', '4'],
    });
  });

  it.each([
    [{ claim: '7/10' }, 'refuted'],
    [{ weights: '1,2' }, 'unjudged'],
    [{ weights: '1,2', claim: '1/10' }, 'holds'],
    [{ disposal: false }, 'illegal'],
  ])('of tree-thirds with %j is %s', async (options, verdict) => {
    expect((await search({ algorithm: 'tree-thirds', maxEdges: 5, ...options })).verdict).toBe(verdict);
  });

  it('is never "holds" when the time runs out, and the curve stops where exactness does', async () => {
    const result = await search({
      algorithm: 'forest-eighths',
      maxEdges: 30,
      prune: false,
      time: 0.5,
      workers: 1,
    });
    expect(result).toMatchObject({ exact: false, verdict: 'unrefuted' });
    const known = [
      '1',
      '1',
      '3/4',
      '3/4',
      '17/24',
      '17/24',
      '11/16',
      '11/16',
      '27/40',
      '27/40',
      '2/3',
      '2/3',
    ];
    expect(result.curve).toEqual(known.slice(0, result.exactUpTo));
  });
});

it('shows the totals of decimal weights as decimals', async () => {
  const { stdout } = await edgeduel('play greedy --instance -', {
    input: 'a b 0.05\nb c 0.30000000000000001\n',
  });
  expect(stdout).toContain('ALG is 0.05 and OPT is 0.30000000000000001.');
});

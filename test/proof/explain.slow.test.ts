import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { defineAlgorithm, load } from '../../engine/rule/rule.js';
import { prove } from '../../index.js';
import { folderWith, ROOT, start } from '../support/cli.js';
import { describeWith } from '../support/programs.js';

async function written(key, name, options) {
  const [cwd, warnings] = [folderWith(), []];
  await prove({ ...options, [key]: join(cwd, name), onWarning: (warning) => warnings.push(warning) });
  return { cwd, warnings, text: () => readFileSync(join(cwd, name), 'utf8') };
}

/** The cells of the Markdown table whose head starts so. */
function tableIn(text, head) {
  const lines = text
    .slice(text.indexOf(`\n| ${head} |`) + 1)
    .split('\n\n')[0]
    .split('\n');
  return lines.slice(2).map((row) => row.split(' | ').map((cell) => cell.replace(/^\| | ?\|$/g, '')));
}

const ODD = '<b>_\\input{x}$&%#|`*ü雪';
const odd = defineAlgorithm({
  name: ODD,
  graph: 'general',
  denominator: 1,
  respond({ edge, u, v }) {
    if (load(u) + load(v) === 0) [edge.share, u.state, v.state] = [1, ODD.slice(0, 12), ODD.slice(11)];
  },
});

it('finds for forest-two-thirds the duals that the rule keeps, its soft parts and its surplus', async () => {
  const text = (await written('explain', 'a.md', { algorithm: 'forest-two-thirds' })).text();
  const duals = tableIn(text, 'kind').slice(1);
  expect(duals).toEqual([['none', '0', '0'], ...['0', '1', '2', '3', '4'].map((dual) => [dual, dual, '0'])]);
  for (const [edge, outside, inside] of tableIn(text, 'edge'))
    expect([edge.at(-2), '0']).toEqual([outside, inside]);
  expect(text).toContain('ALG ≥ Φ = 4·|M| + Σ φ(v) + Σ ψ(e) + T.');
});

it('says so, and warns, where a proof has too many cases to print', async () => {
  const { text, warnings } = await written('explain', 'a.md', {
    algorithm: 'feigenbaum',
    weights: Array.from({ length: 20 }, (_, at) => at + 1),
  });
  expect(text()).toContain('The proof is not on this page');
  expect(warnings).toEqual([expect.stringContaining('too many cases')]);
});

it('states no more than it proves where potentials fall short of the grammar', async () => {
  const { text, warnings } = await written('explain', 'a.md', { algorithm: 'min-index' });
  expect(text()).toMatch(/ALG ≥ 14\/27·OPT.*Its exact ratio is 5\/9/);
  expect(warnings).toEqual([expect.stringContaining('proves only 14/27')]);
});

it('says that a proof of a weighted rule is for weight 1, where it is', async () => {
  const { text } = await written('explain', 'a.md', { algorithm: 'mcgregor', graph: 'tree' });
  expect(text()).toMatch(/Theorem.*On growing trees with weight 1,/);
});

it('writes no explanation of an illegal rule, and refuses a name that gives no format', async () => {
  const { text, warnings } = await written('explain', 'a.md', { algorithm: 'tree-thirds', disposal: false });
  expect(text).toThrow(/ENOENT/);
  expect(warnings).toEqual([expect.stringContaining('illegal move')]);
  await expect(written('explain', 'a.pdf', { algorithm: 'greedy' })).rejects.toThrow(/\.md or \.tex/);
});

it('puts the proof and the pattern with its shares in a report, and says whose ratio is drawn', async () => {
  const text = (await written('report', 'a.html', { algorithm: 'forest-eighths', graph: 'tree' })).text();
  const words = text.replace(/<script[\s\S]*/, '').replace(/<[^>]*>/g, '');
  expect(words).toMatch(/the ratio is 5\/8 \(exact\).*Drawn are three repeats.*The invariant.*The cases/s);
  expect(words).toMatch(/for i = 1…k.*ALG\(k\) = /s);
});

it("keeps a user's names and states as text", async () => {
  const page = (await written('report', 'a.html', { algorithm: odd })).text();
  expect(page).toContain('&#60;b&#62;');
  expect(page).not.toContain('<b>_');
  const text = (await written('explain', 'a.md', { algorithm: odd })).text();
  expect(text).not.toMatch(/[^\\]<b/);
  for (const table of text.split('\n\n').filter((block) => block.startsWith('|')))
    expect(
      new Set(
        table
          .trim()
          .split('\n')
          .map((row) => row.split(/(?<!\\)\|/).length),
      ).size,
    ).toBe(1);
});

describeWith('pdflatex', (pdflatex) => {
  it.each([
    ['tree-thirds', { algorithm: 'tree-thirds' }, 3],
    ['forest-two-thirds', { algorithm: 'forest-two-thirds' }, 5],
    ['a weighted rule', { algorithm: 'feigenbaum', weights: '1,2,4' }, 5],
    ['odd names', { algorithm: odd }, 3],
  ])('sets the explanation of %s on few pages', async (_, options, pages) => {
    const { cwd } = await written('explain', 'a.tex', options);
    const { code, stdout } = await start(
      pdflatex,
      ['-interaction=nonstopmode', '-no-shell-escape', 'a.tex'],
      { cwd },
    ).done;
    expect(code, stdout).toBe(0);
    expect(Number(/\((\d+) pages?,/.exec(stdout)[1])).toBeLessThanOrEqual(pages);
  });
});

it('finds the potentials of the worked example in docs/internals/proofs.md', async () => {
  const explain = join(folderWith(), 'greedy.md');
  await prove({ algorithm: 'greedy', explain });
  const rows = tableIn(readFileSync(join(ROOT, 'docs/internals/proofs.md'), 'utf8'), 'load');
  expect(tableIn(readFileSync(explain, 'utf8'), 'kind').slice(1)).toEqual(rows.map((row) => row.slice(0, 3)));
});

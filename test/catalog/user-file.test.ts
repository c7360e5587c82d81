import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compilePlain } from '../../catalog/plain-module.js';
import { loadUserFile } from '../../catalog/user-file.js';
import { folderWith } from '../support/cli.js';

const load = (files: Record<string, string>) =>
  loadUserFile(join(folderWith(files), Object.keys(files)[0]), 'rule');

it('runs a plain file without the compiler', () => {
  const source =
    "/** A rule. */\nimport { load } from 'edgeduel';\nconst n = 1\nexport default [load(n), this];";
  expect(compilePlain(source, 'rule.ts', { load: (n: number) => n + 1 })?.()).toEqual([2, undefined]);
});

it.each([
  ['type arguments', 'const same = (x) => x;\nexport default same<Number>(7);', 7],
  ['annotations', 'const n: number = 7;\nexport default n;', 7],
  ['a hoisted function', 'f.n = 7;\nexport default function f() {}', expect.objectContaining({ n: 7 })],
  ['an export inside text', 'const text = `\nexport default 1`;\nexport default text;', '\nexport default 1'],
  ['a top-level await', "import { load } from 'edgeduel';\nexport default await load({ edges: [] });", 0],
])('reads a file with %s as TypeScript does', async (_, source, value) => {
  const { exported } = await load({ 'rule.ts': source });
  expect(typeof exported === 'function' ? { ...exported } : exported).toEqual(value);
});

it('hashes the content of a file and its imports, wherever they lie', async () => {
  const files = (name: string, n: number) => ({
    [name]: "import { n } from './parts/index.js';\nexport default n;",
    'parts/index.ts': "export { n } from './n';",
    'parts/n.ts': `export const n = ${n};`,
  });
  const [one, moved, edited] = [
    await load(files('a.ts', 1)),
    await load(files('b.ts', 1)),
    await load(files('a.ts', 2)),
  ];
  expect(moved.hash).toBe(one.hash);
  expect(edited.hash).not.toBe(one.hash);
});

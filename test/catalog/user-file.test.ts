import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadUserFile } from '../../catalog/user-file.js';
import { folderWith } from '../support/cli.js';

type Files = Record<string, string | Buffer>;

const call = (exported) => (typeof exported === 'function' ? exported() : exported);
const open = (path: string) => loadUserFile(path, { kind: 'rule', make: call });
/** The first file is the main one. */
const mainOf = (files: Files) => join(realpathSync(folderWith(files)), Object.keys(files)[0]);
const load = (files: Files) => open(mainOf(files));

const N = "import { n } from './n.js'; export default n;";
const FS = "import fs from 'node:fs'; const at = (name) => new URL(name, import.meta.url);\n";
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const json = JSON.stringify;

describe('a file means what it means to Node and tsc', () => {
  it.each<[string, Files]>([
    ['type arguments', { 'r.ts': 'const same = (x) => x;\nexport default same<Number>(7);' }],
    [
      'a type imported as a value',
      {
        'r.ts': "import { View } from 'edgeduel'; export { Rule } from 'edgeduel'; export default 7 as View;",
      },
    ],
    [
      'an enum and a namespace',
      { 'r.ts': 'enum E { A = 3 } class C {} namespace C { export const n = 4; } export default E.A + C.n;' },
    ],
    [
      'imports inside text',
      {
        'r.mjs':
          "const text = `\nexport default 1\nimport(x)`; export default text === '\\nexport default 1\\nimp' + 'ort(x)' && 7;",
      },
    ],
    ['a top-level await', { 'r.ts': N, 'n.ts': 'export const n = await Promise.resolve(7);' }],
    [
      'a #! line, CRLF and a byte-order mark',
      { 'r.mjs': '\uFEFF#!/usr/bin/env node\r\nimport.meta.url;\r\nexport default 7;\r\n' },
    ],
    ['UTF-16 in an import', { 'r.ts': utf16(N), 'n.ts': utf16('\uFEFFexport const n = 7;').swap16() }],
    ['odd names', { "a b/#é%20'.ts": `${N} import.meta.url;`, 'a b/n.ts': 'export const n = 7;' }],
    ['n.ts before an old n.js', { 'r.ts': N, 'n.ts': 'export const n = 7;', 'n.js': 'export const n = 0;' }],
    ['n.js from JavaScript', { 'r.mjs': N, 'n.ts': 'export const n = 0;', 'n.js': 'export const n = 7;' }],
    ['a folder', { 'r.ts': "export { default } from './lib';", 'lib/index.ts': 'export default 7;' }],
    [
      'JSON',
      {
        'r.mjs':
          "import a from './a.json' with { type: 'json' }; import { b } from './b.json'; export default a + b;",
        'a.json': '3',
        'b.json': '{"b":4}',
      },
    ],
    [
      'all forms of import',
      {
        'r.mjs':
          "import path, * as all from 'path'; import os, { EOL as é } from 'node:os'; import 'fs'; export * from 'node:url'; export default path.sep === all.sep && os.EOL === é && 7;",
      },
    ],
    [
      'a late import of a built-in',
      {
        'r.mjs':
          "const { load } = await import('edgeduel'); const { default: os } = await import('node:os'); export default os.EOL && load({ edges: [{ share: 7 }] });",
      },
    ],
    [
      'CommonJS by default and by name',
      {
        'r.mjs': "import all, { n } from './n.cjs'; export default all.n + n + 1;",
        'n.cjs': 'for (sloppy = 0; sloppy < 3; ) exports.n = ++sloppy; delete sloppy;',
      },
    ],
    [
      'what tsc has compiled',
      {
        'r.ts': "import n from './n.js'; export default n;",
        'n.js': 'exports.__esModule = true; exports.default = 7;',
      },
    ],
    ['module.exports', { 'r.cjs': "module.exports = require('edgeduel').load({ edges: [{ share: 7 }] });" }],
    ['exports.default', { 'r.js': "exports.default = require('./n');", 'n.json': '7' }],
    ['CommonJS in TypeScript', { 'r.cts': "import os = require('node:os'); export = os.EOL ? 7 : 0;" }],
    [
      'a test for the main module',
      { 'r.ts': 'if (require.main === module || import.meta.main) throw 0; export default 7;' },
    ],
    [
      'a computed require',
      {
        'r.ts':
          "export default ['a.cjs', 'b.ts', 'c.mjs'].reduce((sum, name) => sum + require('./' + name).n, 0);",
        'a.cjs': 'exports.n = 1;',
        'b.ts': 'export const n: number = 2;',
        'c.mjs': 'export const n = 4;',
        'broken.ts': '(',
      },
    ],
    [
      'a computed require in a function of parameters',
      {
        'r.mjs':
          "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url); export default (name = 'n') => require('./' + name).n;",
        'n.ts': 'export const n = 7;',
      },
    ],
    [
      'a computed import, which shares its modules',
      {
        'r.mjs':
          "import { all } from './all.mjs'; for (const name of ['a']) await import('./' + name + '.mjs'); export default all[0];",
        'all.mjs': 'export const all = [];',
        'a.mjs': "import { all } from './all.mjs'; all.push(await 7);",
        'broken.mjs': '(',
      },
    ],
    [
      'a require that may fail',
      {
        'r.cjs':
          "try { require('./none'); } catch ({ code }) { module.exports = code === 'MODULE_NOT_FOUND' && 7; }",
      },
    ],
    [
      'an import that is never made',
      { 'r.ts': "const later = () => import('./none.js'); export default 7;" },
    ],
    [
      'a command of the library',
      { 'r.mjs': "import { search } from 'edgeduel'; export default search.call && 7;" },
    ],
    [
      'the name of a class',
      { 'r.mjs': 'class Seventh { static n = Seventh.name.length; } export default Seventh.n;' },
    ],
    [
      'n.js for a require in JavaScript',
      { 'r.cjs': "module.exports = require('./n');", 'n.js': 'module.exports = 7;', 'n.ts': '' },
    ],
    ['a require in a comment', { 'r.ts': "// require('./broken')\nexport default 7;", 'broken.ts': '(' }],
    [
      'a function called require',
      { 'r.mjs': 'function require(n) { return n; } export default require(7);' },
    ],
    [
      "each file's own place",
      {
        'r.mjs': "export { default } from './lib/n.mjs';",
        'lib/n.mjs': `${FS}export default +fs.readFileSync(at('n')) + +fs.readFileSync(__dirname + '/n') + +fs.readFileSync(import.meta.dirname + '/n') + 1;`,
        'lib/n': '2',
      },
    ],
    [
      'packages of both kinds',
      {
        'r.mjs': "import a from 'a'; import { b } from 'b'; export default a() + b;",
        'node_modules/a/index.js': "Math.random(); module.exports = () => require('./lib/n');",
        'node_modules/a/lib/n.js': 'module.exports = 3;',
        'node_modules/b/package.json': json({ type: 'module', exports: './b.js' }),
        'node_modules/b/b.js': 'export const b = 4;',
      },
    ],
    [
      'the imports of package.json',
      {
        'r.mjs': "export { default } from '#n';",
        'package.json': json({ imports: { '#n': './n.mjs' } }),
        'n.mjs': 'export default 7;',
      },
    ],
    [
      'class fields as tsconfig.json has them',
      {
        'r.ts': 'class A { n = this.m; constructor(public m: number) {} } export default new A(7).n;',
        'tsconfig.json': json({ compilerOptions: { target: 'es2020' } }),
      },
    ],
  ])('with %s', async (_, files) => {
    expect((await load(files)).made).toBe(7);
  });

  it('through a symbolic link', async () => {
    const folder = folderWith({
      'real/r.ts': N,
      'real/n.ts': 'export const n = 7;',
      'n.ts': 'export const n = 0;',
    });
    symlinkSync(join(folder, 'real/r.ts'), join(folder, 'link.ts'));
    expect((await open(join(folder, 'link.ts'))).made).toBe(7);
  });
});

it.each<[string, Files, RegExp]>([
  ['a syntax error', { 'r.ts': N, 'n.ts': '\nexport const n = ;' }, /n\.ts, line 2: Unexpected ";"/],
  [
    'a syntax error in CommonJS',
    { 'r.cjs': "require('./n.cjs');", 'n.cjs': '\nexports.n = ;' },
    /n\.cjs, line 2: /,
  ],
  [
    'a throw',
    { 'r.ts': N, 'n.ts': "type T = 1;\n\nthrow new Error('no');\nexport const n = 1;" },
    /n\.ts, line 3: no$/,
  ],
  [
    'a throw after an await',
    { 'r.mjs': "import {\n load } from 'edgeduel';\nawait load;\nnull.n;" },
    /r\.mjs, line 4: /,
  ],
  ['a throw in CommonJS', { 'r.mjs': "import './n.cjs';", 'n.cjs': '\nnull.n;' }, /n\.cjs, line 2: /],
  [
    'a throw in a function of parameters',
    { 'r.ts': 'export default () =>\n JSON.parse("");' },
    /r\.ts, line 2: /,
  ],
  ['a missing file', { 'r.ts': `\n${N}` }, /r\.ts, line 2: Could not resolve "\.\/n\.js"/],
  [
    'a missing export of edgeduel',
    { 'r.ts': "\nimport { laod } from 'edgeduel'; export default laod;" },
    /line 2: edgeduel has no export "laod"\. Did you mean .?load/,
  ],
  [
    'a missing export of CommonJS',
    { 'r.mjs': N, 'n.js': 'exports.m = 1;' },
    /r\.mjs, line 1: .*n\.js has no export "n"/,
  ],
  [
    'a constant used too early',
    { 'r.ts': 'export default [n];\nexport const n = 1;' },
    /line 1: Cannot access 'n' before/,
  ],
  ['a variable that is not declared', { 'r.mjs': 'n = 1; export default n;' }, /n is not defined/],
  ['a forgotten export', { 'r.ts': N, 'n.ts': 'const n = 1;' }, /r\.ts, line 1: .*"n"/],
  ['a forgotten export in JavaScript', { 'r.mjs': N, 'n.js': 'const n = 1;' }, /r\.mjs, line 1: .*"n"/],
  [
    'a forgotten default export',
    { 'r.ts': "import n from './n'; export default [n];", 'n.ts': 'const n = 1;' },
    /line 1: .*"default"/,
  ],
  ['an empty file', { 'r.ts': '' }, /there is no default export/],
  ['no default export', { 'r.ts': 'export const n = 1;' }, /there is no default export/],
  [
    'a coin tossed after an await',
    { 'r.mjs': 'await 0; export default Math.random();' },
    /not a pure function/,
  ],
])('names %s', async (_, files, message) => {
  await expect(load(files)).rejects.toThrow(message);
});

describe('the hash', () => {
  it.each<[string, string, string?]>([
    ['an import', "export { default } from './n.mjs';", 'n.mjs'],
    ['a late import', "export default (await import('./' + 'n'.trim() + '.mjs')).default;", 'n.mjs'],
    ['a computed require', "export default () => require('./' + 'n'.trim());", 'n.json'],
    [
      'createRequire',
      "import m from 'module'; export default m.createRequire(import.meta.url)('./n.cjs');",
      'n.cjs',
    ],
    ['a package', "export { default } from 'p';", 'node_modules/p/index.js'],
    ['readFileSync in a function of parameters', "export default () => +fs.readFileSync(at('n'));"],
    ['fs/promises', "import { readFile } from 'fs/promises'; export default +(await readFile(at('n')));"],
    [
      'a handle',
      "const file = await fs.promises.open(at('n')); export default +(await file.readFile()); await file.close();",
    ],
    [
      'a descriptor',
      "const fd = fs.openSync(at('n'), 'r'); export default +fs.readFileSync(fd); fs.closeSync(fd);",
    ],
    ['a stream', "export default +(await fs.createReadStream(at('n')).toArray());"],
    [
      'a callback',
      "import { promisify } from 'util'; export default +(await promisify(fs.readFile)(at('n')));",
    ],
  ])(
    'and a second load follow an edit behind %s, and neither depends on the folder',
    async (_, source, name = 'n') => {
      const start = name.endsWith('.mjs')
        ? 'export default '
        : name.endsWith('js')
          ? 'module.exports = '
          : '';
      const files = { 'r.mjs': FS + source, [name]: `${start}1` };
      const main = mainOf(files);
      const [first, moved] = [await open(main), await load(files)];
      writeFileSync(join(main, '..', name), `${start}2`);
      const edited = await open(main);
      expect([first.made, edited.made, first.reads.gap]).toEqual([1, 2, undefined]);
      expect(moved.hash).toBe(first.hash);
      expect(edited.hash).not.toBe(first.hash);
    },
  );

  it.each<[string, string, (folder: string) => void]>([
    ['a file appears', "fs.existsSync(at('c'))", (folder) => writeFileSync(join(folder, 'c'), '')],
    ['a folder grows', "fs.readdirSync(at('.'))", (folder) => mkdirSync(join(folder, 'c'))],
    [
      'two files swap',
      "['a', 'b'].map((name) => fs.readFileSync(at(name)))",
      (folder) => {
        writeFileSync(join(folder, 'a'), '2');
        writeFileSync(join(folder, 'b'), '1');
      },
    ],
  ])('changes when %s', async (_, value, change) => {
    const main = mainOf({ 'r.mjs': `${FS}export default ${value};`, a: '1', b: '2' });
    const { hash } = await open(main);
    change(join(main, '..'));
    expect((await open(main)).hash).not.toBe(hash);
  });
});

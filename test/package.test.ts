import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, ROOT, start } from './support/cli.js';

it('works from its packed files and its declared dependencies alone', async () => {
  const cwd = folderWith({
    'halves.ts': readFileSync(join(ROOT, 'examples/halves.ts')),
    'use.mts': `import { search, type SearchResult } from 'edgeduel';
      const result: SearchResult = await search({ algorithm: './halves.ts', graph: 'forest', maxEdges: 3 });
      export const ratio: string = result.ratio;`,
    'use.mjs': `import { search } from 'edgeduel'; console.log((await search({ algorithm: './halves.ts' })).ratio);`,
  });
  const installed = join(cwd, 'node_modules/edgeduel');
  mkdirSync(installed, { recursive: true });
  const packed = execFileSync('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', cwd], {
    cwd: ROOT,
  });
  execFileSync('tar', ['xzf', join(cwd, String(packed).trim()), '--strip-components=1', '-C', installed]);
  const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  }

  const node = (...args) => start(process.execPath, args, { cwd }).done;
  expect(
    (await node(join(installed, manifest.bin.edgeduel), 'search', 'halves.ts', '--json')).json.ratio,
  ).toBe('1/2');
  expect((await node('use.mjs')).stdout).toBe('1/2\n');
  const tsc = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--skipLibCheck',
    'use.mts',
  ];
  expect(await start(join(ROOT, 'node_modules/.bin/tsc'), tsc, { cwd }).done).toMatchObject({
    code: 0,
    stdout: '',
  });
});

it('runs the example script', async () => {
  const { stdout } = await start(process.execPath, ['examples/search.mjs']).done;
  expect(stdout).toMatch(/^weights 1: 1\/2, holds, .*\nweights 1,4: \d+\/\d+, unjudged, /);
});

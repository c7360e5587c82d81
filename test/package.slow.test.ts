import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, start } from './support/cli.js';
import { installedProject } from './support/installed.js';

it('works from its packed files and its declared dependencies alone', async () => {
  const { cwd } = installedProject({
    'halves.ts': readFileSync(join(ROOT, 'examples/halves.ts')),
    'use.mts': `import { search, type SearchResult } from 'edgeduel';
      const result: SearchResult = await search({ algorithm: './halves.ts', graph: 'forest', maxEdges: 3 });
      export const ratio: string = result.ratio;`,
    'use.mjs': `import { search } from 'edgeduel'; console.log((await search({ algorithm: './halves.ts' })).ratio);`,
  });
  const node = (...args) => start(process.execPath, args, { cwd }).done;
  expect((await node('node_modules/.bin/edgeduel', 'search', 'halves.ts', '--json')).json.ratio).toBe('1/2');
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

it('is cited by the version that it has', () => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8');
  expect(read('CITATION.cff')).toContain(`\nversion: ${JSON.parse(read('package.json')).version}\n`);
});

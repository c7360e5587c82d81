import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { edgeduel, ROOT } from './support/cli.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const commands = [...read('docs/results.md').matchAll(/^edgeduel (.*?)(?: +# exits (\d+))?$/gm)];

it.each(commands.map(([, line, code = 0]) => [line, Number(code)]))('runs %s', async (line, code) => {
  const result = await edgeduel(line.split(' '));
  expect([result.code, result.stderr]).toEqual([code, '']);
});

it('is cited by the version that it has', () => {
  expect(read('CITATION.cff')).toContain(`\nversion: ${JSON.parse(read('package.json')).version}\n`);
});

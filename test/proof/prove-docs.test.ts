import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { prove } from '../../api/prove.js';
import { edgeduel, folderWith, ROOT } from '../support/cli.js';

const page = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');

it('prints what docs/prove.md shows', async () => {
  const cwd = folderWith();
  const examples = [...page('prove.md').matchAll(/^\$ edgeduel (.*)\n([\s\S]*?)(?=^\$ |^```|^…)/gm)];
  expect(examples).toHaveLength(4);
  for (const [, words, output] of examples)
    expect((await edgeduel(words, { cwd })).stdout).toContain(output.trim());
});

it('finds the potentials of the worked example in docs/soundness.md', async () => {
  const explain = join(folderWith(), 'greedy.md');
  await prove({ algorithm: 'greedy', explain });
  const [table] = /^\| load \| φ.*\n(\|.*\n)+/m.exec(page('soundness.md'));
  expect(readFileSync(explain, 'utf8')).toContain(table);
});

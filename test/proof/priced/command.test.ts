import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bound, prove, report } from '../../../index.js';
import { edgeduel, folderWith, ROOT } from '../../support/cli.js';

const page = (name: string) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const RULE = /```ts\n([^`]*)```/.exec(page('priced.md'))[1];

it.each([
  ['priced.md', /./, 4],
  ['bound.md', /--all-sizes|drift/, 2],
  ['synthesize.md', /--no-disposal/, 1],
])('does what the examples of %s say', async (name, chosen, count) => {
  const cwd = folderWith({ 'priced.ts': RULE });
  const examples = [...page(name).matchAll(/^edgeduel (.*?)(?: +# (\d+\/\d+).*)?$/gm)].filter(([line]) =>
    chosen.test(line),
  );
  expect(examples).toHaveLength(count);
  for (const [, command, ratio = ''] of examples) {
    const { code, stdout, stderr } = await edgeduel(command, { cwd });
    expect({ command, code, stderr }).toEqual({ command, code: 0, stderr: '' });
    expect(stdout.split('\n')[0]).toContain(ratio);
  }
});

it('says at which loads a price fails, and is undecided without an instance', async () => {
  // Every load of this rule is 0, 1/2 or 1.
  const price = 'price: [[0, 0], [0.1, 0.4], [0.2, 0], [0.5, 0], [1, 0.5]],';
  const cwd = folderWith({ 'bump.ts': RULE.replace(/price: .*/, price).replace("'11/20'", "'1/2'") });
  const { code, stdout, stderr } = await edgeduel('prove bump.ts --out price.json', { cwd });
  expect(code).toBe(3);
  expect(stdout).toMatch(/undecided[\s\S]*an edge from load \S+ to a new vertex gets/);
  expect(stderr).toMatch(/price.json is not written/);
});

it('plots the price in every picture but DOT, and explains the proof', async () => {
  const folder = folderWith();
  const file = join(ROOT, 'certificates/rules/four-sevenths.json');
  const written = async (name: string, write: (path: string) => Promise<unknown>) => {
    await write(join(folder, name));
    return readFileSync(join(folder, name), 'utf8');
  };
  const pictures = [
    await written('a.svg', (out) => report({ file, out })),
    await written('b.tex', (out) =>
      report({
        instance: [
          [0, 1],
          [1, 2],
        ],
        algorithm: 'four-sevenths',
        out,
      }),
    ),
    await written('c.html', (path) => prove({ algorithm: 'four-sevenths', report: path })),
    await written('d.svg', (path) => bound({ allSizes: true, disposal: false, report: path })),
  ];
  for (const picture of pictures) expect(picture).toMatch(/[>{]6\/7[<}][\s\S]*[>{]price[<}]/);
  const explanation = await written('e.md', (explain) => prove({ algorithm: 'four-sevenths', explain }));
  expect(explanation).toContain('| join | Δ(a) + Δ(b) ≤ x + σ |');
  expect(explanation).toContain('σ = 2/21');
});

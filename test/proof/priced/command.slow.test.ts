import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bound, prove, report } from '../../../index.js';
import { edgeduel, folderWith, ROOT } from '../../support/cli.js';

const BUMP = `import { definePriced } from 'edgeduel';
export default definePriced({
  name: 'bump',
  graph: 'tree',
  claim: '1/2',
  price: [[0, 0], [0.1, 0.4], [0.2, 0], [0.5, 0], [1, 0.5]],
});`;

it('says at which loads a price fails, and is undecided without an instance', async () => {
  // Every load of this rule is 0, 1/2 or 1.
  const cwd = folderWith({ 'bump.ts': BUMP });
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
  expect(explanation).toContain('| Δ(a) + Δ(b) ≤ x + σ |');
  expect(explanation).toContain('σ = 2/21');
});

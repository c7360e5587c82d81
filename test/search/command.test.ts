import { expect, it } from 'vitest';
import { edgeduel, folderWith } from '../support/cli.js';

const rowsIn = (text: string) => [...text.matchAll(/^ {2}(\d+) +\d+–\d+ /gm)].map((row) => Number(row[1]));

it('keeps the verdict of a long instance on one screen, and prints it all with --steps', async () => {
  const command = 'search forest-eighths --graph tree --max-edges 30 --workers 1';
  const [short, whole] = await Promise.all([edgeduel(command), edgeduel(`${command} --steps`)]);
  expect(rowsIn(short.stdout)).toEqual([1, 2, 3, 4, 22, 23, 24, 25, 26, 27, 28, 29]);
  expect(short.stdout).toContain('17 more arrivals, which --steps shows');
  expect(short.stdout.split('\n').length).toBeLessThan(22);
  expect(rowsIn(whole.stdout)).toHaveLength(29);
  expect(whole.stdout).not.toContain('…');
});

it('walks every position with --no-prune, to the same result', async () => {
  const command = 'search forest-eighths --graph tree --max-edges 9 --workers 1 --json';
  const [{ json: pruned }, { json: plain }] = await Promise.all([
    edgeduel(command),
    edgeduel(`${command} --no-prune`),
  ]);
  expect({ ...plain, stats: {} }).toEqual({ ...pruned, stats: {} });
  expect(plain.stats.positions).toBeGreaterThan(10 * pruned.stats.positions);
});

it('shortens a long list of lowered edges, and suggests a proof that a real rule can have', async () => {
  const cwd = folderWith({
    'even.mjs': `export default { name: 'even', graph: 'tree', respond({ edge, u }) {
      edge.share = 1 / (u.edges.length + 1);
      for (const old of u.edges) old.share = Math.min(old.share, edge.share);
      if (u.edges.length === 4) for (const old of [edge, ...u.edges]) old.share = 0.01;
    } };`,
  });
  const { stdout } = await edgeduel('search even.mjs --max-edges 5', { cwd });
  expect(stdout).toContain('0–1 to 1/100 and 3 more');
  expect(stdout).toContain('edgeduel prove even.mjs --denominator 100');
});

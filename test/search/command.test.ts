import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { edgeduel, folderWith, ROOT } from '../support/cli.js';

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

it('runs the commands of its page', async () => {
  const commands = [...readFileSync(join(ROOT, 'docs/search.md'), 'utf8').matchAll(/^edgeduel (.*)$/gm)];
  const cwd = folderWith({ 'edges.csv': 'a,b\nb,c\nc,d\n', 'instances/.keep': '' });
  expect(commands).toHaveLength(2);
  for (const [, words] of commands) expect((await edgeduel(words, { cwd })).stdout).toContain('(exact)');
});

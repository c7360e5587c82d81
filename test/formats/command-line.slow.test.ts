import { expect, it } from 'vitest';
import { edgeduel, folderWith } from '../support/cli.js';

it('plays a graph from standard input, with # in its names', async () => {
  const { code, json, stderr } = await edgeduel('play greedy --instance - --json', {
    input: 'C# F# 2\nF# Go 3\nGo C 2\n',
  });
  expect([code, json.edges.length, json.opt, stderr]).toEqual([0, 3, '4', '']);
});

it('passes the input flags on, and keeps warnings off standard output', async () => {
  const { json, stderr } = await edgeduel(
    'play tree-thirds --instance - --json --format tsv --columns 2,3 --order bfs --encoding windows-1251',
    { input: Buffer.from('x\ta\tb\nx\tc\t\xdf\nx\tb\tc\nx\tb\ta\n', 'latin1') },
  );
  expect(json.edges.join(' ')).toBe('a,b b,c c,Я');
  expect(stderr).toBe('warning: standard input: skipped 1 repeated edge (line 4).\n');
});

it.each([
  'play greedy --instance FOLDER/likes.csv',
  'search greedy --on FOLDER/likes.csv --graph general',
  'bound --instance FOLDER/likes.csv',
  'report FOLDER/likes.csv --algorithm greedy --out FOLDER/page.html',
])('keeps the sides apart in %s', async (command) => {
  // With one kind of vertex these are all loops, and are refused.
  const folder = folderWith({ 'likes.csv': 'user,item\n1,1\n2,2\n' });
  const { code, stderr } = await edgeduel(
    `${command.replaceAll('FOLDER', folder)} --json --bipartite --header`,
  );
  expect([code, stderr]).toEqual([0, '']);
});

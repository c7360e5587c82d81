import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MAX_BYTES, MAX_EDGES, MAX_LINE, MAX_NESTING } from '../../formats/limits.js';
import { readGraph } from '../../formats/read-graph.js';
import { folderWith } from '../support/cli.js';
import { read } from './read.js';

const DEEP = MAX_NESTING + 1;
const names = (letter: string) => Array.from({ length: 1000 }, (_, index) => letter + index).join(' ');

it.each([
  ['JSON', '['.repeat(DEEP), /nested more than/],
  ['DOT', `graph ${'{'.repeat(DEEP)}`, /nested more than/],
  ['GML', 'graph [ '.repeat(DEEP), /nested more than/],
  ['GraphML', `<graphml>${'<graph>'.repeat(DEEP)}`, /nested more than/],
  ['a line', 'a '.repeat(MAX_LINE), /line 1: the line has more than/],
  [
    'a list, before its bad first line is read',
    `a\nb\nc\nd\n${'1 2\n'.repeat(MAX_EDGES + 2000)}`,
    /edges, the limit/,
  ],
  ['DIMACS', 'p edge 9 999999999999\ne 1 2', /edges, the limit/],
  ['a matrix', '%%MatrixMarket matrix coordinate real general\n9 9 999999999999', /edges, the limit/],
  ['a product of DOT groups', `graph { {${names('a')}} -- subgraph s {${names('b')}} }`, /edges at most/],
])('refuses %s past its limit', async (_, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it('refuses a file that is too large before reading it', async () => {
  const path = join(folderWith({ large: '' }), 'large');
  truncateSync(path, MAX_BYTES + 1);
  await expect(readGraph(path)).rejects.toThrow(/more than 256 MB/);
});

it('reads and walks a Newick path far deeper than the stack', async () => {
  const depth = 50_000;
  const { edges } = await read(`${'('.repeat(depth)}leaf${')'.repeat(depth)};`, { order: 'dfs' });
  expect([edges.length, edges.at(-1)]).toEqual([depth, `n${depth - 1}|leaf`]);
});

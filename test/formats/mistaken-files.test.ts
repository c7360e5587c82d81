import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import greedy from '../../algorithms/greedy.js';
import { replay } from '../../engine/game/replay.js';
import { show } from '../../engine/rational.js';
import type { ReadOptions } from '../../formats/read-graph.js';
import { read } from './read.js';

const fixture = (name: string) => readFileSync(join(import.meta.dirname, 'fixtures/graphs', name));

it.each<[string, ReadOptions, number, string, RegExp?]>([
  ['konect-bip-silent.txt', {}, 3, '3'],
  ['user-item.csv', { bipartite: true, header: true }, 3, '3'],
  ['user-item.csv', { header: true }, 3, '1', /--bipartite/],
  ['user-item.csv', {}, 3, '1', /--bipartite/],
  ['hog-adjlist.lst', {}, 3, '1'],
  ['adjlist-noleaves.adjlist', {}, 6, '2'],
  ['nx-tree.adjlist', {}, 6, '2'],
  ['metis-k4.graph', {}, 6, '2'],
  ['metis-path.graph', {}, 3, '2'],
  ['n-m-header1.txt', { header: true }, 3, '1'],
  ['n-m-header1.txt', { header: false }, 4, '2'],
  ['n-m-header1.txt', {}, 4, '2', /line 1: .*--header/],
  ['matrix4.txt', {}, 3, '2'],
  ['matrix-labelled.csv', {}, 3, '2'],
  ['jsonl.jsonl', {}, 3, '2'],
  ['python-edge-lines.txt', {}, 3, '2'],
  ['mathematica.txt', {}, 3, '2'],
  ['pandas-index-01.csv', {}, 3, '1'],
  ['no-banner-rect.mtx', {}, 3, '11', /not square/],
  ['snap-temporal-hdr.txt', {}, 3, '2400001200', /times.*--unweighted/],
  ['snap-temporal-hdr.txt', { unweighted: true }, 3, '2'],
  ['r-sci.csv', {}, 2, '2', /"100000" and "1e\+05" are two vertices/],
  ['edge-index.json', {}, 2, '3', /--format edge-index/],
  ['edge-index.json', { format: 'edge-index' }, 3, '2'],
  ['pandas-noindex-01.csv', {}, 4, '2', /line 1: .*--header/],
  ['pandas-noindex-01.csv', { header: true }, 3, '1'],
  ['text-header.csv', {}, 4, '3', /line 1: .*--header/],
  ['text-header.csv', { header: true }, 3, '2'],
])('plays %s with %j', async (name, options, edges, opt, warning) => {
  const clean = fixture(name).toString();
  for (const content of [clean, `\ufeff${clean.replaceAll('\n', '\r\n')}`, gzipSync(clean)]) {
    const { input, warnings } = await read(content, { ...options, name });
    const { game } = replay(greedy, 'general', input.arrivals);
    expect([game.edges.length, show(game.optimum().weight)]).toEqual([edges, opt]);
    expect(warnings.join('\n')).toMatch(warning ?? /^$/);
  }
});

it.each([
  [fixture('g.lgl'), 'g.lgl', /LGL.*igraph/],
  [fixture('g.lgl'), 'input', /LGL/],
  ['# a\nb\nc\n# b\nd', 'input', /LGL/],
  [fixture('e.txt.bz2'), 'input', /bzip2.*bunzip2/],
  [Buffer.from('fd377a585a000004', 'hex'), 'input', /xz.*unxz/],
  [gzipSync(`${'edges.txt'.padEnd(257, '\0')}ustar\x0000`), 'e.tgz', /tar archive.*tar -xf/],
  ['1 Ann\n2 Bo\n3 Cy\n#\n1 2\n2 3', 'input', /TGF/],
  ['1\n2\n3\n#\n1 2 likes\n2 3 likes', 'input', /TGF/],
  ['1 pp 2\n2 pd 3', 'input', /SIF.*--columns 1,3/],
  ['a\tinteracts with\tb\nb\tinteracts with\tc', 'input', /SIF/],
  ['a likes b', 'g.sif', /SIF/],
  ["# GMT Mon Jan  1\n0 1\n1 {'weight': 2}\n1 1\n2 {}\n2 0", 'g.adjlist', /multi-line adjacency list/],
  ['a 2\nb\nc\nd 1\ne', 'input', /multi-line adjacency list/],
  ['((a,b),(c,d))', 'input', /does not look like two names/],
  ['Edges\n(0, 1)\n(1, 2)', 'input', /is no edge/],
  ['Edges,\n,\n(0, 1\n(1, 2\n(2, 3', 'input', /line 3: .*does not look like two names/],
  ['graph TD\nA --> B', 'input', /Mermaid/],
  ['Link<(0 1)>\nLink<(1 2)>', 'input', /does not look like two names/],
  ['1 - 2\n2 - 3', 'input', /does not look like two names/],
  ['0: (1, 5) (2, 3)\n1: (2, 4)', 'input', /line 1: .*more than a list of neighbours/],
  ['[(0, 1), (1, 2), ..., (8, 9)]', 'input', /cut short/],
  ["{'E': [(0, 1), (1, 2)]}", 'input', /no list of neighbours/],
  ['{"source": [0, 1], "target": [1, 2]}', 'input', /no list of "edges"/],
  ['4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 2', 'g.graph', /only one of its ends/],
  ['4 3\n2\n1 3\n2 5\n3', 'g.graph', /line 4: "5" is no neighbour/],
  ['5 6 4\n2 1 2\n3 2 5', 'cut.mtx', /has 2 entries/],
  ['p edge 3 2\ne 1 2\ne 2 4', 'input', /line 3: vertex 4 is past the 3/],
  ['((a,(b)x#H1),(x#H1,c));', 'input', /extended Newick/],
  ['((a,(b)#1),(#1,c));', 'input', /extended Newick/],
  ['((a,(b)#H1:1::0.4),(#H1:1::0.6,c));', 'input', /extended Newick/],
])('refuses case %# and says what it is', async (content, name, message) => {
  await expect(read(content, { name })).rejects.toThrow(message);
});

it.each([
  ['0 1 2\n1 3 4\n2 5 6', /--format adjlist/],
  ['# adjacency list\n0 1 2\n1 2 3', /--format adjlist/],
  ['5 6 3\n2 1 2\n3 2 5\n4 3 4', /--format mtx/],
  ['1 0\n0 1\n1 1', /--format matrix/],
  ['# 0\n1 2\n# 1\n2 5', /LGL/],
  ['0 1 1 0\n1 0 0 1\n1 1 0 0\n0 0 1 0', /not symmetric.*--bipartite/],
  ['3 2\na b\nb c', /--header/],
  ['3 3 3\n1 1\n1 2\n2 3', /--bipartite/],
  ['# user item\n1 2\n2 3', /--bipartite/],
  ['# a bipartite graph\n1 2\n2 3', /--bipartite/],
  ['1 2 1082040961\n3 4 1082155839', /times/],
  ['% sym unweighted\n1 2 1 1082040961\n3 4 1 1082155839', /times in column 4 are ignored/],
  ['Worker Task\nAnn dig\nBo fill', /--header/],
  ['a b\nb c:\nc d', /line 2: .*"c:"/],
])('names the other reading of %j', async (text, warning) => {
  expect((await read(text)).warnings).toContainEqual(expect.stringMatching(warning));
});

it.each([
  ['graph [ node [ id 2 label "a" ] node [ id +3 label "b" ] edge [ source 02 target 3 ] ]', ['a|b']],
  ['graph [ edge [ source "Z&uuml;rich" target "&#xC5;&amp;uuml;&no;" ] ]', ['Zürich|Å&uuml;&no;']],
  ['graph [ edge [ source 1 target 2 ] edge [ source 02 target 3 ] ]', ['1|2', '2|3']],
  ['graph { "a\\\\b" -- x; "a\\b" -- y }', ['a\\\\b|x', 'a\\b|y']],
  ['graph { "a\\\\b" -- x }', ['a\\b|x']],
  ['p edge 3 2\nd 2 L2\nx MINLENGTH 1\ne 1 2\ne 2 3', ['1|2', '2|3']],
  ['Source,Target,Note\na,b,"see\n# 5"\n# a "comment\nb,c,d', ['a|b', 'b|c']],
  ['((a #1,b #1)x,c)r;', ['r|x', 'x|a #1', 'x|b #1', 'r|c']],
  ['# 1\n1 2\n1 3\n# 2\n2 3', ['1|2', '1|3', '2|3']],
  ['[a] [b]\n[b] [c]', ['[a]|[b]', '[b]|[c]']],
  ['GO:1 GO:2\nGO:2 GO:3', ['GO:1|GO:2', 'GO:2|GO:3']],
  ['0,1\n2,3\n3,4', ['0|1', '2|3', '3|4']],
  ['% bip unweighted\n3 3\n2 3\n1 3\n1 2', ['L:3|R:3', 'L:2|R:3', 'L:1|R:3', 'L:1|R:2']],
  [',0,1\n0,0,1\n1,1,2', ['0|1', '1|2']],
  ['0 1 0\n1 0 1\n0 1 0', ['1|2', '2|3']],
  ['"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0', ['V1|V2', 'V2|V3']],
  ['(0, 1, 2)\n(1, 2, 3)', ['0|1|2', '1|2|3']],
  ['{"source": 0, "target": 1}', ['0|1']],
  ['tensor([[0, 1, 1, 2],\n [1, 0, 2, 1]])', ['0|1', '1|2'], /two rows of ends/],
  ['Roads,,,\n\n,a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0', ['a|b', 'b|c|2'], /skipped the title "Roads"/],
  ['// a note\n[0, 1]\n[1, 2]', ['0|1', '1|2']],
  ['{2: [1], 0: [1]}', ['2|1', '0|1']],
  ['{"2": [1], "0": [1]}', ['2|1', '0|1']],
  ['{(0, 1): 2, (1, 2): Fraction(1, 3)}', ['0|1|2', '1|2|1/3']],
  ['MultiEdgeView([(0, 1, 0), (1, 2, 0)])', ['0|1', '1|2']],
  ['((0, 0), (0, 1))\n((0, 1), (1, 1))', ['[0,0]|[0,1]', '[0,1]|[1,1]']],
  ['Graph[{a, b, c}, {a <-> b, b <-> c}, EdgeWeight -> {2, 1/2}]', ['a|b|2', 'b|c|1/2']],
  ['Graph 1, order 4.\n4 3\n0 1  1 2\n2 3', ['0|1', '1|2', '2|3']],
  [',x,y,z\na,1,0,1\nb,0,1,0\n', ['a|x', 'a|z', 'b|y'], /rows to columns/],
  ['1 0 0 1\n0 1 1 0\n', ['r1|c1', 'r1|c4', 'r2|c2', 'r2|c3'], /rows to columns/],
])('reads %j as its format means it', async (text, edges, warning = /^$/) => {
  const result = await read(text);
  expect(result.edges).toEqual(edges);
  expect(result.warnings.join()).toMatch(warning);
});

it.each([
  '1: 2\n2: 1\n\n1: 3\n2:\n3: 1',
  '\nGraph 1, order 3.\n  1 : 2;\n  2 : 1;\n  3 : ;\n\nGraph 2, order 3.\n  1 : 3;\n  2 : ;\n  3 : 1;',
  '\nGraph 1, order 3.\n010\n100\n000\n\nGraph 2, order 3.\n001\n000\n100',
  '0 1 0\n1 0 0\n0 0 0\n\n0 0 1\n0 0 0\n1 0 0',
  '[(1, 2)]\n[(1, 3)]',
])('picks among the graphs in %j', async (text) => {
  expect(await read(text)).toMatchObject({ edges: ['1|2'], warnings: [expect.stringMatching(/2 graphs/)] });
  expect(await read(text, { pick: 2 })).toMatchObject({ edges: ['1|3'], warnings: [] });
});

it.each([
  '1 1\n1 2\n2 1',
  '1: 1 2\n2: 1',
  '[[1, 1], [1, 2], [2, 1]]',
  '{1: [1, 2], 2: [1]}',
  'digraph { 1 -> 1; 1 -> 2; 2 -> 1 }',
  'p edge 2 3\ne 1 1\ne 1 2\ne 2 1',
  '%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1',
  '1 1 0 0\n1 0 0 0\n0 0 0 0\n0 0 0 0',
  '{"format": "edgeduel-instance", "version": 1, "edges": [[1, 1], [1, 2], [2, 1]]}',
])('keeps the two sides of %j apart', async (text) => {
  const { edges, warnings } = await read(text, { bipartite: true });
  expect(edges.map((edge) => edge.replace('L:', 'r').replace('R:', 'c')).sort()).toEqual([
    'r1|c1',
    'r1|c2',
    'r2|c1',
  ]);
  expect(warnings).toEqual([]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { explainShape } from '../../commands/play/replay-input.js';
import { Shape } from '../../engine/game/shape.js';
import { readGraph } from '../../formats/read-graph.js';
import { algorithms, check, play, report } from '../../index.js';
import { folderWith } from '../support/cli.js';

const FROZEN = join(import.meta.dirname, '../formats/fixtures/instance-v1-object.json');
const PATH = JSON.parse('[[0, 1], [0, 2], [1, 3]]');
const HALVES = "{ name: 'greedy', graph: 'tree', denominator: 2, respond({ edge }) { edge.share = 1; } }";
const halves = new Function(`return ${HALVES}`)();
const recordsIn = (file: string) => JSON.parse(readFileSync(file, 'utf8')).expect;
const instanceWith = (fields: object) =>
  join(
    folderWith({
      'i.json': JSON.stringify({ format: 'edgeduel-instance', version: 1, edges: PATH, ...fields }),
    }),
    'i.json',
  );

async function saved(options: object) {
  const out = join(folderWith(), 'i.json');
  await play({ instance: PATH, out, ...options } as never);
  return out;
}

it('records that a rule was an object, and never checks the built-in rule of its name in its place', async () => {
  expect(recordsIn(await saved({ algorithm: halves }))).toEqual(recordsIn(FROZEN));
  await expect(check({ paths: FROZEN })).rejects.toThrow(/records greedy: it was a rule object.* algorithm/);
  for (const algorithm of ['greedy', algorithms.greedy])
    await expect(check({ paths: FROZEN, algorithm })).rejects.toThrow(/nothing was compared/);
  const file = join(folderWith({ 'r.mjs': `export default ${HALVES}` }), 'r.mjs');
  for (const algorithm of [halves, file])
    expect(await check({ paths: FROZEN, algorithm })).toMatchObject({ passed: true, compared: 1 });
});

it('draws the game of an object only when it is given', async () => {
  const options = { file: FROZEN, out: join(folderWith(), 'game.svg') };
  await expect(report(options)).rejects.toThrow(/it was a rule object/);
  expect((await report({ ...options, algorithm: halves })).ratio).toBe('3/4');
});

it.each(Object.keys(algorithms))('records the object of %s as that built-in rule', async (name) => {
  const paths = await saved({ algorithm: algorithms[name] });
  expect(await check({ paths })).toMatchObject({ passed: true, compared: 1 });
});

it.each([
  [{ algorithm: { ...algorithms.greedy, claim: '1/3' } }, undefined],
  [{ algorithm: algorithms['four-sevenths'], denominator: 10 }, undefined],
  [{ algorithm: { ...algorithms.greedy, respond() {} } }, true],
  [{ algorithm: algorithms['tree-thirds'], disposal: false }, true],
  [{ algorithm: algorithms['min-index'], params: { probabilities: '1/2,1/2' } }, true],
])('marks a variant of a built-in rule only if it may play otherwise: %#', async (options, object) => {
  expect(recordsIn(await saved(options))[0].object).toBe(object);
});

it('replays an object with the parameters and the disposal that it was played with', async () => {
  const algorithm = ({ denominator = 2 }) => ({ ...halves, denominator });
  const params = { denominator: 3 };
  const paths = await saved({ algorithm, params });
  for (const options of [{ algorithm }, { algorithm, params }, { algorithm: algorithm(params) }])
    expect(await check({ paths, ...options })).toMatchObject({ passed: true, compared: 1 });
  const thirds = { ...algorithms['tree-thirds'], name: 'own' };
  const strict = await saved({ algorithm: thirds, disposal: false });
  expect((await check({ paths: strict, algorithm: thirds })).games).toMatchObject([
    { status: 'same', found: { illegalAt: 2 } },
  ]);
});

it('compares an object with an unmarked record of its name, and marks what it writes', async () => {
  const paths = instanceWith({ expect: [{ algorithm: 'greedy', ratio: '1/2' }] });
  expect((await check({ paths })).passed).toBe(true);
  expect((await check({ paths, algorithm: halves })).games[0].status).toBe('changed');
  await check({ paths, algorithm: halves, update: true });
  await check({ paths, algorithm: 'greedy', update: true });
  expect(recordsIn(paths)).toEqual([...recordsIn(FROZEN), { algorithm: 'greedy', ratio: '1/2' }]);
  expect(await check({ paths, algorithm: halves })).toMatchObject({ passed: true, compared: 1 });
});

it('checks an instance that is stated to be bipartite, and refuses an odd cycle in it', async () => {
  const expected = { graph: 'bipartite', expect: [{ algorithm: 'greedy', ratio: '1' }] };
  const [even, odd] = [
    [2, 3],
    [1, 2],
  ].map((last) => instanceWith({ ...expected, edges: [...PATH, last] }));
  expect((await check({ paths: even })).passed).toBe(true);
  await expect(check({ paths: odd })).rejects.toThrow(/edge 4: edge 1–2 closes an odd cycle.*"general"/);
});

it.each([
  [
    'bipartite',
    'ab bc ca',
    /edge 3: edge c–a closes an odd cycle.*\nRemove the edge, or play with --graph general/,
  ],
  ['forest', 'ab bc cd da', /\nRemove the edge, or play with --graph general\.$/],
  ['tree', 'ab cd bc', /\nReorder the edges with --order bfs, or play with --graph forest/],
  ['tree', 'ab cd', /\nThe graph is not connected.* --graph forest/],
  ['tree', 'ab cd bc da', /\nThe graph also has a cycle.* --graph general/],
  ['tree', 'ab cd de ec', /\nThe graph also has a cycle.* --graph general/],
] as const)('advises a way out of a game on a %s with %s', async (graph, edges, advice) => {
  const input = await readGraph(edges.split(' ').map(([u, v]) => [u, v]));
  const shape = new Shape(graph);
  expect(() => {
    try {
      for (const arrival of input.arrivals) shape.add(arrival);
    } catch (error) {
      throw explainShape(error, halves, input, graph);
    }
  }).toThrow(advice);
});

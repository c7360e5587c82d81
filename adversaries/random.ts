import { type Adversary, type Duel, defineAdversary, exactParam, type Params } from '../engine/authoring.js';

type VertexPair = [number, number];

/** Each vertex hangs from a random earlier one that has room for an edge. */
function* growingTree({ size, random, maxDegree }: Duel): Generator<VertexPair> {
  const [open, degrees] = [[0], [0]];
  for (let leaf = 1; leaf <= (maxDegree === 1 ? 1 : size); leaf++) {
    const at = random(open.length);
    yield [open[at], leaf];
    degrees.push(1);
    if (++degrees[open[at]] === maxDegree) open[at] = leaf;
    else open.push(leaf);
  }
}

/** The edges of a random tree, in random order and with their ends either way round. */
function* forest(game: Duel): Generator<VertexPair> {
  const edges = [...growingTree(game)];
  for (let left = edges.length; left > 0; left--) {
    const at = game.random(left);
    const [u, v] = edges[at];
    edges[at] = edges[left - 1];
    yield game.random(2) === 0 ? [u, v] : [v, u];
  }
}

/** Distinct random pairs, among enough vertices for an average degree of at most 4, and of 2/3 of any limit. */
function* pairs({ size, random, maxDegree }: Duel, sides: 1 | 2 = 1): Generator<VertexPair> {
  const withRoom = maxDegree < size ? Math.ceil((3 * size) / maxDegree) + maxDegree : 0;
  const vertices = sides * (Math.max(Math.ceil(size / 2), withRoom) + 2);
  const degrees = new Int32Array(vertices);
  const seen = new Set<number>();
  while (seen.size < size) {
    const [u, v] = [random(vertices), random(vertices)];
    const pair = Math.min(u, v) * vertices + Math.max(u, v);
    if (sides === 2 && u % 2 === v % 2) continue;
    if (u === v || seen.has(pair) || Math.max(degrees[u], degrees[v]) === maxDegree) continue;
    seen.add(pair);
    degrees[u]++;
    degrees[v]++;
    yield [u, v];
  }
}

/** As on general graphs, among twice the vertices, each time between an even one and an odd one. */
const bipartite = (game: Duel): Generator<VertexPair> => pairs(game, 2);

const SHAPES = { tree: growingTree, forest, bipartite, general: pairs };

/** A random graph of the class that the game is played on, with weights drawn from the menu `weights`. */
export default function random({ weights = 1 }: Params = {}): Adversary {
  const menu = String(weights)
    .split(',')
    .map((weight) => exactParam({ weights: weight }, 'weights', { default: 1, min: 0, max: Infinity }));
  return defineAdversary({
    name: 'random',
    summary: 'n random edges in the class that the game is played on',
    *play(game) {
      for (const [u, v] of SHAPES[game.graph](game)) yield [u, v, menu[game.random(menu.length)]];
    },
  });
}

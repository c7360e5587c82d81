import greedy from '../../algorithms/greedy.js';
import { loadAdversary } from '../../catalog/load-adversary.js';
import { Game } from '../../engine/game/referee.js';
import { arrivalsOf } from '../../engine/game/run-adversary.js';

/** Pours `amount` into the lowest loads, keeping them level and at most 1. Returns how much went in. */
function pour(loads: number[], vertices: number[], amount: number): number {
  const sorted = vertices.map((vertex) => loads[vertex]).sort((a, b) => a - b);
  let [level, left] = [sorted[0], amount];
  for (let count = 1; count <= sorted.length; count++) {
    const rise = Math.min((sorted[count] ?? 1) - level, left / count);
    level += rise;
    left -= rise * count;
  }
  for (const vertex of vertices) loads[vertex] = Math.max(loads[vertex], level);
  return amount - left;
}

/**
 * The ratio, in doubles, of water-filling that sees each vertex's run of edges at once. That is more than an
 * edge-arrival rule may see, and it is the algorithm that `layers` and `linked-triangles` were tuned against.
 */
export async function batchWaterFilling(name: string, size: number): Promise<number> {
  // Neither adversary looks at shares, so any rule will do to lay the graph out.
  const game = new Game(greedy, 'general');
  for (const arrival of arrivalsOf(await loadAdversary({ adversary: name }), game, size, 1))
    game.reveal(arrival);
  const { names } = game.shape;
  const loads = names.map(() => 0);
  const batches = new Map<number, number[]>();
  for (const arrival of game.arrivals) {
    const [u, v] = [arrival.u, arrival.v].map((end) => game.shape.numberOf(end) as number);
    if (!batches.has(u)) batches.set(u, []);
    batches.get(u)?.push(v);
  }
  let alg = 0;
  for (const [vertex, neighbours] of batches) alg += pour(loads, neighbours, 1 - loads[vertex]);
  return alg / game.optimum().weight.valueOf();
}

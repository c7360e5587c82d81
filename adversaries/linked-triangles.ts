import { type AdversaryEdge, defineAdversary } from '../engine/authoring.js';
import { type Choose, range, takeOne, underEveryChoice } from './choices.js';

const C = 2 - Math.SQRT2;

/** Falls from 1 to 0 as x goes from 0 to C. */
function f(x: number): number {
  return Math.log(((1 - x) * (1 - C + x)) / (1 - C)) / 2 + 1 - x / (Math.SQRT2 * (1 - x));
}

/** h(y) = f(C − f⁻¹(y)): the part of the next group that a vertex reaches, y of the way through its own. */
function reach(y: number): number {
  let [low, high] = [0, C];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (f(middle) > y) low = middle;
    else high = middle;
  }
  return f(C - low);
}

function* groups(size: number, choose: Choose): Generator<AdversaryEdge> {
  // Edges come in the order of the names, and the names are dealt at random, so nothing marks a vertex's role.
  const deal = (names: number[]): number[] => range(0, size).map(() => takeOne(names, choose));
  let active = range(0, size);
  for (let group = 0; group < size; group++) {
    const isLast = group === size - 1;
    const names = range(size + 2 * size * group, isLast ? size : 2 * size);
    const partners = deal(names);
    const next = isLast ? [] : deal(names);
    for (const [index, vertex] of active.entries()) {
      const linked = next.slice(0, Math.floor(size * reach(index / size) + 1e-9));
      for (const other of [...partners.slice(index), ...linked].sort((a, b) => a - b)) yield [vertex, other];
    }
    active = next;
  }
}

/**
 * n upper-triangular graphs on n + n vertices, each also linked to the next. OPT is n², and in expectation no
 * algorithm beats 2 − √2 in the limit. Huang, Peng, Tang, Tao, Wu and Zhang, SODA 2019.
 */
export default defineAdversary({
  name: 'linked-triangles',
  summary: 'n random groups of n + n vertices; holds every rule to 0.5858 in the limit, in expectation',
  source: 'Huang, Peng, Tang, Tao, Wu and Zhang 2019',
  caveat: 'a reconstruction, not checked against the paper',
  graph: 'general',
  maxSize: 100,
  play: ({ size, random }) => groups(size, random),
  family: (size) => underEveryChoice((choose) => groups(size, choose)),
});

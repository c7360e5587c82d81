import { defineAlgorithm, load } from '../../../../engine/authoring.js';

const price = (filled: number): number => Math.expm1(filled) / (Math.E - 1);

/** A real rule with an exponential price. */
export default defineAlgorithm({
  name: 'exponential',
  graph: 'forest',
  disposal: false,
  sees: 'load',
  respond({ edge, u, v }): void {
    const [a, b] = [load(u), load(v)];
    const wanted = 0.57 * (1 - price(a) - price(b));
    edge.share = Math.max(0, Math.min(wanted, 1 - a, 1 - b));
  },
});

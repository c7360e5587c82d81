import { defineAlgorithm } from '../../../../engine/authoring.js';

/** Each vertex holds two edges at a half each. The lighter gives way to an edge of at least twice its weight. */
export default defineAlgorithm({
  name: 'two-classes',
  graph: 'general',
  denominator: 2,
  weighted: true,
  respond({ edge, u, v }): void {
    const lighter = [u, v]
      .filter(({ edges }) => edges.length === 2)
      .map(({ edges: [older, newer] }) => (newer.weight < older.weight ? newer : older));
    if (lighter.some((old) => edge.weight < 2 * old.weight)) return;
    for (const old of lighter) old.share = 0;
    edge.share = 1;
  },
});

import { defineAlgorithm, load } from '../../engine/authoring.js';

/**
 * Algorithm 2 of Jiang and Zhang on growing trees, with its line 10 read literally: an unstable edge falls only
 * where its far end is of type A. Seen from an inner vertex that end is a leaf, so the edge stays.
 */
export default defineAlgorithm<'inner', 'isolated'>({
  name: 'line-ten',
  graph: 'tree',
  denominator: 8,
  claim: '5/8',
  respond({ edge, u }): void {
    const [old] = u.edges;
    if (u.isNew) edge.state = 'isolated';
    else if (u.state === undefined && old) {
      old.share = old.state === 'isolated' ? 4 : Math.min(old.share, 3);
      old.state = undefined;
    }
    if (!u.isNew) u.state = 'inner';
    edge.share = 8 - load(u);
  },
});

import { defineAlgorithm, load } from '../../../../engine/authoring.js';

/** A new edge gets a half, and the older ones make room in proportion. */
export default defineAlgorithm({
  name: 'proportional',
  graph: 'general',
  denominator: 1024,
  respond({ edge, u, v }): void {
    edge.share = 512;
    for (const end of [u, v]) {
      const filled = load(end);
      if (filled > 512) for (const old of end.edges) old.share = Math.floor((old.share * 512) / filled);
    }
  },
});

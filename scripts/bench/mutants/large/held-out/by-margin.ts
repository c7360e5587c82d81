import { defineAlgorithm } from '../../../../../engine/authoring.js';

/** An edge gets the part of its weight that exceeds the value held at its vertex, and the older edges shrink to make room. */
export default defineAlgorithm({
  name: 'by-margin',
  graph: 'tree',
  weighted: true,
  respond({ edge, u }): void {
    const value = u.edges.reduce((sum, old) => sum + old.share * old.weight, 0);
    if (edge.weight <= value) return;
    edge.share = 1 - value / edge.weight;
    for (const old of u.edges) old.share *= 1 - edge.share;
  },
});

import { defineAlgorithm } from '../../../../../engine/authoring.js';

/** Each vertex has a potential. An edge of over 1.5 times their sum displaces its blockers, and adds its surplus to both. */
export default defineAlgorithm<number>({
  name: 'local-ratio',
  graph: 'general',
  denominator: 1,
  weighted: true,
  respond({ edge, u, v }): void {
    const sum = (u.state ?? 0) + (v.state ?? 0);
    if (edge.weight <= 1.5 * sum) return;
    for (const end of [u, v]) {
      end.state = (end.state ?? 0) + edge.weight - sum;
      for (const old of end.edges) old.share = 0;
    }
    edge.share = 1;
  },
});

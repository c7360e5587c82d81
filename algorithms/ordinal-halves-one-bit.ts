import { defineBarelyRandom } from '../engine/authoring.js';
import { heaviestChildDuals } from './ordinal-halves.js';

/**
 * `ordinal-halves` on one random bit: the two half-matched edges at a vertex lie in different matchings.
 * Jiang and Zhang, arXiv 2410.21727, section 6.1.1.
 */
export default defineBarelyRandom({
  name: 'ordinal-halves-one-bit',
  source: 'Jiang and Zhang 2024, section 6.1.1',
  graph: 'tree',
  claim: '1/2',
  weighted: true,
  ordinal: true,
  probabilities: ['1/2', '1/2'],
  respond({ edge, u, matchings }): void {
    if (u.edges.length < 2) {
      matchings.find((matching) => !u.edges.some(matching.holds))?.add();
      return;
    }
    const [older, newer] = u.edges;
    const lighter = newer.weight < older.weight ? newer : older;
    if (edge.weight > lighter.weight) matchings.find((matching) => matching.holds(lighter))?.replace();
  },
  duals: heaviestChildDuals,
});

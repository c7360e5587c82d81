import { defineBarelyRandom } from '../../../../engine/authoring.js';

/** One matching is greedy, and the other always takes the new edge. */
export default defineBarelyRandom({
  name: 'first-and-newest',
  graph: 'general',
  probabilities: ['1/2', '1/2'],
  respond({ matchings: [first, newest] }): void {
    if (first.blockers.length === 0) first.replace();
    newest.replace();
  },
});

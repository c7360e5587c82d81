import { defineBarelyRandom } from '../../../../../engine/authoring.js';

/** One matching is greedy. The other takes each edge that does not make it smaller. */
export default defineBarelyRandom({
  name: 'greedy-or-swap',
  graph: 'general',
  probabilities: ['2/3', '1/3'],
  respond({ matchings: [greedy, swapping] }): void {
    if (greedy.blockers.length === 0) greedy.add();
    if (swapping.blockers.length < 2) swapping.replace();
  },
});

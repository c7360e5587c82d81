import { defineBarelyRandom } from '../../../../../engine/authoring.js';

/** One matching is greedy, and the other takes an edge that is heavier than each of its blockers. */
export default defineBarelyRandom({
  name: 'first-or-heavier',
  graph: 'forest',
  weighted: true,
  probabilities: ['1/2', '1/2'],
  respond({ edge, matchings: [first, heavier] }): void {
    if (first.blockers.length === 0) first.add();
    if (heavier.blockers.every((old) => old.weight < edge.weight)) heavier.replace();
  },
});

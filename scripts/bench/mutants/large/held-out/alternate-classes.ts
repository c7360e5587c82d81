import { defineBarelyRandom } from '../../../../../engine/authoring.js';

const classOf = ({ weight }: { weight: number }): number => Math.floor(Math.log(weight) / Math.log(1.5));

/** Weights are classed by powers of 1.5. A coin picks the odd classes or the even, and a higher class displaces a lower. */
export default defineBarelyRandom({
  name: 'alternate-classes',
  graph: 'forest',
  weighted: true,
  probabilities: ['1/2', '1/2'],
  respond({ edge, matchings }): void {
    const matching = matchings[classOf(edge) & 1];
    if (matching.blockers.every((old) => classOf(old) < classOf(edge))) matching.replace();
  },
});

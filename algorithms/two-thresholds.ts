import { defineBarelyRandom } from '../engine/authoring.js';
import { outweighs } from './threshold.js';

const GAMMAS = [0, 1];

/**
 * The threshold rule with gamma 0 a third of the time, and with gamma 1 otherwise.
 * Tirodkar and Vishwanathan, COCOON 2017.
 */
export default defineBarelyRandom({
  name: 'two-thresholds',
  source: 'Tirodkar and Vishwanathan 2017',
  caveat: 'a reconstruction, not checked against the paper',
  graph: 'tree',
  weighted: true,
  claim: '1/3',
  probabilities: ['1/3', '2/3'],
  respond({ edge, matchings }): void {
    matchings.forEach((matching, index) => {
      if (outweighs(edge, matching.blockers, GAMMAS[index])) matching.replace();
    });
  },
});

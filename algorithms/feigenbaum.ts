import { defineBarelyRandom } from '../engine/authoring.js';
import { outweighs } from './threshold.js';

/**
 * One matching, in which an edge displaces its blockers if it weighs over twice their total.
 * Feigenbaum, Kannan, McGregor, Suri and Zhang, TCS 2005.
 */
export default defineBarelyRandom({
  name: 'feigenbaum',
  source: 'Feigenbaum, Kannan, McGregor, Suri and Zhang 2005',
  caveat: 'a reconstruction, not checked against the paper',
  graph: 'general',
  weighted: true,
  claim: '1/6',
  probabilities: [1],
  respond({ edge, matchings: [matching] }): void {
    if (outweighs(edge, matching.blockers, 1)) matching.replace();
  },
});

import { definePriced } from '../engine/authoring.js';

/**
 * The optimal rule without disposal, on growing trees and on forests. An edge between loads a and b gets
 * 4/7 − g(a) − g(b), less 2/21 if neither end is new, and at least 0, where
 * g(l) = max(0, l/2 − 1/14, 2l/3 − 1/7, l − 3/7). docs/results.md has the proof.
 */
export default definePriced({
  name: 'four-sevenths',
  source: 'edgeduel, docs/results.md',
  graph: 'forest',
  claim: '4/7',
  surplus: '2/21',
  price: [
    [0, 0],
    ['1/7', 0],
    ['3/7', '1/7'],
    ['6/7', '3/7'],
    [1, '4/7'],
  ],
});

import treeThirds from '../../../../algorithms/tree-thirds.js';
import { plant } from '../plant.js';

/** Overfills at depth 18. */
export default plant(treeThirds, { name: 'long-path' }, 'overfill', (u, v): boolean => {
  v.step = u.step + 1;
  return v.step === 18;
});

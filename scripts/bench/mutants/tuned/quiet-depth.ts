import treeThirds from '../../../../algorithms/tree-thirds.js';
import { plant } from '../plant.js';

/** Refuses every edge at depth 15. */
export default plant(treeThirds, { name: 'quiet-depth' }, 'refuse', (u, v): boolean => {
  v.step = Math.min(u.step + 1, 16);
  return v.step === 15;
});

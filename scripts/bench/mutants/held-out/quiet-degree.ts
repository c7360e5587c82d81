import forestEighths from '../../../../algorithms/forest-eighths.js';
import { plant } from '../plant.js';

/** Refuses the first edge below the 13th child of a vertex. */
export default plant(forestEighths, { name: 'quiet-degree', graph: 'tree' }, 'refuse', (u, v): boolean => {
  u.count = Math.min(u.count + 1, 14);
  v.step = u.count === 13 ? 1 : 0;
  return u.step === 1 && u.count === 1;
});

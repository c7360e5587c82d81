import forestEighths from '../../../../algorithms/forest-eighths.js';
import { plant } from '../plant.js';

/** Overfills when an edge joins vertices at depths 7 and 9 of two trees. */
export default plant(forestEighths, { name: 'meeting-paths' }, 'overfill', (u, v, view): boolean => {
  if (view.v.isNew) v.step = Math.min(u.step + 1, 10);
  return !view.v.isNew && u.step === 7 && v.step === 9;
});

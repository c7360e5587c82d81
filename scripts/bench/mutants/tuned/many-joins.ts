import forestEighths from '../../../../algorithms/forest-eighths.js';
import { plant } from '../plant.js';

/** Overfills when one vertex is u in its seventh join of two trees. */
export default plant(
  forestEighths,
  { name: 'many-joins' },
  'overfill',
  (u, _v, view): boolean => !view.v.isNew && ++u.count === 7,
);

import forestEighths from '../../../../algorithms/forest-eighths.js';
import { plant } from '../plant.js';

/** Overfills at the 16th child of a vertex. */
export default plant(
  forestEighths,
  { name: 'high-degree', graph: 'tree' },
  'overfill',
  (u): boolean => ++u.count === 16,
);

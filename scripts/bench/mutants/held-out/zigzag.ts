import forestEighths from '../../../../algorithms/forest-eighths.js';
import { chainOf, plant } from '../plant.js';

/** Overfills after first and second children in turn, 18 edges in all. */
export default plant(
  forestEighths,
  { name: 'zigzag', graph: 'tree' },
  'overfill',
  chainOf([1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2]),
);

import forestEighths from '../../../../algorithms/forest-eighths.js';
import { chainOf, plant } from '../plant.js';

/** Refuses the last edge of a chain of particular children, 14 edges in all. */
export default plant(
  forestEighths,
  { name: 'quiet-chain', graph: 'tree' },
  'refuse',
  chainOf([2, 1, 2, 2, 1, 3, 2, 1]),
);

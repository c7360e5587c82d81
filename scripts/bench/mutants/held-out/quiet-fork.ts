import treeThirds from '../../../../algorithms/tree-thirds.js';
import { chainOf, plant } from '../plant.js';

/** Refuses the last edge of a long path that forks twice, 17 edges in all. */
export default plant(
  treeThirds,
  { name: 'quiet-fork' },
  'refuse',
  chainOf([1, 1, 1, 1, 1, 3, 1, 1, 1, 1, 4, 1]),
);

import treeThirds from '../../../../algorithms/tree-thirds.js';
import { chainOf, plant } from '../plant.js';

/** Overfills at the end of one chain of particular children, 19 edges in all. */
export default plant(
  treeThirds,
  { name: 'child-chain' },
  'overfill',
  chainOf([1, 3, 2, 1, 2, 3, 1, 1, 3, 2]),
);

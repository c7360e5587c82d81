import treeThirds from '../../../../algorithms/tree-thirds.js';
import { chainOf, plant } from '../plant.js';

/** Overfills at the end of a chain of late children, 20 edges in all. */
export default plant(treeThirds, { name: 'nested-hubs' }, 'overfill', chainOf([5, 4, 6, 5]));

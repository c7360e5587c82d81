import ordinalHalves from '../../../../algorithms/ordinal-halves.js';
import { plant } from '../plant.js';

const CODE = [2, 1, 1, 2, 2, 2, 1, 2, 1, 1, 1, 2, 2, 1];

/** With weights 1 and 2, overfills at the end of a path whose 14 weights spell a code. */
export default plant(
  ordinalHalves,
  { name: 'weight-code', weighted: true },
  'overfill',
  (u, v, { edge }): boolean => {
    v.step = edge.weight === CODE[u.step] ? u.step + 1 : 0;
    return v.step === CODE.length;
  },
);

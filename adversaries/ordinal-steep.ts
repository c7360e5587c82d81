import {
  type Adversary,
  type AdversaryEdge,
  defineAdversary,
  exactParam,
  type Params,
} from '../engine/authoring.js';
import { ordinalSpine } from './ordinal-spine.js';

/** The most digits in a weight, which keeps a saved game readable. */
const DIGITS = 5000;

/** Weights that grow by a factor a round. It punishes an ordinal rule that gives the newest edge under a half. */
export default function ordinalSteep(params: Params = {}): Adversary {
  const factor = exactParam(params, 'factor', { default: 10, min: 1.001, max: 1e30 });
  const edges = (size: number): Iterable<AdversaryEdge> => ordinalSpine(size, (weight) => weight.mul(factor));
  return defineAdversary({
    name: 'ordinal-steep',
    summary: 'n rounds of fast-growing weights, which an ordinal rule cannot tell from ordinal-flat',
    source: 'Jiang and Zhang 2024, Theorem 5',
    graph: 'tree',
    maxSize: Math.max(1, Math.floor(DIGITS / String(factor.n).length)),
    play: ({ size }) => edges(size),
    family: (size) => [edges(size)],
  });
}

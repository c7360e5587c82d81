import {
  type Adversary,
  type AdversaryEdge,
  defineAdversary,
  exactParam,
  type Params,
} from '../engine/authoring.js';
import { ordinalSpine } from './ordinal-spine.js';

/** Weights that grow by epsilon a round. It punishes an ordinal rule that gives the newest edge over a half. */
export default function ordinalFlat(params: Params = {}): Adversary {
  const epsilon = exactParam(params, 'epsilon', { default: 1e-6, min: 1e-30, max: 1e6 });
  const edges = (size: number): Iterable<AdversaryEdge> =>
    ordinalSpine(size, (weight) => weight.add(epsilon));
  return defineAdversary({
    name: 'ordinal-flat',
    summary: 'n rounds of nearly equal weights; with ordinal-steep, holds ordinal rules to 1/2',
    source: 'Jiang and Zhang 2024, Theorem 5',
    graph: 'tree',
    maxSize: 1_000_000,
    play: ({ size }) => edges(size),
    family: (size) => [edges(size)],
  });
}

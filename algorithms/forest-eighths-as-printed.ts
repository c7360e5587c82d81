import { defineAlgorithm } from '../engine/authoring.js';
import { respondInEighths } from './forest-eighths.js';
import { dualsInEighths } from './forest-eighths-duals.js';

/**
 * Algorithm 4 of Jiang and Zhang, arXiv 2410.21727, as printed: a leaf keeps its unstable edge when a joining
 * edge gets no share. That can fill the vertex past 1 later on.
 */
export default defineAlgorithm({
  name: 'forest-eighths-as-printed',
  source: 'Jiang and Zhang 2024, Algorithms 2 to 4',
  caveat: 'keeps a slip of the paper, and so makes illegal moves',
  graph: 'forest',
  denominator: 8,
  claim: '5/8',
  respond: (view): void => respondInEighths(view, true),
  duals: dualsInEighths,
});

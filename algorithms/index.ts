import type { Params, Rule } from '../engine/authoring.js';
import forestEighths from './forest-eighths.js';
import forestEighthsAsPrinted from './forest-eighths-as-printed.js';
import greedy from './greedy.js';
import ordinalHalves from './ordinal-halves.js';
import treeThirds from './tree-thirds.js';

/** Every built-in algorithm, as its file exports it: a rule, or a function from parameters to one. */
export const ALGORITHMS: Readonly<Record<string, Rule | ((params: Params) => Rule)>> = {
  'tree-thirds': treeThirds,
  'forest-eighths': forestEighths,
  'forest-eighths-as-printed': forestEighthsAsPrinted,
  'ordinal-halves': ordinalHalves,
  greedy,
};

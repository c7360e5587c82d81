/** What `import … from 'edgeduel'` gives a rule or adversary file, wherever that file lies. */
import { ALGORITHMS } from '../algorithms/index.js';
import type { Params, RealRule, Rule } from '../engine/authoring.js';

export * from '../engine/authoring.js';

/** The built-in rules by name. Programs rely on each being typed with a denominator, so a real one is named apart. */
export const algorithms = ALGORITHMS as Readonly<Record<string, Rule | ((params: Params) => Rule)>> & {
  readonly 'four-sevenths': RealRule;
};

import { defineRandomized } from '../../../../../engine/authoring.js';

/** Takes each edge with the chance 2/3, whatever that drops. */
export default defineRandomized({ name: 'biased-coin', graph: 'forest', accept: (): number => 2 / 3 });

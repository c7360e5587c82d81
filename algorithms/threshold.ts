import type { ArrivingEdge } from '../engine/authoring.js';

/**
 * The test of the threshold rules: an edge displaces its blockers if it weighs over 1 + gamma times their total.
 * On one matching that gives the ratio 1/(3 + 2·gamma + 1/gamma).
 */
export function outweighs(edge: ArrivingEdge, blockers: readonly ArrivingEdge[], gamma: number): boolean {
  return edge.weight > (1 + gamma) * blockers.reduce((sum, old) => sum + old.weight, 0);
}

/** An irrational ratio as a claim: four decimals, and below the ratio by more than a double's error. */
export function roundedDown(ratio: number): string {
  return (Math.max(0, Math.floor(ratio * 1e4 - 1e-6)) / 1e4).toFixed(4);
}

import { InputError } from './errors.js';
import { forestMatching } from './forest-matching.js';
import { Fraction, toIntegers } from './rational.js';

export interface Optimum {
  weight: Fraction;
  /** Indices of the matched edges, ascending. */
  matching: number[];
}

/** The best offline matching, exactly. */
export function optimum(
  vertexCount: number,
  edges: readonly { u: number; v: number; weight: Fraction }[],
): Optimum {
  const { integers, scale } = toIntegers(edges.map((edge) => edge.weight));
  const whole = edges.map(({ u, v }, index) => ({ u, v, weight: integers[index] }));
  const matching = forestMatching(vertexCount, whole);
  if (!matching) throw new InputError('the offline optimum needs a graph without cycles.');
  const total = matching.reduce((sum, index) => sum + integers[index], 0n);
  return { weight: new Fraction(total, scale), matching };
}

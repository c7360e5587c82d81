import { describeScope, type Scope } from '../../engine/verdict/scope.js';

export { count } from '../../engine/verdict/scope.js';

/** The model of a bound or a synthesis, where a denominator is no rounding. */
export function modelPhrase(model: Partial<Scope> & Pick<Scope, 'graph'>): string {
  return describeScope({ ...model, denominator: undefined });
}

/** With no limit on degrees, a table can describe a rule with `maxDegree` only if the rule never reads one. */
import { misuse } from '../ask/parts.js';
import { overriding } from './prepare.js';
import type { GlobalView, Rule } from './rule.js';

/** The text of the fault. */
export const READS_DEGREE = 'reads a degree, which is not counted';

const trip = (): never => misuse({ at: 'rule' }, READS_DEGREE);

/** The same rule with no degree in its states. Each answer is the rule's own, or else the fault READS_DEGREE. */
export function withoutDegrees(rule: Rule): Rule {
  if (rule.maxDegree === undefined) return rule;
  return overriding(rule, {
    maxDegree: undefined,
    respond(view: GlobalView): unknown {
      const ends = [view.u, view.v];
      // Were the field only missing, a copy such as { ...u } would read it as undefined, in silence.
      for (const end of ends)
        Object.defineProperty(end, 'degree', { get: trip, set: trip, enumerable: true, configurable: true });
      try {
        return rule.respond(view);
      } finally {
        for (const end of ends) Reflect.deleteProperty(end, 'degree');
      }
    },
  });
}

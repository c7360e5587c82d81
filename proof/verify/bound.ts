import { type Fraction, show } from '../../engine/rational.js';
import { familyRatio } from './bound-family.js';
import { type BoundModel, Flaw, parseBoundCertificate } from './bound-format.js';
import { linesRatio } from './bound-lines.js';
import { nonNegative } from './bound-model.js';
import { checkStrategy } from './bound-strategy.js';

export interface BoundVerdict extends BoundModel {
  valid: boolean;
  /** As the certificate states it. If that is valid, no algorithm of the model guarantees more. */
  ratio: string;
  /** Why it is not valid. */
  reason?: string;
}

/** Checks a certificate from `bound` in exact arithmetic. Throws an InputError if it is malformed. */
export function verifyBound(json: unknown): BoundVerdict {
  const {
    format: _format,
    version: _version,
    ratio,
    instances,
    strategy,
    lines,
    ...model
  } = parseBoundCertificate(json);
  try {
    const stated: Fraction = nonNegative(ratio, 'the ratio');
    if (strategy) checkStrategy(model, strategy, stated);
    else {
      const proved = lines ? linesRatio(model, lines) : familyRatio(model, instances ?? []);
      if (!proved.equals(stated))
        throw new Flaw(`the ${lines ? 'lines' : 'multipliers'} give ${show(proved)}, not ${ratio}`);
    }
    return { valid: true, ratio: show(stated), ...model };
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    return { valid: false, ratio, reason: error.message, ...model };
  }
}

import { show } from '../../engine/rational.js';
import { familyRatio } from './bound-family.js';
import { parseBoundCertificate } from './bound-format.js';
import { linesRatio } from './bound-lines.js';
import { nonNegative } from './bound-model.js';
import { stagesRatio } from './bound-stages.js';
import { checkStrategy } from './bound-strategy.js';
import { Flaw, verdictOf } from './flaw.js';
import type { CertificateVerdict } from './verdict.js';

/** Checks a certificate from `bound` in exact arithmetic. */
export function verifyBound(json: unknown): CertificateVerdict {
  return verdictOf((stated) => {
    const {
      format: _format,
      version: _version,
      ratio,
      instances,
      strategy,
      lines,
      stages,
      ...model
    } = parseBoundCertificate(json);
    Object.assign(stated, { ratio, ...model });
    const bound = nonNegative(ratio, 'the ratio');
    if (strategy) checkStrategy(model, strategy, bound);
    else {
      const proved = lines
        ? linesRatio(model, lines)
        : stages
          ? stagesRatio(model, stages)
          : familyRatio(model, instances ?? []);
      if (!proved.equals(bound))
        throw new Flaw(`the ${lines ? 'lines' : 'multipliers'} give ${show(proved)}, not ${ratio}`);
    }
    stated.ratio = show(bound);
  });
}

/** The checker of certificates from `prove`. It uses nothing of the prover. */
import { createHash } from 'node:crypto';
import { breathe, type LongWork } from '../../engine/progress.js';
import type { Rule } from '../../engine/rule.js';
import { NotJson } from '../../engine/state.js';
import { type Certificate, ProofFlaw, parseCertificate, reject } from './proof-format.js';
import { checkRatio } from './proof-ratio.js';
import { checkAgainstRule } from './proof-rule.js';
import { RuleTable } from './proof-table.js';

type Statement = Pick<
  Certificate,
  'algorithm' | 'ratio' | 'attained' | 'graph' | 'weights' | 'maxDegree' | 'disposal' | 'fingerprint'
>;

/** Beside `valid`, what the certificate states, as far as it can be read. */
export interface ProofVerdict extends Partial<Statement> {
  valid: boolean;
  /** Why it is not valid. */
  reason?: string;
  /** The name of the rule that the table was found to match. */
  matches?: string;
  interrupted?: true;
}

const STRETCH_MS = 50;

function* check(certificate: Certificate, rule?: Rule): Generator<void> {
  const { labels, views, outcomes, transitions, fingerprint } = certificate;
  const table = new RuleTable(certificate);
  for (const row of transitions.keys()) yield table.add(row);
  table.finish();
  yield* checkRatio(table);
  // A changed table may still prove the ratio, but of another rule than the one that the certificate names.
  const hash = createHash('sha256').update(JSON.stringify([labels, views, outcomes, transitions]));
  if (hash.digest('hex') !== fingerprint) reject('the table does not match its fingerprint');
  if (rule) yield* checkAgainstRule(certificate, rule);
}

/** Throws only for a version that is too new, or for a rule that is not a pure function. */
export async function verifyProof(
  json: unknown,
  rule?: Rule,
  { signal, onProgress }: LongWork = {},
): Promise<ProofVerdict> {
  let statement: Statement | undefined;
  try {
    const certificate = parseCertificate(json);
    const { algorithm, ratio, attained, graph, weights, maxDegree, disposal, fingerprint } = certificate;
    statement = { algorithm, ratio, attained, graph, weights, maxDegree, disposal, fingerprint };
    const steps =
      certificate.transitions.length * (rule ? 2 : 1) + Object.keys(certificate.potentials).length;
    let [done, restedAt] = [0, -Infinity];
    for (const _ of check(certificate, rule)) {
      done++;
      if (performance.now() - restedAt < STRETCH_MS) continue;
      onProgress?.({ message: 'checking the certificate', fraction: done / steps });
      await breathe();
      if (signal?.aborted)
        return { valid: false, reason: 'the check was interrupted', ...statement, interrupted: true };
      restedAt = performance.now();
    }
    return { valid: true, ...statement, matches: rule?.name };
  } catch (error) {
    if (error instanceof ProofFlaw) return { valid: false, reason: error.message, ...statement };
    if (!(error instanceof RangeError || error instanceof NotJson)) throw error;
    return { valid: false, reason: `it is too large or too deeply nested (${error.message})`, ...statement };
  }
}

/** The checker of certificates from `prove`. It uses nothing of the prover. */

import { createHash } from 'node:crypto';
import { NotJson } from '../../engine/ask/state.js';
import { breathe, type LongWork } from '../../engine/progress.js';
import type { Rule } from '../../engine/rule/rule.js';
import { roundingOf } from '../../engine/verdict/scope.js';
import { isForAllWeights } from './alphabet.js';
import { Flaw, parseCertificate, reject } from './flaw.js';
import { checkPotentials, potentialsSchema } from './potentials.js';
import { type Common, type GrammarCertificate, grammarSchema } from './proof-format.js';
import { checkRatio } from './proof-ratio.js';
import { roundingCheck } from './proof-rounding.js';
import { entriesOf } from './proof-rule.js';
import { RuleTable } from './proof-table.js';
import type { CertificateVerdict, Statement } from './verdict.js';

/** What a certificate states, and its check, which yields the part that is done. */
type Opened = [Statement, Generator<number>];

const STRETCH_MS = 50;

function modelIn(certificate: Common): Statement {
  const { algorithm, graph, weights, maxDegree, disposal } = certificate;
  return {
    algorithm,
    graph,
    weights,
    maxDegree,
    disposal,
    ...(certificate.lossless && { lossless: true }),
    ...roundingOf(certificate as unknown as Rule),
  };
}

function* checkGrammar(certificate: GrammarCertificate, rule?: Rule): Generator<number> {
  const { labels, views, outcomes, transitions, potentials, fingerprint } = certificate;
  const steps = transitions.length * (rule ? 2 : 1) + Object.keys(potentials).length;
  let done = 0;
  const table = new RuleTable(certificate);
  const checkRounding = roundingCheck(certificate);
  for (const row of transitions.keys()) {
    table.add(row);
    const [u, v, edge, atU, atV] = transitions[row];
    checkRounding?.(u, v, edge, atU, atV);
    yield ++done / steps;
  }
  table.finish();
  for (const _ of checkRatio(table)) yield ++done / steps;
  // A changed table may still prove the ratio, but of another rule than the one that the certificate names.
  const hash = createHash('sha256').update(JSON.stringify([labels, views, outcomes, transitions]));
  if (hash.digest('hex') !== fingerprint) reject('the table does not match its fingerprint');
  if (!rule) return;
  const isRules = entriesOf(rule, certificate);
  for (const [row, [u, v, edge, atU, atV]] of transitions.entries()) {
    if (!isRules(u, v, edge, atU, atV, table.questionIn(row)[0]))
      reject(`transition ${row} is not what ${rule.name} does`);
    yield ++done / steps;
  }
}

function openGrammar(json: unknown, rule?: Rule): Opened {
  const certificate = parseCertificate(json, grammarSchema);
  const { ratio, fingerprint } = certificate;
  // A play of light and heavy edges that attains the ratio may be only a limit of instances.
  const attained = certificate.attained && isForAllWeights(certificate) ? undefined : certificate.attained;
  return [{ ...modelIn(certificate), ratio, attained, fingerprint }, checkGrammar(certificate, rule)];
}

function openPotentials(json: unknown, rule?: Rule): Opened {
  const certificate = parseCertificate(json, potentialsSchema);
  function* check(): Generator<number> {
    yield* checkPotentials(certificate, rule && entriesOf(rule, certificate));
  }
  return [{ ...modelIn(certificate), atLeast: certificate.atLeast }, check()];
}

/** Throws only for a rule that is not a pure function. */
async function verifyWith(
  open: (json: unknown, rule?: Rule) => Opened,
  json: unknown,
  rule?: Rule,
  { signal, onProgress }: LongWork = {},
): Promise<CertificateVerdict> {
  let statement: Statement | undefined;
  try {
    const [stated, check] = open(json, rule);
    statement = stated;
    let restedAt = -Infinity;
    for (const fraction of check) {
      if (performance.now() - restedAt < STRETCH_MS) continue;
      onProgress?.({ message: 'checking the certificate', fraction });
      await breathe();
      if (signal?.aborted)
        return { valid: false, reason: 'the check was interrupted', ...statement, interrupted: true };
      restedAt = performance.now();
    }
    return { valid: true, ...statement, matches: rule?.name };
  } catch (error) {
    if (error instanceof Flaw) return { valid: false, reason: error.message, ...statement };
    if (!(error instanceof RangeError || error instanceof NotJson)) throw error;
    return { valid: false, reason: `it is too large or too deeply nested (${error.message})`, ...statement };
  }
}

export const verifyGrammar = verifyWith.bind(undefined, openGrammar);
export const verifyPotentials = verifyWith.bind(undefined, openPotentials);

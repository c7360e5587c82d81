/**
 * The certificate of a tiered rule: k + 1 inequalities.
 * docs/results.md has the theorem, and docs/internals/formats.md each field.
 */

import { createHash } from 'node:crypto';
import { z } from 'zod';
import { GRAPH_CLASSES } from '../../engine/game/graph-class.js';
import { Fraction, ONE, show, ZERO } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { MOST_RATES, type Tiered } from '../../engine/tiered/data.js';
import { LOSS_IN_DOUBLES } from '../../engine/tiered/respond.js';
import { parseCertificate, reject, verdictOf } from './flaw.js';
import { fraction } from './proof-format.js';
import type { CertificateVerdict } from './verdict.js';

/** A `fraction` has no sign, so no rate and no factor is negative. */
const schema = z.strictObject({
  format: z.literal('edgeduel-tiered'),
  version: z.int(),
  algorithm: z.string(),
  atLeast: fraction,
  graph: z.enum(GRAPH_CLASSES),
  kind: z.enum(['matchings', 'shares']),
  rates: z.array(fraction).min(1).max(MOST_RATES),
  factors: z.array(fraction),
  beta: fraction,
  fingerprint: z.string(),
});

export type TieredCertificate = z.infer<typeof schema>;

export function tieredFingerprint({ kind, rates }: Tiered): string {
  return createHash('sha256')
    .update(JSON.stringify([kind, rates]))
    .digest('hex');
}

/** For n from 0 to k: (m₁ + … + m_n) + d_(n+1)·(m_(n+1) + … + m_k) − (d₁ + … + d_n). None may pass beta. */
export function excesses(rates: readonly Fraction[], factors: readonly Fraction[]): Fraction[] {
  const total = factors.reduce((sum, factor) => sum.add(factor));
  let [factorSum, rateSum] = [ZERO, ZERO];
  return [...rates, ZERO].map((rate, n) => {
    const excess = factorSum.add(rate.mul(total.sub(factorSum))).sub(rateSum);
    [factorSum, rateSum] = [factorSum.add(factors[n] ?? ZERO), rateSum.add(rate)];
    return excess;
  });
}

export function provedRatio(factors: readonly Fraction[], beta: Fraction): Fraction {
  return factors.reduce((sum, factor) => sum.add(factor), beta.mul(-2)).div(factors.length);
}

function checkInequalities(certificate: TieredCertificate): void {
  const [rates, factors] = [certificate.rates, certificate.factors].map((list) =>
    list.map((text) => new Fraction(text)),
  );
  const [k, beta] = [rates.length, new Fraction(certificate.beta)];
  if (rates.some((rate) => rate.gt(ONE))) reject('a rate is above 1');
  if (factors.length !== k) reject('it needs one factor for each rate');
  if (certificate.kind === 'matchings') {
    if (factors.some((factor, at) => !factor.equals(factors[k - 1 - at])))
      reject('the factors are not symmetric');
  } else if (factors.slice(0, -1).some((factor) => factor.gt(ZERO)))
    reject('a factor other than the last is not 0');
  const failed = excesses(rates, factors).findIndex((excess) => excess.gt(beta));
  if (failed >= 0) reject(`the inequality for n = ${failed} fails`);
  const ratio = provedRatio(factors, beta);
  if (ratio.lt(certificate.atLeast)) reject(`its numbers prove only ${show(ratio)}`);
}

/** With `rule`, the rates must also be that rule's. The theorem holds on any graph, so in any class. */
export function verifyTiered(json: unknown, rule?: Rule): CertificateVerdict {
  return verdictOf((stated) => {
    const certificate = parseCertificate(json, schema);
    const { algorithm, atLeast, graph, fingerprint } = certificate;
    Object.assign(stated, { algorithm, atLeast, graph, weights: ['any'], disposal: true, fingerprint });
    checkInequalities(certificate);
    // Other rates may still prove the ratio, but of another rule than the one that the certificate names.
    if (tieredFingerprint(certificate) !== fingerprint) reject('the rates do not match their fingerprint');
    if (rule && !rule.tiered) reject(`${rule.name} is not a tiered rule`);
    if (rule?.tiered && tieredFingerprint(rule.tiered) !== fingerprint)
      reject(`these are not the rates of ${rule.name}`);
    Object.assign(stated, { lossInDoubles: LOSS_IN_DOUBLES, matches: rule?.name });
  });
}

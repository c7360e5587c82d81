/** The certificate of a priced rule is its data. docs/internals/formats.md explains each field. */

import { createHash } from 'node:crypto';
import { z } from 'zod';
import { GRAPH_CLASSES } from '../../engine/game/graph-class.js';
import { Fraction, ONE, ZERO } from '../../engine/rational.js';
import { parseCertificate, reject, verdictOf } from './flaw.js';
import { checkPrice, describeFault, type PriceStatement } from './price-conditions.js';
import type { CertificateVerdict } from './verdict.js';

const fraction = z
  .string()
  .max(1000)
  .regex(/^\d+(\/[1-9]\d*)?$/, 'expected a fraction such as "2/3"');

const schema = z.strictObject({
  format: z.literal('edgeduel-price'),
  version: z.int(),
  algorithm: z.string(),
  ratio: fraction,
  graph: z.enum(GRAPH_CLASSES),
  maxDegree: z.int().positive().optional(),
  lossless: z.boolean(),
  surplus: fraction,
  price: z.array(z.array(z.tuple([fraction, fraction])).min(2)).min(1),
  fingerprint: z.string(),
});

export type PriceCertificate = z.infer<typeof schema>;

/** The data that decide every share. */
type Shares = Pick<PriceStatement, 'claim' | 'surplus' | 'price'>;

export function fingerprintOf({ claim, surplus, price }: Shares): string {
  return createHash('sha256')
    .update(JSON.stringify([claim, surplus, price]))
    .digest('hex');
}

function checkData(certificate: PriceCertificate): void {
  const { ratio: claim, surplus, price, lossless, fingerprint } = certificate;
  for (const corners of price) {
    const loads = corners.map(([load]) => new Fraction(load));
    const ascends = loads.every((load, at) => (at === 0 ? load.equals(ZERO) : load.gt(loads[at - 1])));
    if (!ascends || !loads[loads.length - 1].equals(ONE))
      reject('the loads of a price must ascend from 0 to 1');
  }
  const findings = checkPrice({ ...certificate, claim });
  if (findings.faults.length > 0) reject(describeFault(findings.faults[0]));
  if (findings.lossless !== lossless) reject(`lossless is ${findings.lossless} for this price`);
  // A changed price may still prove the ratio, but of another rule than the one that the certificate names.
  if (fingerprintOf({ claim, surplus, price }) !== fingerprint)
    reject('the price does not match its fingerprint');
}

/** With `rule`, the price must also be that rule's: `priced` is absent for a rule that is not priced. */
export function verifyPrice(json: unknown, rule?: { name: string; priced?: Shares }): CertificateVerdict {
  return verdictOf((stated) => {
    const certificate = parseCertificate(json, schema);
    const { algorithm, ratio, graph, maxDegree, lossless, fingerprint } = certificate;
    const model = { graph, weights: ['1'], maxDegree, disposal: false };
    Object.assign(stated, { algorithm, ratio, attained: true, ...model, lossless, fingerprint });
    checkData(certificate);
    if (rule && !rule.priced) reject(`${rule.name} is not a priced rule`);
    if (rule?.priced && fingerprintOf(rule.priced) !== fingerprint)
      reject(`it is not the price of ${rule.name}`);
    stated.matches = rule?.name;
  });
}

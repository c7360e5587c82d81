/** The kinds of certificate. Importing this loads no checker: each is loaded when a certificate of its kind is met. */

import { InputError } from '../../engine/errors.js';
import type { LongWork } from '../../engine/progress.js';
import type { Rule } from '../../engine/rule/rule.js';
import type { CertificateVerdict } from './verdict.js';

export interface CertificateKind {
  /** Those that can be read, in ascending order. Each has a frozen sample. */
  versions: readonly number[];
  /** What it holds of the one rule whose ratio it states. Absent where it states a bound on every algorithm. */
  holds?: string;
  /** With a rule, also checks that what the certificate holds is that rule's. */
  check(json: unknown, rule: Rule | undefined, work: LongWork): Promise<CertificateVerdict>;
}

const KINDS = {
  'edgeduel-proof': {
    versions: [1, 2, 3],
    holds: 'table',
    check: async (...given) => (await import('./proof.js')).verifyGrammar(...given),
  },
  'edgeduel-potentials': {
    versions: [1, 2],
    holds: 'table',
    check: async (...given) => (await import('./proof.js')).verifyPotentials(...given),
  },
  'edgeduel-price': {
    versions: [1],
    holds: 'price',
    check: async (json, rule) => (await import('./price.js')).verifyPrice(json, rule),
  },
  'edgeduel-tiered': {
    versions: [1],
    holds: 'list of rates',
    check: async (json, rule) => (await import('./tiered.js')).verifyTiered(json, rule),
  },
  'edgeduel-bound': {
    versions: [1, 2, 3],
    check: async (json) => (await import('./bound.js')).verifyBound(json),
  },
} satisfies Record<string, CertificateKind>;

export type CertificateFormat = keyof typeof KINDS;

export const CERTIFICATE_KINDS: Record<CertificateFormat, CertificateKind> = KINDS;

export function isCertificateFormat(format: unknown): format is CertificateFormat {
  return typeof format === 'string' && Object.hasOwn(KINDS, format);
}

/** The format of a certificate that this release can read, or why it is none. Throws for a version that is too new. */
export function recogniseCertificate(json: unknown): { format?: CertificateFormat; reason?: string } {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (!isCertificateFormat(format))
    return { reason: 'its format is not that of a certificate from prove or bound' };
  const { versions } = KINDS[format];
  if (versions.includes(version as number)) return { format };
  if (typeof version === 'number' && version > Math.max(...versions)) {
    throw new InputError(
      `the certificate has version ${version}, which is newer than this edgeduel reads (${versions.at(-1)}). Update edgeduel.`,
    );
  }
  return { format, reason: `it is malformed at version: expected ${versions.join(' or ')}` };
}

/** Checks a certificate of any kind, in exact arithmetic. */
export async function verifyCertificate(
  json: unknown,
  rule?: Rule,
  work: LongWork = {},
): Promise<CertificateVerdict & { format?: CertificateFormat }> {
  const { format, reason } = recogniseCertificate(json);
  if (!format) return { valid: false, reason };
  const verdict = reason ? { valid: false, reason } : await CERTIFICATE_KINDS[format].check(json, rule, work);
  return { ...verdict, format };
}

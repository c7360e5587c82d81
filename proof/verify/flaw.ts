/** How every checker says no. */

import type { z } from 'zod';
import type { CertificateVerdict, Statement } from './verdict.js';

/** Why a certificate proves nothing. */
export class Flaw extends Error {}

export function reject(reason: string): never {
  throw new Flaw(reason);
}

/** The format and the version are for kinds.ts to judge. */
export function parseCertificate<T>(json: unknown, schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  return reject(`it is malformed at ${path.join('.') || 'the top'}: ${message}`);
}

/** Runs a check, which enters in `stated` what the certificate states as soon as that is read, and then what it finds. */
export function verdictOf(check: (stated: Statement) => void): CertificateVerdict {
  const stated: Statement = {};
  try {
    check(stated);
    return { valid: true, ...stated };
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    return { valid: false, reason: error.message, ...stated };
  }
}

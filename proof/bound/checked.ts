import { verifyBound } from '../verify/bound.js';
import type { BoundCertificate } from '../verify/bound-format.js';

/** No bound is reported before the checker has accepted it. */
export function checked(certificate: BoundCertificate): BoundCertificate {
  const { valid, reason } = verifyBound(certificate);
  if (!valid) throw new Error(`the checker refuses a bound that was just found: ${reason}`);
  return certificate;
}

/** What every checker answers. */
import type { Scope } from '../../engine/verdict/scope.js';

/** Beside `valid`, what the certificate states, as far as it can be read. */
export interface CertificateVerdict extends Partial<Scope> {
  valid: boolean;
  ratio?: string;
  /** What potentials prove, in place of `ratio`. */
  atLeast?: string;
  /** Of a tiered rule: how far below `atLeast` floating point may take the code as it runs. */
  lossInDoubles?: string;
  /** Why it is not valid. */
  reason?: string;
  /** Of a proof: the name that it gives its rule. Only `matches` is checked. */
  algorithm?: string;
  /** Of a proof: with `algorithm` given, that rule's name once the table is found to be its own. */
  matches?: string;
  /** Of a proof: whether a finite instance has exactly the ratio. */
  attained?: boolean;
  /** Of a proof: the SHA-256 of its table. */
  fingerprint?: string;
  /** Whether rounding is sure to be lossless, where the certificate says. */
  lossless?: boolean;
  /** Of a bound: the largest instance that it needs. */
  maxEdges?: number;
  /** Of a bound, that it binds only shares in multiples of 1/denominator. Of a proof, that its rule's are rounded down to them. */
  denominator?: number;
  /** Of a bound, that it binds only ordinal algorithms. */
  ordinal?: boolean;
  interrupted?: true;
}

export type Statement = Omit<CertificateVerdict, 'valid'>;

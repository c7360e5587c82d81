import { loadRule, type RuleOptions } from '../catalog/load-rule.js';
import { InputError, messageOf } from '../engine/errors.js';
import { INSTANCE_FORMAT } from '../engine/instance.js';
import type { GraphClass } from '../engine/model.js';
import type { LongWork } from '../engine/progress.js';
import { readBytes } from '../formats/files.js';
import { auditRule } from './audit-rule.js';
import { checkOptions } from './options.js';

export interface VerifyOptions extends Partial<Omit<RuleOptions, 'disposal'>>, LongWork {
  /** The path of a certificate from `prove` or `bound`. */
  file?: string;
  /** In place of `file`, the certificate as parsed JSON. */
  certificate?: unknown;
}

/** Beside `valid`, what the certificate states, as far as it can be read. */
export interface VerifyResult {
  valid: boolean;
  format?: 'edgeduel-proof' | 'edgeduel-bound';
  ratio?: string;
  /** Why it is not valid. */
  reason?: string;
  graph?: GraphClass;
  weights?: string[];
  maxDegree?: number;
  disposal?: boolean;
  /** Of a proof: the name that it gives its rule. Only `matches` is checked. */
  algorithm?: string;
  /** Of a proof: with `algorithm` given, that rule's name once the table is found to be its own. */
  matches?: string;
  /** Of a proof: whether a finite instance has exactly the ratio. */
  attained?: boolean;
  /** Of a proof: the SHA-256 of its table. */
  fingerprint?: string;
  /** Of a bound: the largest instance that it needs. */
  maxEdges?: number;
  /** Of a bound that binds only shares in multiples of 1/denominator. */
  denominator?: number;
  interrupted?: true;
}

/**
 * Checks a certificate in exact arithmetic. With `algorithm`, it also checks that a proof's table is that rule's.
 * A damaged certificate is not valid; one of a newer version is refused with an InputError.
 */
export async function verify(options: VerifyOptions): Promise<VerifyResult> {
  checkOptions('verify', options, ['file', 'certificate', 'algorithm', 'params']);
  const { file, algorithm, params = {} } = options;
  if ((file === undefined) === (options.certificate === undefined))
    throw new InputError('verify needs either a file or a certificate.');
  if (algorithm === undefined && Object.keys(params).length > 0)
    throw new InputError('--param sets a parameter of a rule. Give --algorithm too.');
  const loaded = algorithm === undefined ? undefined : await loadRule({ algorithm, params });
  const bytes = file === undefined ? undefined : readBytes(file);
  let json = options.certificate;
  try {
    if (bytes) json = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    return { valid: false, reason: `it is not JSON (${messageOf(error)})` };
  }

  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  const origin = file ?? 'this';
  if (format === 'edgeduel-proof') {
    const { verifyProof } = await import('../proof/verify/proof.js');
    const verdict = await verifyProof(json, loaded?.rule, options);
    auditRule(loaded);
    return { ...verdict, format };
  }
  if (format === 'edgeduel-bound') {
    if (loaded) throw new InputError(`${origin} is a bound on every algorithm. Leave out --algorithm.`);
    const { verifyBound } = await import('../proof/verify/bound.js');
    const { BOUND_VERSION } = await import('../proof/verify/bound-format.js');
    try {
      return { ...(await verifyBound(json)), format };
    } catch (error) {
      if (!(error instanceof InputError) || (typeof version === 'number' && version > BOUND_VERSION))
        throw error;
      return { valid: false, reason: error.message.replace(/\.$/, ''), format };
    }
  }
  if (format === INSTANCE_FORMAT)
    throw new InputError(`${origin} is an instance, not a certificate. Replay it with "edgeduel check".`);
  return { valid: false, reason: 'its format is neither "edgeduel-proof" nor "edgeduel-bound"' };
}

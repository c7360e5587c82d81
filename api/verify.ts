import { type LoadedRule, loadRule, type RuleOptions } from '../catalog/load-rule.js';
import { InputError } from '../engine/errors.js';
import { INSTANCE_FORMAT } from '../engine/instance.js';
import { parseWeights } from '../engine/model.js';
import type { LongWork } from '../engine/progress.js';
import { type Scope, scopeOf } from '../engine/scope.js';
import { auditRule } from './audit-rule.js';
import { checkOptions } from './options.js';
import { readCertificate } from './read-certificate.js';

export interface VerifyOptions extends Partial<Omit<RuleOptions, 'disposal' | 'denominator'>>, LongWork {
  /** The path of a certificate from `prove` or `bound`. */
  file?: string;
  /** In place of `file`, the certificate as parsed JSON. */
  certificate?: unknown;
}

/** Beside `valid`, what the certificate states, as far as it can be read. */
export interface VerifyResult extends Partial<Scope> {
  valid: boolean;
  format?: 'edgeduel-proof' | 'edgeduel-potentials' | 'edgeduel-price' | 'edgeduel-bound';
  ratio?: string;
  /** What potentials prove, in place of `ratio`. */
  atLeast?: string;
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
  /** Of a price: whether rounding is sure to be lossless. */
  lossless?: boolean;
  /** Of a bound: the largest instance that it needs. */
  maxEdges?: number;
  /** Of a bound, that it binds only shares in multiples of 1/denominator. Of a proof, that its rule's are rounded down to them. */
  denominator?: number;
  interrupted?: true;
}

/** Only the rule can tell whether a proof covers all that it is meant for. */
function withScope(result: VerifyResult, loaded: LoadedRule | undefined): VerifyResult {
  const { valid, graph, weights, maxDegree } = result;
  if (!valid || !graph || !loaded) return result;
  const { narrowed, leftOut } = scopeOf(loaded.rule, { graph, weights: parseWeights(weights), maxDegree });
  return leftOut ? { ...result, narrowed, leftOut } : result;
}

/**
 * Checks a certificate in exact arithmetic. With `algorithm`, it also checks that a proof's table is that rule's.
 * A damaged certificate is not valid; one of a newer version is refused with an InputError.
 */
export async function verify(options: VerifyOptions): Promise<VerifyResult> {
  checkOptions('verify', options, ['file', 'certificate', 'algorithm', 'params']);
  const { file, algorithm, params = {}, onWarning } = options;
  if ((file === undefined) === (options.certificate === undefined))
    throw new InputError('verify needs either a file or a certificate.');
  if (algorithm === undefined && Object.keys(params).length > 0)
    throw new InputError('--param sets a parameter of a rule. Give --algorithm too.');
  const loaded = algorithm === undefined ? undefined : await loadRule({ algorithm, params, onWarning });
  const read = file === undefined ? { json: options.certificate } : readCertificate(file);
  if ('reason' in read) return { valid: false, reason: read.reason };

  const { json } = read;
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  const origin = file ?? 'this';
  if (format === 'edgeduel-proof' || format === 'edgeduel-potentials') {
    const { verifyProof } = await import('../proof/verify/proof.js');
    const verdict = await verifyProof(json, loaded?.rule, options);
    await auditRule(loaded);
    return withScope({ ...verdict, format }, loaded);
  }
  if (format === 'edgeduel-price') {
    const { verifyPrice } = await import('../proof/verify/price.js');
    return withScope({ ...verifyPrice(json, loaded?.rule), format }, loaded);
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
  return { valid: false, reason: 'its format is not that of a certificate from prove or bound' };
}

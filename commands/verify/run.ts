import { auditRule } from '../../catalog/audit-rule.js';
import type { LoadedRule } from '../../catalog/load-rule.js';
import { InputError } from '../../engine/errors.js';
import { INSTANCE_FORMAT } from '../../engine/game/instance.js';
import { checkIndependent, parseWeights } from '../../engine/game/model.js';
import { Fraction } from '../../engine/rational.js';
import { overriding } from '../../engine/rule/prepare.js';
import { scopeOf } from '../../engine/verdict/scope.js';
import { readCertificate } from '../../formats/read-certificate.js';
import { CERTIFICATE_KINDS, isCertificateFormat, verifyCertificate } from '../../proof/verify/kinds.js';
import { checkOptions } from '../options.js';
import { COMMAND, type VerifyOptions, type VerifyResult } from './command.js';

/** Only the rule can tell whether a proof covers all that it is meant for, and whether rounding has changed it. */
async function withRule(result: VerifyResult, { rule }: LoadedRule): Promise<VerifyResult> {
  const { valid, format, graph, maxDegree = Infinity, grid, denominator, atLeast = result.ratio } = result;
  if (!valid || !graph) return result;
  checkIndependent(rule, graph);
  const isAny = result.weights?.[0] === 'any';
  const model = { graph, weights: parseWeights(isAny ? undefined : result.weights), maxDegree };
  const { narrowed, leftOut } = scopeOf(rule, isAny ? { ...model, weights: 'any' } : model);
  const scoped = leftOut ? { ...result, narrowed, leftOut } : result;
  if (!rule.real || (!grid && !denominator)) return scoped;
  const rounded = denominator ? overriding(rule, { real: 'floor', denominator }) : rule;
  const { differencesOf } = await import('../../engine/verdict/unrounded.js');
  const claim = atLeast === undefined ? undefined : new Fraction(atLeast);
  const { illegal, roundedOnly } = differencesOf(rounded, { graph, claim, model });
  if (illegal)
    return {
      valid: false,
      format,
      reason: `its table is that of ${rule.name} only once that is rounded: ${illegal}`,
    };
  return roundedOnly ? { ...scoped, roundedOnly } : scoped;
}

/**
 * Checks a certificate in exact arithmetic. With `algorithm`, it also checks that a proof's table is that rule's.
 * A damaged certificate is not valid; one of a newer version is refused with an InputError.
 *
 * @example
 * await prove({ algorithm: 'tree-thirds', out: 'proof.json' });
 * const result = await verify({ file: 'proof.json', algorithm: 'tree-thirds' });
 * result.valid; // true
 */
export async function verify(options: VerifyOptions): Promise<VerifyResult> {
  checkOptions(COMMAND, options);
  const { file, algorithm, params = {}, onWarning } = options;
  if ((file === undefined) === (options.certificate === undefined))
    throw new InputError('verify needs either a file or a certificate.');
  if (algorithm === undefined && Object.keys(params).length > 0)
    throw new InputError('--param sets a parameter of a rule. Give --algorithm too.');
  const loaded =
    algorithm === undefined
      ? undefined
      : await (await import('../../catalog/load-rule.js')).loadRule({ algorithm, params, onWarning });
  const read = file === undefined ? { json: options.certificate } : readCertificate(file);
  if ('reason' in read) return { valid: false, reason: read.reason };

  const { format } = (read.json ?? {}) as { format?: unknown };
  const origin = file ?? 'this';
  if (format === INSTANCE_FORMAT)
    throw new InputError(`${origin} is an instance, not a certificate. Replay it with "edgeduel check".`);
  if (loaded && isCertificateFormat(format) && !CERTIFICATE_KINDS[format].holds)
    throw new InputError(`${origin} is a bound on every algorithm. Leave out --algorithm.`);
  const verdict = await verifyCertificate(read.json, loaded?.rule, options);
  const result = loaded ? await withRule(verdict, loaded) : verdict;
  await auditRule(loaded);
  return result;
}

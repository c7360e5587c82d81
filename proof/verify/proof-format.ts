/** What a certificate from `prove` holds. docs/prove.md explains each field. */
import { z } from 'zod';
import { InputError } from '../../engine/errors.js';

/** Why a certificate proves nothing. */
export class ProofFlaw extends Error {}

export function reject(reason: string): never {
  throw new ProofFlaw(reason);
}

export function entry<T>(list: readonly T[], index: number, what: string): T {
  return list[index] ?? reject(`there is no ${what} ${index}`);
}

export const index = z.int().nonnegative();
export const fraction = z.string().regex(/^\d+(\/[1-9]\d*)?$/, 'expected a fraction such as "2/3"');
const state = z.unknown().optional();

/** The model and the parts of the rule's table, which both kinds of proof hold alike. */
export const common = z.object({
  algorithm: z.string(),
  graph: z.enum(['tree', 'forest', 'general']),
  weights: z.array(fraction).min(1),
  maxDegree: z.int().positive().optional(),
  disposal: z.boolean(),
  denominator: z.int().positive().max(1e9),
  sees: z.enum(['marked', 'load']).optional(),
  real: z.enum(['fine', 'floor']).optional(),
  labels: z.array(z.object({ share: index, weight: index, state })),
  views: z.array(
    z.object({ state, edges: z.array(index), parent: index.optional(), hidden: index.optional() }),
  ),
  outcomes: z.array(z.object({ state, edges: z.array(index) })),
});

export const grammarSchema = common.extend({
  version: z.literal([1, 2]),
  ratio: fraction,
  attained: z.boolean(),
  graph: z.enum(['tree', 'forest']),
  fingerprint: z.string(),
  transitions: z.array(z.tuple([index, index, index, index, index])),
  potentials: z.record(z.string(), z.string().regex(/^-?\d+$/, 'expected a whole number')),
  witness: z.object({
    steps: z.array(z.object({ symbol: z.string(), body: z.array(index) })).min(1),
    pump: z.object({ inner: index, outer: index }).optional(),
  }),
});

export type Common = z.infer<typeof common>;
export type Certificate = z.infer<typeof grammarSchema>;

export function parseCertificate<T>(json: unknown, schema: z.ZodType<T>, newest: number): T {
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > newest) {
    throw new InputError(
      `the certificate has version ${version}, which is newer than this edgeduel reads (${newest}). Update edgeduel.`,
    );
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  return reject(`it is malformed at ${path.join('.') || 'the top'}: ${message}`);
}

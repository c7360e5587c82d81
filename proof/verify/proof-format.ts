/** What a certificate from `prove` holds. docs/prove.md explains each field. */
import { z } from 'zod';
import { InputError } from '../../engine/errors.js';

const VERSION = 1;

/** Why a certificate proves nothing. */
export class ProofFlaw extends Error {}

export function reject(reason: string): never {
  throw new ProofFlaw(reason);
}

export function entry<T>(list: readonly T[], index: number, what: string): T {
  return list[index] ?? reject(`there is no ${what} ${index}`);
}

const index = z.int().nonnegative();
const state = z.unknown().optional();
const fraction = z.string().regex(/^\d+(\/[1-9]\d*)?$/, 'expected a fraction such as "2/3"');

const schema = z.object({
  version: z.literal(VERSION),
  algorithm: z.string(),
  ratio: fraction,
  attained: z.boolean(),
  graph: z.enum(['tree', 'forest']),
  weights: z.array(fraction).min(1),
  maxDegree: z.int().positive().optional(),
  disposal: z.boolean(),
  denominator: z.int().positive().max(1e9),
  sees: z.literal('marked').optional(),
  fingerprint: z.string(),
  labels: z.array(z.object({ share: index, weight: index, state })),
  views: z.array(
    z.object({ state, edges: z.array(index), parent: index.optional(), hidden: index.optional() }),
  ),
  outcomes: z.array(z.object({ state, edges: z.array(index) })),
  transitions: z.array(z.tuple([index, index, index, index, index])),
  potentials: z.record(z.string(), z.string().regex(/^-?\d+$/, 'expected a whole number')),
  witness: z.object({
    steps: z.array(z.object({ symbol: z.string(), body: z.array(index) })).min(1),
    pump: z.object({ inner: index, outer: index }).optional(),
  }),
});

export type Certificate = z.infer<typeof schema>;

export function parseCertificate(json: unknown): Certificate {
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `the certificate has version ${version}, which is newer than this edgeduel reads (${VERSION}). Update edgeduel.`,
    );
  }
  const { data, error } = schema.safeParse(json);
  return (
    data ??
    reject(`it is malformed at ${error.issues[0].path.join('.') || 'the top'}: ${error.issues[0].message}`)
  );
}

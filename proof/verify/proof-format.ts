/** What a certificate from `prove` holds. docs/internals/formats.md explains each field. */
import { z } from 'zod';
import { classOf, GRAPH_CLASSES, type GraphClass } from '../../engine/game/graph-class.js';
import { reject } from './flaw.js';

export function entry<T>(list: readonly T[], index: number, what: string): T {
  return list[index] ?? reject(`there is no ${what} ${index}`);
}

export const index = z.int().nonnegative();
export const fraction = z.string().regex(/^\d+(\/[1-9]\d*)?$/, 'expected a fraction such as "2/3"');
const state = z.unknown().optional();

/** The model and the parts of the rule's table, which both kinds of proof hold alike. */
export const common = z.object({
  algorithm: z.string(),
  graph: z.enum(GRAPH_CLASSES),
  weights: z.array(fraction.or(z.literal('any'))).min(1),
  maxDegree: z.int().positive().optional(),
  disposal: z.boolean(),
  denominator: z.int().positive().max(1e9),
  sees: z.enum(['marked', 'load']).optional(),
  real: z.enum(['fine', 'floor']).optional(),
  lossless: z.literal(true).optional(),
  labels: z.array(z.object({ share: index, weight: index, state })),
  views: z.array(
    z.object({
      state,
      edges: z.array(index),
      parent: index.optional(),
      hidden: index.optional(),
      ranks: z.array(index).optional(),
      hadHeavy: z.literal(true).optional(),
    }),
  ),
  outcomes: z.array(z.object({ state, edges: z.array(index) })),
});

/** The grammar derives all growing trees or all forests. In any other class it would miss plays, or its witness might be none. */
function hasGrammar(graph: GraphClass): boolean {
  return classOf(graph).isOneTree || (classOf(graph).contains('forest') && !classOf(graph).hasCycles);
}

export const grammarSchema = common.extend({
  ratio: fraction,
  attained: z.boolean(),
  graph: z.enum(GRAPH_CLASSES.filter(hasGrammar)),
  fingerprint: z.string(),
  transitions: z.array(z.tuple([index, index, index, index, index, index.optional()])),
  potentials: z.record(z.string(), z.string().regex(/^-?\d+$/, 'expected a whole number')),
  witness: z.object({
    steps: z.array(z.object({ symbol: z.string(), body: z.array(index) })).min(1),
    pump: z.object({ inner: index, outer: index }).optional(),
  }),
});

export type Common = z.infer<typeof common>;
export type StatedView = Common['views'][number];
export type GrammarCertificate = z.infer<typeof grammarSchema>;

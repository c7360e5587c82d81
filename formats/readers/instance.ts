/** A saved instance. Unlike a graph from elsewhere, it is held to its schema. */
import { z } from 'zod/mini';
import { CLASS_CHOICES, GRAPH_CLASSES } from '../../engine/game/graph-class.js';
import { INSTANCE_FORMAT, INSTANCE_VERSION, isVertexName } from '../../engine/game/instance.js';
import { ONE, show, tryRational, ZERO } from '../../engine/rational.js';
import { didYouMean } from '../../engine/suggest.js';
import type { JsonObject } from '../parse-json.js';
import { quote, type Reading } from '../reading.js';

const FROM_ONE = 'must be a whole number from 1';
const GRID = 'must be a whole number from 1 to 1,000,000,000';
const RATIO = 'must be a fraction from 0 to 1, such as "2/3"';
const ALGORITHM = 'must be a built-in name or the path of a rule file';

function isRatio(written: string | number): boolean {
  const ratio = tryRational(written);
  return ratio ? ratio.gte(ZERO) && ratio.lte(ONE) : false;
}

const EXPECTATION_KEYS = {
  algorithm: z.string(ALGORITHM).check(z.minLength(1, ALGORITHM)),
  object: z.optional(z.boolean('must be true or false')),
  params: z.optional(
    z.record(
      z.string(),
      z.union([z.string(), z.number(), z.boolean()], 'must be text, a number, true or false'),
      'must be an object of names and values',
    ),
  ),
  disposal: z.optional(z.boolean('must be true or false')),
  denominator: z.optional(z.int(GRID).check(z.minimum(1, GRID), z.maximum(1e9, GRID))),
  ratio: z.optional(
    z.pipe(
      z.union([z.string(), z.number()], RATIO).check(z.refine(isRatio, RATIO)),
      z.transform((written) => show(tryRational(written) ?? ZERO)),
    ),
  ),
  illegalAt: z.optional(z.int(FROM_ONE).check(z.minimum(1, FROM_ONE))),
};

const INSTANCE_KEYS = {
  format: z.literal(INSTANCE_FORMAT, `must be "${INSTANCE_FORMAT}"`),
  version: z.int(FROM_ONE).check(z.minimum(1, FROM_ONE)),
  graph: z.optional(z.enum(GRAPH_CLASSES, `must be ${CLASS_CHOICES}`)),
  // There may be a million edges, so they are checked in a plain loop.
  edges: z.custom<unknown[]>(Array.isArray, 'must be a list, such as [[0, 1], [1, 2]]'),
  expect: z.optional(
    z.array(
      z
        .strictObject(EXPECTATION_KEYS, 'must be an object with "algorithm" and "ratio"')
        .check(
          z.refine(
            ({ ratio, illegalAt }) => ratio === undefined || illegalAt === undefined,
            'must have "ratio" or "illegalAt", not both',
          ),
        ),
      'must be a list',
    ),
  ),
};

function explain(issue: z.core.$ZodIssue): string {
  const path = z.core.toDotPath(issue.path);
  if (issue.code !== 'unrecognized_keys') return `${path} ${issue.message}.`;
  const known = Object.keys(EXPECTATION_KEYS);
  const [key] = issue.keys;
  return `${path} has the unknown key ${quote(key)}. Use ${known.join(', ')}.${didYouMean(key, known)}`;
}

export function readInstance(json: JsonObject, reading: Reading): void {
  // A newer version may differ in any way, so this comes before the schema.
  if (json.format === INSTANCE_FORMAT && Number(json.version) > INSTANCE_VERSION) {
    throw reading.error(
      `the instance has version ${json.version}, which is newer than this edgeduel reads (${INSTANCE_VERSION}). Upgrade edgeduel.`,
    );
  }
  const parsed = z.object(INSTANCE_KEYS).safeParse(json);
  if (!parsed.success)
    throw reading.error(`this is not a valid instance: ${explain(parsed.error.issues[0])}`);
  const known = Object.keys(INSTANCE_KEYS);
  for (const key of Object.keys(json)) {
    if (!known.includes(key)) reading.warn(`the key ${quote(key)} is ignored.${didYouMean(key, known)}`);
  }

  const { graph, edges, expect } = parsed.data;
  reading.unit = 'edge';
  reading.isInstance = true;
  reading.stated = { graph, expect };
  reading.checkSize(edges.length);
  for (const [index, edge] of edges.entries()) {
    if (!Array.isArray(edge) || edge.length < 2 || edge.length > 3 || !edge.every(isVertexName)) {
      throw reading.error(
        'this is no edge. Write [u, v] or [u, v, weight], in numbers or strings.',
        index + 1,
      );
    }
    reading.add(edge[0], edge[1], String(edge[2] ?? 1), index + 1);
  }
}

/** What a certificate from `bound` holds. docs/internals/bounds.md gives the argument that makes it a proof. */
import { z } from 'zod';
import { GRAPH_CLASSES, type GraphClass } from '../../engine/game/graph-class.js';
import type { EdgeJson, VertexName } from '../../engine/game/instance.js';
import { tryRational } from '../../engine/rational.js';
import { parseCertificate, reject } from './flaw.js';

/** Families and strategies are written in version 1, which every release reads. This one added `lines`. */
export const LINES_VERSION = 2;
/** This one added `stages`, `ordinal` and any weights. */
export const STAGES_VERSION = 3;

/** The most edges in one instance of a bound. */
export const MAX_BOUND_EDGES = 1000;
export const MAX_DENOMINATOR = 1000;

/** The game in which a bound holds. */
export interface BoundModel {
  graph: GraphClass;
  disposal: boolean;
  /** The menu, or `['any']`. */
  weights: string[];
  maxDegree?: number;
  maxEdges?: number;
  /** Where present, the bound binds only algorithms whose shares are multiples of 1/denominator. */
  denominator?: number;
  /** Where true, the bound binds only algorithms that do no more with weights than compare them. */
  ordinal?: boolean;
}

export const hasAnyWeights = ({ weights }: Pick<BoundModel, 'weights'>): boolean => weights.join() === 'any';

/** One instance of a family, with the multipliers of the inequalities that hold once it has arrived. */
export interface FamilyInstance {
  /** The index of an earlier instance, whose edges arrive before these. */
  extends?: number;
  edges: EdgeJson[];
  /** Of the inequality ALG ≥ ratio × OPT. */
  multiplier?: string;
  /** Of the inequality load ≤ 1, at each of these vertices. */
  loads?: [vertex: VertexName, multiplier: string][];
}

/** A position, and the edge that the adversary reveals there. */
export interface StrategyMove {
  edges: EdgeJson[];
  /** In units of 1/denominator. */
  shares: number[];
  next: EdgeJson;
}

/** A line below G(l), the most c·OPT − ALG that the adversary can force at a vertex of load l. */
export interface BoundLine {
  /** Stop; hang one leaf; assume this slope with some intercept p; or hang a leaf and play on by two earlier lines. */
  from: 'stop' | 'leaf' | 'start' | [leaf: number, old: number];
  slope: string;
  /** The coefficients of 1, c and p. */
  intercept: string[];
}

/** A way to end a stage: play on below some leaves, and put the best matching of the other edges into M. */
export interface StageEnding {
  multiplier: string;
  /** Each leaf, with the index of the stage that is played below it. */
  exits?: [leaf: VertexName, stage: number][];
}

export interface StageInstance extends Omit<FamilyInstance, 'multiplier'> {
  endings?: StageEnding[];
  /** Of the inequality that the last edge has a share of at least the ratio. Only ordinal algorithms obey it. */
  newest?: string;
}

/** A family that grows below vertex 0, and may go on with other stages or with itself. */
export interface BoundStage {
  /** The edge above vertex 0, and the part of its worth that the stage wins back. Absent in one that opens the game. */
  entry?: { weight: string; slope: string };
  instances: StageInstance[];
}

export interface BoundCertificate extends BoundModel {
  format: 'edgeduel-bound';
  version: number;
  ratio: string;
  /** A family. */
  instances?: FamilyInstance[];
  /** Present with a denominator. */
  strategy?: StrategyMove[];
  /** Present for a bound over all sizes, without disposal. */
  lines?: BoundLine[];
  /** Present for a bound over all sizes, with disposal. */
  stages?: BoundStage[];
}

const isRational = (value: string | number): boolean => tryRational(value) !== undefined;
const rational = z.string().refine(isRational, 'expected a fraction such as "2/3"');
const vertex = z.union([z.int(), z.string()]);
const weight = z.union([z.int(), rational]);
const edge = z.union([z.tuple([vertex, vertex]), z.tuple([vertex, vertex, weight])]);
const instance = z.object({
  extends: z.int().optional(),
  edges: z.array(edge),
  loads: z.array(z.tuple([vertex, rational])).optional(),
});
const ending = z.object({ multiplier: rational, exits: z.array(z.tuple([vertex, z.int()])).optional() });
const stage = z.object({
  entry: z.object({ weight: rational, slope: rational }).optional(),
  instances: z.array(instance.extend({ endings: z.array(ending).optional(), newest: rational.optional() })),
});

const schema = z.object({
  format: z.literal('edgeduel-bound'),
  version: z.int(),
  ratio: rational,
  graph: z.enum(GRAPH_CLASSES),
  disposal: z.boolean(),
  weights: z.array(
    z.string().refine((text) => text === 'any' || isRational(text), 'expected a fraction such as "2/3"'),
  ),
  ordinal: z.boolean().optional(),
  maxDegree: z.int().positive().optional(),
  maxEdges: z.int().positive().optional(),
  denominator: z.int().positive().max(MAX_DENOMINATOR).optional(),
  instances: z.array(instance.extend({ multiplier: rational.optional() })).optional(),
  stages: z.array(stage).optional(),
  strategy: z.array(z.object({ edges: z.array(edge), shares: z.array(z.int()), next: edge })).optional(),
  lines: z
    .array(
      z.object({
        from: z.union([z.enum(['stop', 'leaf', 'start']), z.tuple([z.int(), z.int()])]),
        slope: rational,
        intercept: z.array(rational).length(3),
      }),
    )
    .optional(),
});

export function parseBoundCertificate(json: unknown): BoundCertificate {
  const data = parseCertificate(json, schema);
  const proofs = [data.instances, data.strategy, data.lines, data.stages].filter(Boolean);
  if (proofs.length !== 1 || (data.strategy === undefined) !== (data.denominator === undefined))
    reject('it must hold either instances, or a denominator and a strategy, or lines, or stages');
  if (data.lines && data.version < LINES_VERSION) reject(`version ${data.version} has no lines`);
  if (data.stages && data.version < STAGES_VERSION) reject(`version ${data.version} has no stages`);
  if (data.weights.includes('any') && !(data.stages && hasAnyWeights(data)))
    reject('it is malformed at weights: "any" stands alone, and only with stages');
  return data as BoundCertificate;
}

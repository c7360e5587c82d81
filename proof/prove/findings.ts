/** What a method of proof is asked, and what it finds. */
import { type Instance, toArrivals } from '../../engine/game/instance.js';
import type { Illegal } from '../../engine/game/referee.js';
import { shapeOf } from '../../engine/game/shape.js';
import type { Pace } from '../../engine/pace.js';
import type { Fraction } from '../../engine/rational.js';
import type { Unroundable } from '../../engine/rounding/rounding.js';
import type { Rule } from '../../engine/rule/rule.js';
import type { Verdict } from '../../engine/verdict/verdict.js';
import type { Batch } from '../potentials/batch.js';
import type { Solved } from '../potentials/find-potentials.js';
import type { ProofCertificate } from './certificate.js';
import type { IndexedFamily } from './family.js';
import type { Grammar } from './grammar.js';
import type { ProofModel } from './proof-automaton.js';
import type { Pattern, Repeated, ScoredInstance } from './replayed.js';

export type Method = 'grammar' | 'potentials';

export const NO_STATS = { views: 0, transitions: 0, symbols: 0, productions: 0 };

export interface ProofTask {
  rule: Rule;
  model: ProofModel;
  claim?: Fraction;
  maxEdges?: number;
  maxSymbols: number;
  pace: Pace;
}

/** What a pattern or a batch gives on request. It is no part of a result. */
export interface Repeatable {
  /** Undefined where no form with one index is found. */
  indexed(): Promise<IndexedFamily | undefined>;
  /** `checkSize` is told the edges of the fixed part and of a repeat before any are built. A batch needs its indices. */
  repeated(
    repeats: number,
    checkSize: (fixed: number, each: number) => void,
    pace: Pace,
  ): Promise<Repeated | undefined>;
}

export interface Findings {
  method: Method | 'price' | 'tiered';
  /** On the claim, at every size. `unrefuted` where it lies between `atLeast` and `atMost`. */
  verdict: Verdict;
  /** The infimum of ALG/OPT over all sizes. Absent unless it is known. */
  ratio?: string;
  /** Whether some finite instance has exactly that ratio. Potentials, and a proof for all weights, may leave that open. */
  attained?: boolean;
  /** What the certificate proves at every size. */
  atLeast?: string;
  /** Of a tiered rule: how far below `atLeast` floating point may take the code as it runs. */
  lossInDoubles?: string;
  /** A value that the infimum does not pass: the ratio of `instance`, `pattern` or `batch`. */
  atMost?: string;
  /** An instance that draws the illegal move, or attains the ratio, or lies below a refuted claim, or is the worst found. */
  instance?: Instance;
  /** The referee's ratio on `instance`, unless it is illegal. */
  instanceRatio?: string;
  illegal?: Illegal;
  /** Where the ratio is not attained, instances that approach it. */
  pattern?: Pattern;
  /** On graphs with cycles, arrivals that can be repeated for ever. */
  batch?: Batch;
  /** Of `pattern`, or else of `batch`. */
  repeatable?: Repeatable;
  /** How many repeats of the pattern are enough to go below a refuted claim. */
  repeats?: string;
  /** With `maxEdges`, the worst instance up to that size, unless an illegal one may be as small. */
  worst?: ScoredInstance & { maxEdges: number };
  /** Whether a randomised algorithm matches each edge with the probability of its share. Absent where that is not known. */
  lossless?: boolean;
  /** An instance whose last arrival cannot be rounded. */
  unroundable?: Unroundable & { instance: Instance };
  stats: { views: number; transitions: number; symbols: number; productions: number; ends?: number };
  interrupted?: true;
}

export interface Proof {
  findings: Findings;
  /** What the certificate covers. It may lack a high limit on degrees that was asked for. */
  model: ProofModel;
  /** Builds the certificate. Present whenever `findings.atLeast` is. */
  certificate?: () => ProofCertificate;
  /** What the certificate is made from: one of these two. */
  grammar?: Grammar;
  potentials?: Solved;
  /** A degree that the instances of the pattern or the batch need not pass, however often it is repeated. */
  degree?: number;
}

export function newProof({ claim, model }: ProofTask, method: Method): Proof {
  const stats = { ...NO_STATS };
  return { model, findings: { method, verdict: claim ? 'unrefuted' : 'unjudged', stats } };
}

export function largestDegree(instance: Instance | undefined): number {
  return shapeOf(toArrivals(instance?.edges ?? [])).largestDegree;
}

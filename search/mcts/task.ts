/** What passes between the coordinator of an MCTS run and its workers. All of it is plain JSON. */
import { Fraction } from '../../engine/rational.js';
import type { Task } from '../plan.js';
import { type Line, sizeOf } from './line.js';
import type { BatchProgram } from './program.js';

/** A task ends at whichever it reaches first: steps of search, or of learning a local rule. See position.ts. */
export const TASK_STEPS = 10e6;
export const TASK_LEARNING = 20e6;

/** With any weights, ever lighter edges would lower the ratio without end. A record must gain this much, or be shorter. */
export const LEAST_GAIN = 1e-6;

/** An instance to start from. Its vertices count from 0, and its weights need not be on the menu. */
export type KnownInstance = [u: number, v: number, weight: number][];

export interface ScoredProgram {
  program: BatchProgram;
  /** The limit on edges that it was built for. */
  horizon: number;
  ratio: number;
}

/** A legal instance with its exact ratio. */
interface ScoredLine {
  line: Line;
  ratio: string;
}

/** The best that is known. */
export interface Records {
  worst?: ScoredLine;
  /** The shortest instance whose last edge draws an illegal response. */
  fault?: Line;
}

/** A position worth going back to, and the vertex that makes it so. */
export interface StoredLandmark {
  /** A hash of the view. Unless `isSized`, it is even for the shortest way there and odd for the cheapest. */
  key: number;
  /** True where it is kept as one of the best of its size, false where it is kept for showing a view. */
  isSized: boolean;
  line: Line;
  focus: number;
  alg: number;
  opt: number;
}

interface NumberedTask extends Task {
  index: number;
  seed: number;
  /** Chooses the random numbers, with the seed. Where a checkpoint lacks it, the index does. */
  stream?: number;
  /** The most iterations. A smaller number cuts the same run shorter, and changes nothing before the cut. */
  iterations: number;
  records: Records;
}

export interface BatchTask extends NumberedTask {
  kind: 'batches';
  programs: ScoredProgram[];
  /** If there are any, the task plays these and no programs. */
  known?: KnownInstance[];
}

export interface PlayoutTask extends NumberedTask {
  kind: 'playouts';
  /** The most edges, where that is less than the space allows. */
  limit?: number;
  /** The landmarks to start from. Checkpoints hold them under this key. */
  postcards: StoredLandmark[];
}

export interface PlayoutResult {
  iterations: number;
  /** Each new record, with the iteration that set it, counted from 1. */
  finds: (Records & { iteration: number })[];
  /** The landmarks that it found or bettered. */
  postcards: StoredLandmark[];
  /** Likewise the programs. */
  programs?: ScoredProgram[];
  /** That of its task. */
  limit?: number;
}

/** Shrinking, part of the way through. */
export interface Shrinking extends Records {
  /** How many edges in a row have proved necessary. */
  kept: number;
  /** The next edge to try without, counted back from the last. */
  cursor: number;
  /** How many tasks it has had. Checkpoints may lack it. */
  tasks?: number;
}

interface ShrinkTask extends Task {
  kind: 'shrink';
  /** Says which records are being shrunk. */
  recordTask: number;
  state: Shrinking;
}

export type MctsTask = PlayoutTask | BatchTask | ShrinkTask;
export type MctsResult = PlayoutResult | Shrinking;

/** A lower ratio, or the same with fewer edges. */
export function isWorse(scored: ScoredLine, than: ScoredLine | undefined): boolean {
  if (!than) return true;
  const order = new Fraction(scored.ratio).compare(new Fraction(than.ratio));
  return order < 0 || (order === 0 && sizeOf(scored.line) < sizeOf(than.line));
}

/** The better of each record. A tie goes to `known`. */
export function withFind(known: Records, { worst, fault }: Records): Records {
  return {
    ...known,
    ...(worst && isWorse(worst, known.worst) && { worst }),
    ...(fault && (!known.fault || fault.length < known.fault.length) && { fault }),
  };
}

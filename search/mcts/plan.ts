/**
 * The coordinator of MCTS. Tasks are numbered, and task k starts from the results of a fixed number of tasks before
 * it, merged in order. So a run is one sequence of iterations that the seed alone decides, and a budget only says
 * where that sequence is cut.
 */
import type { Progress } from '../../engine/progress.js';
import { Fraction, ONE, orDecimal } from '../../engine/rational.js';
import type { Best, Plan, PlanSettings } from '../plan.js';
import type { NumberedEdge, Space } from '../space.js';
import { type Archive, send, withLandmarks } from './archive.js';
import { withPrograms } from './batches.js';
import { fractionAt, hasAnyWeights, rungOf } from './ladder.js';
import { edgesIn, sizeOf } from './line.js';
import { barOf, dealKnown, GAIN, nextWork, SMALL, type TaskFindings } from './schedule.js';
import { isShrunk, shrink } from './shrink.js';
import {
  type BatchTask,
  type KnownInstance,
  type MctsResult,
  type MctsTask,
  type PlayoutResult,
  type PlayoutTask,
  type Records,
  type Shrinking,
  withFind,
} from './task.js';

/** The length of a run with no budget. Tasks are of about equal work, whatever the rule and the size. */
const DEFAULT_TASKS = 40;
/** After an illegal move, the run ends once this many tasks in a row have found none shorter. */
const PATIENCE = 16;
const STANDING = 2;
/** While the run goes on, a task of shrinking comes after this many others, or a large record would starve them. */
const TASKS_PER_SHRINK = 8;
const NO_LANDMARKS: Archive = { sized: [], views: [] };
/** The most work that shrinking may take when a run is cut short. */
const LAST_SHRINK_STEPS = 70e6;

/** How many tasks can be out at once. It starts small, since early tasks have the most to pass on. */
function windowAt(index: number): number {
  return Math.min(64, 6 + (index >> 3));
}

type SearchTask = PlayoutTask | BatchTask;

export interface MctsState extends TaskFindings {
  /** How many tasks have been made. */
  made: number;
  /** Those without a result. */
  open: SearchTask[];
  /** The results from task `merged` on, with null for those still to come. */
  results: (PlayoutResult | null)[];
  /** The tasks before this one are in the findings, from which new tasks start. */
  merged: number;
  /** The tasks before this one are in `iterations` and `records`, which is what the run reports. */
  counted: number;
  iterations: number;
  records: Records;
  /** The task that found the shortest illegal move. */
  faultTask: number;
  /** The task that last changed `records`, and how far they have been shrunk since. */
  recordTask: number;
  shrinking: Shrinking;
  /** Whether the playouts are over. */
  isOver: boolean;
}

export class MctsPlan implements Plan<MctsTask, MctsResult> {
  private readonly state: MctsState;
  /** Open tasks that no worker has. */
  private readonly waiting: SearchTask[];
  private readonly known: KnownInstance[][];
  private shrinkDueAt = 0;
  private isShrinkOut = false;
  private readonly maxIterations: number;
  private readonly maxTasks: number;

  constructor(
    private readonly space: Space,
    private readonly settings: PlanSettings,
    snapshot?: MctsState,
  ) {
    this.state = structuredClone(snapshot) ?? {
      made: 0,
      open: [],
      results: [],
      merged: 0,
      archive: NO_LANDMARKS,
      shared: {},
      counted: 0,
      iterations: 0,
      records: {},
      faultTask: 0,
      recordTask: 0,
      shrinking: { kept: 0, cursor: 0 },
      isOver: false,
    };
    this.waiting = [...this.state.open];
    this.known = dealKnown(space.spec, settings.known ?? []);
    this.maxIterations = settings.iterations ?? Number.MAX_SAFE_INTEGER;
    this.maxTasks =
      settings.iterations === undefined && settings.time === undefined ? DEFAULT_TASKS : Infinity;
  }

  get isDone(): boolean {
    return this.state.isOver && this.isShrinkOver;
  }

  /** A run with no budget is to be short, and shrinking a large instance can take minutes. */
  private get isShrinkOver(): boolean {
    const { shrinking } = this.state;
    return isShrunk(shrinking) || (shrinking.tasks ?? 0) >= this.maxTasks;
  }

  take(): MctsTask | undefined {
    const { shrinking, isOver, counted, recordTask } = this.state;
    // A record that has stood for a while is shrunk on the side, so that a run cut short has little left to do.
    const isDue = isOver || counted >= Math.max(recordTask + STANDING, this.shrinkDueAt);
    if (!isDue || this.isShrinkOut || this.isShrinkOver)
      return isOver ? undefined : (this.waiting.shift() ?? this.makeTask());
    this.isShrinkOut = true;
    this.shrinkDueAt = counted + TASKS_PER_SHRINK;
    return { strategy: 'mcts', kind: 'shrink', recordTask, state: shrinking };
  }

  absorb(task: MctsTask, result: MctsResult): void {
    const { state } = this;
    if (task.kind === 'shrink') {
      if (task.recordTask === state.recordTask) state.shrinking = result as Shrinking;
      this.isShrinkOut = false;
    } else if (!state.isOver) {
      state.open = state.open.filter(({ index }) => index !== task.index);
      state.results[task.index - state.merged] = result as PlayoutResult;
      this.count();
    }
  }

  best(): Best {
    const { shrinking, iterations } = this.state;
    const shrunk = shrink(this.space, shrinking, LAST_SHRINK_STEPS);
    const { fault, worst } = shrunk;
    return {
      ...this.withWeights(edgesIn(fault ?? worst?.line ?? '')),
      illegal: fault !== undefined,
      ratio: worst ? new Fraction(worst.ratio) : ONE,
      stats: {
        iterations,
        seed: this.settings.seed,
        ...(!isShrunk(shrunk) && { untriedEdges: sizeOf(fault ?? worst?.line ?? '') - shrunk.kept }),
      },
    };
  }

  progress(): Progress {
    const { iterations, counted, isOver, shrinking } = this.state;
    const { fault, worst } = shrinking;
    const found = fault
      ? `illegal with ${sizeOf(fault)} edges, `
      : worst
        ? `worst ${orDecimal(worst.ratio, 'up')} with ${sizeOf(worst.line)} edges, `
        : '';
    return {
      message: `${found}${isOver ? 'shrinking' : `${iterations.toLocaleString('en-US')} iterations`}`,
      fraction: Math.max(iterations / this.maxIterations, counted / this.maxTasks),
    };
  }

  snapshot(): MctsState {
    const { state } = this;
    // Whatever lies deeper than these lists is never changed in place.
    return { ...state, open: [...state.open], results: [...state.results] };
  }

  private withWeights(edges: NumberedEdge[]): Pick<Best, 'edges' | 'weights'> {
    if (!hasAnyWeights(this.space.spec) || edges.length === 0) return { edges };
    const weights = edges.map(([, , code]) => fractionAt(rungOf(code)));
    return { edges: edges.map(([u, v], edge) => [u, v, edge]), weights };
  }

  private makeTask(): SearchTask | undefined {
    const { state } = this;
    const index = state.made;
    const needed = index + 1 - windowAt(index);
    if (index >= this.maxTasks || needed > state.counted) return undefined;
    const left = this.maxIterations - state.iterations;
    // A guess that only holds a task back until more is known, so it cannot change the result.
    const perTask = state.counted === 0 ? 1000 : state.iterations / state.counted;
    if ((index - state.counted) * perTask >= 2 * left) return undefined;

    for (; state.merged < needed; state.merged++) this.merge(state.results.shift() as PlayoutResult);
    const task = this.taskAt(index, left);
    state.made++;
    state.open.push(task);
    state.results.push(null);
    return task;
  }

  private merge({ finds, postcards, programs, limit }: PlayoutResult): void {
    const { state } = this;
    state.shared = finds.reduce(withFind, state.shared);
    state.archive = withLandmarks(state.archive, postcards, barOf(state.shared));
    if (programs) {
      state.programs = withPrograms(state.programs ?? [], programs);
      const { ratio, tasks } = state.stall ?? { ratio: 1, tasks: 0 };
      const lowest = state.programs[0]?.ratio ?? 1;
      state.stall = lowest < ratio - GAIN ? { ratio: lowest, tasks: 0 } : { ratio, tasks: tasks + 1 };
    }
    if (limit === undefined) return;
    const shared = finds.reduce(withFind, state.small?.shared ?? {});
    const archive = withLandmarks(state.small?.archive ?? NO_LANDMARKS, postcards, barOf(shared));
    state.small = { shared, archive };
  }

  private taskAt(index: number, iterations: number): SearchTask {
    const { state, space } = this;
    const { seed } = this.settings;
    // The known instances draw nothing, so adding an adversary leaves each seed its random numbers.
    const stream = index - this.known.length;
    const task = { strategy: 'mcts', index, seed, stream, iterations, records: state.shared } as const;
    if (index < this.known.length)
      return { ...task, kind: 'batches', programs: [], known: this.known[index] };
    const [work, owed] = nextWork(space.spec, state);
    state.owed = owed;
    if (work === 'batches') return { ...task, kind: 'batches', programs: state.programs ?? [] };
    if (work === 'playouts') {
      const [postcards, archive] = send(state.archive);
      state.archive = archive;
      return { ...task, kind: 'playouts', postcards };
    }
    const [postcards, archive] = send(state.small?.archive ?? NO_LANDMARKS);
    const records = withFind(state.small?.shared ?? {}, { fault: state.shared.fault });
    state.small = { shared: records, archive };
    return { ...task, kind: 'playouts', limit: SMALL, records, postcards };
  }

  /** Takes in the results that are next in order, up to the end of the budget. */
  private count(): void {
    const { state } = this;
    while (!state.isOver) {
      const result = state.results[state.counted - state.merged];
      if (!result) return;
      const iterations = Math.min(result.iterations, this.maxIterations - state.iterations);
      const { fault, worst } = state.records;
      state.records = result.finds
        .filter((find) => find.iteration <= iterations)
        .reduce(withFind, state.records);
      state.iterations += iterations;
      state.counted++;
      if (state.records.fault !== fault) state.faultTask = state.counted;
      if (state.records.fault !== fault || state.records.worst !== worst) {
        state.recordTask = state.counted;
        state.shrinking = { ...state.records, kept: 0, cursor: 0 };
      }
      const faultSize = sizeOf(state.records.fault ?? '');
      const isSettled = faultSize === 1 || (faultSize > 1 && state.counted >= state.faultTask + PATIENCE);
      if (isSettled || state.iterations >= this.maxIterations || state.counted >= this.maxTasks) {
        state.isOver = true;
        [state.open, state.results, state.archive] = [[], [], NO_LANDMARKS];
        [state.small, state.programs] = [undefined, undefined];
      }
    }
  }
}

/** Shares out tasks that each load a rule. A rule that hangs or exits costs only its own task. */

import type { Piscina } from 'piscina';
import type { LoadedRule, RuleOptions } from '../../catalog/load-rule.js';
import { RuleFailure } from '../../catalog/watch/watch.js';
import { InputError, LimitError } from '../../engine/errors.js';
import type { GraphClass } from '../../engine/game/graph-class.js';
import type { ModelOptions } from '../../engine/game/model.js';
import { breathe } from '../../engine/progress.js';
import { startPool } from '../../search/pool.js';
import { runWatched } from '../../search/run-watched.js';
import { loadOrRefuse } from './load-or-refuse.js';

/** What the other threads may rightly take, each, while one is inside a rule. */
const TASK_BYTES = 512 * 2 ** 20;

/** What every task has. */
export interface RuleTask {
  /** What `search` and `prove` are asked. */
  question: Omit<RuleOptions, 'onWarning'> & ModelOptions & { graph: GraphClass };
  /** Of an earlier load of the rule's file, which spares the thread from bundling it. */
  bundleId?: string;
}

/** A kind of task. The module at `entry`, a path inside dist/, serves it with `serving`. */
export interface TaskKind<Task extends RuleTask, Result> {
  entry: string;
  run(task: Task, loaded: LoadedRule, signal?: AbortSignal): Promise<Result>;
  /** The result of a task whose rule has `refused` its setting, or has `failed` by a fault or at a limit. */
  failed(message: string, reason: 'refused' | 'failed'): Result;
}

export async function runTask<Task extends RuleTask, Result>(
  kind: TaskKind<Task, Result>,
  task: Task,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    const loaded = await loadOrRefuse(task.question, task.bundleId);
    if (loaded instanceof InputError) return kind.failed(loaded.message, 'refused');
    return await kind.run(task, loaded, signal);
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError)
      return kind.failed(error.message, 'failed');
    throw error;
  }
}

export class TaskPool<Task extends RuleTask, Result> {
  private pool: Promise<Piscina> | undefined;

  /** With no threads, the tasks run on this one. A rule that was given as an object cannot cross to another. */
  constructor(
    private readonly kind: TaskKind<Task, Result>,
    private readonly threads: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** The results in the order of the tasks, with a gap for each that the signal kept from ending. */
  async runAll(tasks: readonly Task[], onDone?: () => void): Promise<(Result | undefined)[]> {
    const results: (Result | undefined)[] = [];
    let next = 0;
    const takeTasks = async (): Promise<void> => {
      while (next < tasks.length && !this.signal?.aborted) {
        const index = next++;
        results[index] = await this.run(tasks[index]);
        onDone?.();
      }
    };
    await Promise.all(Array.from({ length: this.threads || 1 }, takeTasks));
    return results;
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async run(task: Task): Promise<Result | undefined> {
    const { kind, threads, signal } = this;
    if (threads === 0) return breathe().then(() => runTask(kind, task, signal));
    this.pool ??= startPool(kind.entry, threads);
    const settings = { hasUserCode: true, allowance: threads * TASK_BYTES, signal };
    try {
      return await runWatched(await this.pool, { task }, settings);
    } catch (error) {
      if (signal?.aborted) return undefined;
      if (error instanceof RuleFailure) return kind.failed(error.message, 'failed');
      throw error;
    }
  }
}

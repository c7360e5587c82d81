import type { Piscina } from 'piscina';
import { after } from '../catalog/clock.js';
import type { LoadedRule, RuleSource } from '../catalog/load-rule.js';
import { ACTIVITY, thisThread } from '../catalog/watch/pulse.js';
import { explainStrayError, patience } from '../catalog/watch/watch.js';
import { within } from '../catalog/watch/within.js';
import { tellSlips } from '../engine/ask/run-rule.js';
import { InputError } from '../engine/errors.js';
import { breathe } from '../engine/progress.js';
import type { MinimaxResult, MinimaxTask } from './minimax/task.js';
import type { Executor, Task } from './plan.js';
import { startPool, type ThreadResult, unwrap } from './pool.js';
import { runWatched } from './run-watched.js';
import { Runner } from './runner.js';
import { allocateTable, bytesInUse } from './shared-table.js';
import type { NumberedEdge, SpaceSpec } from './space.js';
import { loadStrategy } from './strategies.js';
import { extractTable, restoreTable, type TableExtract } from './table-extract.js';
import type { ThreadAnswer, ThreadRequest } from './thread.js';

export interface LocalSettings {
  workers: number;
  /** The size of the shared table, in MB. */
  memory: number;
  /** How long to work alone before starting threads, in ms of CPU. Work that ends sooner would not repay their start. With 0, never. */
  aloneMs?: number;
}

/** A task of a user's rule that holds the calling thread for longer is given up there, and goes to the pool. */
const ALONE_TASK_MS = 400;
/** Reserving the whole table sets off a garbage collection, which takes longer than a small search. */
const FIRST_TABLE_MB = 2;
/** Minimax is sure to be long once it has walked so many positions, and expects so many more. */
const LONG = { walked: 20_000, ahead: 5_000_000 };
const LOCATE_MS = 4000;
/** What one thread's heap may rightly grow by while another is inside the rule. */
const HEAP_BYTES = 32 * 2 ** 20;

/** On a busy machine the clock would make a small search look long. */
function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Runs tasks on the calling thread at first, and on a pool once the search has proved long enough. */
export class LocalExecutor implements Executor {
  slots = 1;
  /** From a checkpoint. It goes into the table before the first task. */
  inherited: TableExtract | undefined;
  private latest: MinimaxTask | undefined;
  private table: SharedArrayBuffer;
  private walked = 0;
  private readonly startPoolAt: number;
  private runner: Runner | undefined;
  private starting: Promise<Piscina> | undefined;
  private hasWholeTable = false;
  private isClosed = false;

  constructor(
    private readonly loaded: LoadedRule,
    private readonly spec: SpaceSpec,
    private readonly settings: LocalSettings,
  ) {
    this.table = allocateTable(Math.min(settings.memory, FIRST_TABLE_MB));
    this.runner = new Runner(loaded, spec, this.table);
    this.startPoolAt = cpuMs() + (settings.aloneMs ?? 250);
  }

  async run(task: Task): Promise<unknown> {
    const { source, file } = this.loaded;
    if (task.strategy === 'minimax') {
      this.latest = task as MinimaxTask;
      if (bytesInUse(this.table, this.latest.expectedEntries) === this.table.byteLength) this.useWholeTable();
      if (this.inherited) restoreTable(this.table, this.latest, this.inherited);
      this.inherited = undefined;
    }
    const needsWatch = file && !thisThread.isPooled && !thisThread.isWatched;
    const staysAlone = !source || (this.settings.workers === 1 && !needsWatch && this.settings.aloneMs !== 0);
    const isLong = this.walked >= LONG.walked && (this.latest?.ahead ?? 0) >= LONG.ahead;
    if (this.runner && (staysAlone || (!isLong && cpuMs() < this.startPoolAt))) {
      const { runner } = this;
      const strategy = await loadStrategy(task.strategy);
      await breathe();
      const work = (): unknown => runner.run(strategy, task);
      // The pool would have to learn the rule afresh, so a thread that is watched waits longer, though less than its watcher.
      const limit = staysAlone && thisThread.isWatched ? 500 * patience(ACTIVITY.respond) : ALONE_TASK_MS;
      const attempt = file ? within(limit, work) : { value: work() };
      if ('value' in attempt) {
        await file?.checkAnswers();
        if (this.latest) this.walked += (attempt.value as MinimaxResult).positions;
        return attempt.value;
      }
      // What a task that was cut off has entered is not to be trusted.
      this.table = allocateTable(Math.min(this.settings.memory, FIRST_TABLE_MB));
      this.hasWholeTable = false;
    }
    this.useWholeTable();
    this.runner = undefined;
    this.slots = this.settings.workers;
    return this.runOnPool(task);
  }

  /** What a checkpoint should keep of the table. */
  extract(): TableExtract | undefined {
    return this.latest ? extractTable(this.table, this.latest) : this.inherited;
  }

  async close(): Promise<void> {
    const { starting } = this;
    this.isClosed = true;
    this.starting = undefined;
    await (await starting)?.destroy();
  }

  /** After a RuleFailure: an instance on whose last edge the rule fails, if one is found soon. */
  async locate(minimaxSnapshot: unknown, signal?: AbortSignal): Promise<NumberedEdge[] | undefined> {
    const pool = await startPool('search/thread.js', 1, 'locate').catch(() => undefined);
    if (!pool) return undefined;
    const cancel = after(LOCATE_MS, () => pool.destroy());
    try {
      return await pool.run(this.request(minimaxSnapshot), { signal });
    } catch {
      return undefined;
    } finally {
      cancel();
      await pool.destroy();
    }
  }

  private useWholeTable(): void {
    if (this.hasWholeTable || this.settings.memory <= FIRST_TABLE_MB) return;
    this.hasWholeTable = true;
    this.table = allocateTable(this.settings.memory);
    if (this.runner) this.runner.table = this.table;
  }

  private request<T>(task: T): ThreadRequest<T> {
    const { spec, table, loaded } = this;
    return {
      source: loaded.source as RuleSource,
      hash: loaded.file?.hash,
      handover: loaded.file?.handover,
      spec,
      table,
      task,
    };
  }

  private async runOnPool(task: Task): Promise<unknown> {
    if (this.isClosed) throw new Error('the executor is closed');
    this.starting ??= startPool('search/thread.js', this.slots);
    const pool = await this.starting;
    const allowance =
      (this.latest ? bytesInUse(this.table, this.latest.expectedEntries) : 0) + this.slots * HEAP_BYTES;
    const settings = { hasUserCode: this.loaded.file !== undefined, allowance };
    try {
      const { result, slips } = unwrap(
        await runWatched<ThreadResult<ThreadAnswer>>(pool, this.request(task), settings),
      );
      tellSlips(this.loaded.rule, slips);
      return result;
    } catch (error) {
      throw error instanceof InputError ? error : explainStrayError(error);
    }
  }
}

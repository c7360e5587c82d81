import type { Piscina } from 'piscina';
import type { LoadedRule } from '../catalog/load-rule.js';
import { breathe } from '../engine/progress.js';
import type { Executor, Task } from './plan.js';
import { startPool, unwrap } from './pool.js';
import { Runner } from './runner.js';
import { allocateTable } from './shared-table.js';
import type { SpaceSpec } from './space.js';
import type { Order } from './thread.js';

export interface LocalSettings {
  workers: number;
  /** The size of the shared table, in MB. */
  memory: number;
  /** How long to work alone before starting threads, in ms. Work that ends sooner would not repay their start. */
  aloneMs?: number;
}

/** Runs tasks on the calling thread at first, and on a pool once the search has proved long enough. */
export class LocalExecutor implements Executor {
  slots = 1;
  private readonly table: SharedArrayBuffer;
  private readonly startPoolAt: number;
  private runner: Runner | undefined;
  private starting: Promise<Piscina> | undefined;

  constructor(
    private readonly loaded: LoadedRule,
    private readonly spec: SpaceSpec,
    private readonly settings: LocalSettings,
  ) {
    this.table = allocateTable(settings.memory);
    this.runner = new Runner(loaded.rule, spec, this.table);
    this.startPoolAt = performance.now() + (settings.aloneMs ?? 250);
  }

  async run(task: Task): Promise<unknown> {
    const { source } = this.loaded;
    if (!source || this.settings.workers === 1 || performance.now() < this.startPoolAt) {
      await breathe();
      return this.runner?.run(task);
    }
    this.runner = undefined;
    this.slots = this.settings.workers;
    this.starting ??= startPool('search/thread.js', this.slots);
    const order: Order = { source, spec: this.spec, table: this.table, task };
    return unwrap(await (await this.starting).run(order));
  }

  async close(): Promise<void> {
    await (await this.starting)?.destroy();
  }
}

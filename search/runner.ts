import type { LoadedRule } from '../catalog/load-rule.js';
import type { Strategy, Task } from './plan.js';
import { Space, type SpaceSpec } from './space.js';

/** A rule with unbounded states would fill any memory, so past this size the memoised rule starts afresh. */
const MAX_MEMOISED = 600_000;

/** Runs one search's tasks on the calling thread, and keeps what it learns of the rule from one to the next. */
export class Runner {
  private space: Space;

  constructor(
    loaded: LoadedRule,
    spec: SpaceSpec,
    public table: SharedArrayBuffer,
  ) {
    this.space = new Space(loaded.rule, spec);
  }

  run(strategy: Strategy, task: Task): unknown {
    if (this.space.transitions.size > MAX_MEMOISED) this.space = new Space(this.space.rule, this.space.spec);
    return strategy.runTask(this.space, task, this.table);
  }
}

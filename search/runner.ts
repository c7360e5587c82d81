import type { Rule } from '../engine/rule.js';
import type { Task } from './plan.js';
import { Space, type SpaceSpec } from './space.js';
import { loadStrategy } from './strategies.js';

/** A rule with unbounded states would fill any memory, so past this size the memoised rule starts afresh. */
const MAX_MEMOISED = 60_000;

/** Runs one search's tasks on the calling thread, and keeps what it learns of the rule from one to the next. */
export class Runner {
  private space: Space;

  constructor(
    rule: Rule,
    spec: SpaceSpec,
    private readonly table: SharedArrayBuffer,
  ) {
    this.space = new Space(rule, spec);
  }

  async run(task: Task): Promise<unknown> {
    const strategy = await loadStrategy(task.strategy);
    if (this.space.transitions.size > MAX_MEMOISED) this.space = new Space(this.space.rule, this.space.spec);
    return strategy.runTask(this.space, task, this.table);
  }
}

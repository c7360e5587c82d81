/** The entry of a pool thread. A pool serves one search. */
import { loadRule, type RuleSource } from '../catalog/load-rule.js';
import type { Task } from './plan.js';
import { type Parcel, wrap } from './pool.js';
import { Runner } from './runner.js';
import type { SpaceSpec } from './space.js';

export interface Order {
  source: RuleSource;
  spec: SpaceSpec;
  table: SharedArrayBuffer;
  task: Task;
}

let runner: Runner | undefined;

export default function serve({ source, spec, table, task }: Order): Promise<Parcel<unknown>> {
  return wrap(async () => {
    runner ??= new Runner((await loadRule(source)).rule, spec, table);
    return runner.run(task);
  });
}

import { reportTo, thisThread } from '../../catalog/watch/pulse.js';
import { printToStandardError } from '../../catalog/watch/thread-output.js';
import { type RuleTask, runTask, type TaskKind } from './task-pool.js';

/** Sets up a thread of a `TaskPool`, and gives the default export of its entry. */
export function serving<Task extends RuleTask, Result>(
  kind: TaskKind<Task, Result>,
): (request: { task: Task; pulse: SharedArrayBuffer }) => Promise<Result> {
  printToStandardError();
  thisThread.isPooled = true;
  return ({ task, pulse }) => {
    reportTo(pulse);
    return runTask(kind, task);
  };
}

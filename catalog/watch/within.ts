import { type Context, createContext, Script } from 'node:vm';
import { asking } from '../../engine/ask/ask.js';
import { AT, thisThread } from './pulse.js';

export type Attempt<T> = { value: T } | { failure: 'loop' | 'exit' };

let sandbox: { context: Context; script: Script } | undefined;

/**
 * Runs synchronous work on this thread, and gives up on it if it takes too long or tries to exit.
 * It is then cut off anywhere, with no `finally`, so whatever it was changing must be thrown away.
 */
export function within<T>(ms: number, work: () => T): Attempt<T> {
  sandbox ??= { context: createContext({}), script: new Script('work()') };
  const { words } = thisThread.pulse;
  const depth = words[AT.depth];
  const { exit } = process;
  let hasExited = false;
  process.exit = (): never => {
    hasExited = true;
    throw new Error('process.exit was called');
  };
  sandbox.context.work = work;
  try {
    const timeout = Math.min(Math.ceil(ms), 2 ** 31);
    const value: T = sandbox.script.runInContext(sandbox.context, { timeout, displayErrors: false });
    return hasExited ? { failure: 'exit' } : { value };
  } catch (error) {
    if (hasExited) return { failure: 'exit' };
    if ((error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return { failure: 'loop' };
    throw error;
  } finally {
    process.exit = exit;
    sandbox.context.work = undefined;
    words[AT.depth] = depth;
    asking.arrival = 0;
    for (const undo of [...unfinished]) undo();
  }
}

/** What must be put back even where the work is cut off. Each entry removes itself. */
export const unfinished = new Set<() => void>();

import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { builtFile } from '../catalog/built-file.js';
import { InputError, LimitError } from '../engine/errors.js';
import { parseCount } from '../engine/game/model.js';
import { checkRoomForThreads, THREAD_LIMITS, threadsThatFit } from './address-space.js';

export function parseWorkers(workers: number | undefined): number {
  return threadsThatFit(
    workers === undefined ? availableParallelism() : parseCount(workers, '--workers', 1, 256),
  );
}

/** Threads that serve one export of `entry`, a path inside dist/. End them with `destroy()`. */
export async function startPool(entry: string, threads: number, name = 'default'): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  checkRoomForThreads(threads);
  const pool = new Piscina({
    filename: builtFile('search/pool-entry.cjs'),
    workerData: { url: pathToFileURL(builtFile(entry)).href, name },
    minThreads: threads,
    maxThreads: threads,
    // Flags such as --input-type belong to the caller's script, and a thread refuses to start with them.
    execArgv: [],
    // A thread that blocks between tasks would hold back what a rule prints.
    atomics: 'disabled',
    // Without a cap each thread's young heap alone grows to 48 MB.
    resourceLimits: { ...THREAD_LIMITS, maxYoungGenerationSizeMb: 12 },
  });
  // A thread that dies at work rejects its task. One that dies idle is replaced.
  return pool.on('error', () => {});
}

/** An error loses its class on the way out of a thread, so one meant for the user travels as data. */
export type ThreadResult<T> = { value: T } | { refusal: string; isLimit: boolean };

export async function wrap<T>(work: () => Promise<T> | T): Promise<ThreadResult<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof LimitError)) throw error;
    return { refusal: error.message, isLimit: error instanceof LimitError };
  }
}

export function unwrap<T>(result: ThreadResult<T>): T {
  if ('value' in result) return result.value;
  throw result.isLimit ? new LimitError(result.refusal) : new InputError(result.refusal);
}

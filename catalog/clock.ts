/**
 * The real time. A user's tests may fake the global timers, `performance` and the timers of `node:timers`, before or
 * after this library is loaded. They leave `process.uptime` and `AbortSignal.timeout` alone, so time limits
 * still end the work.
 */
import { MessageChannel } from 'node:worker_threads';

/** Node fires a longer timer at once. */
const LONGEST_MS = 2 ** 31 - 1;

/** In ms, from an arbitrary start. */
export function now(): number {
  return 1000 * process.uptime();
}

/** Calls back once, unless the function that it returns is called first. */
export function after(ms: number, callback: () => void): () => void {
  const timer = AbortSignal.timeout(Math.ceil(Math.max(0, Math.min(ms, LONGEST_MS))));
  // Such a timer does not keep the process alive, and an open port does.
  const { port1: port } = new MessageChannel();
  port.ref();
  const cancel = (): void => {
    timer.removeEventListener('abort', fire);
    port.close();
  };
  const fire = (): void => {
    cancel();
    callback();
  };
  timer.addEventListener('abort', fire);
  return cancel;
}

/** Calls back after each `ms`, until the function that it returns is called. */
export function every(ms: number, callback: () => void): () => void {
  const tick = (): void => {
    cancel = after(ms, tick);
    callback();
  };
  let cancel = after(ms, tick);
  return () => cancel();
}

/** The signal ends the wait early, with no error. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const cancel = after(ms, wake);
    if (signal?.aborted) wake();
    else signal?.addEventListener('abort', wake);
  });
}

/** Where a rule's printing goes. */
import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { current, isDraft } from 'immer';
import { unfinished } from './within.js';

const STANDARD_ERROR = 2;
const nap = new Int32Array(new SharedArrayBuffer(4));

function writeAll(bytes: Buffer): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(STANDARD_ERROR, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(nap, 0, 0, 2);
    }
  }
}

/** Node prints a draft as immer's bookkeeping, so drafts are swapped for what they hold, also inside a list or a literal. */
function undrafted(value: unknown, depth = 2): unknown {
  if (isDraft(value)) return current(value);
  if (depth === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => undrafted(item, depth - 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, undrafted(item, depth - 1)]));
}

/**
 * Sends all that this thread prints to standard error, at once. A thread's own streams hold text back until it is
 * idle, so the last words of a rule that hangs would be lost.
 */
export function printToStandardError(): void {
  // The streams themselves stay, since Node needs them to start a thread. Their queue would jam if a write were cut off.
  const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    writeAll(Buffer.from(chunk));
    const done = rest.at(-1);
    if (typeof done === 'function') done();
    return true;
  };
  for (const stream of [process.stdout, process.stderr]) Object.assign(stream, { write, fd: STANDARD_ERROR });
  globalThis.console = new Console({ stdout: process.stderr, ignoreErrors: false });
  for (const method of ['log', 'info', 'debug', 'warn', 'error', 'dir', 'table'] as const) {
    const print: (...values: unknown[]) => void = console[method].bind(console) as typeof console.log;
    console[method] = (...values: unknown[]): void => print(...values.map((value) => undrafted(value)));
  }
}

/** Runs `work` and drops what it prints. */
export function silently<T>(work: () => T): T {
  const { stdout, stderr } = process;
  const [out, err, before] = [stdout.write, stderr.write, console];
  const restore = (): void => {
    [stdout.write, stderr.write, globalThis.console] = [out, err, before];
    unfinished.delete(restore);
  };
  unfinished.add(restore);
  stdout.write = stderr.write = (): boolean => true;
  globalThis.console = new Proxy(before, { get: () => (): void => {} });
  try {
    return work();
  } finally {
    restore();
  }
}

/** Where a rule's printing goes. */
import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { unfinished } from './within.js';

const STANDARD_ERROR = 2;
const waitCell = new Int32Array(new SharedArrayBuffer(4));

function writeAll(bytes: Buffer): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(STANDARD_ERROR, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(waitCell, 0, 0, 2);
    }
  }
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

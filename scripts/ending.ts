/** What passes between the command line's two threads, and how an error becomes an exit. */
import { inspect } from 'node:util';
import { InputError, LimitError } from '../engine/errors.js';
import type { Progress } from '../engine/progress.js';
import { isOutOfMemory, outOfMemory } from '../search/address-space.js';
import { withoutPasswords } from './passwords.js';

export const EXIT = { usage: 2, undecided: 3, bug: 70, interrupted: 130 };
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Errand {
  words: string[];
  pulse: SharedArrayBuffer;
  isInputTerminal: boolean;
}

export interface Invocation {
  name: string;
  args: Record<string, unknown>;
}

export interface Ending {
  stdout?: string;
  stderr?: string;
  code: number;
}

/** `heard` answers a request to stop, and `stdin` asks for standard input. */
export type News = 'heard' | 'stdin' | { progress: Progress } | { warning: string } | { ending: Ending };

export function endingOf(error: unknown, isJson: boolean): Ending {
  if (!(error instanceof InputError || error instanceof LimitError)) {
    if (isOutOfMemory(error)) return endingOf(outOfMemory('this command'), isJson);
    // Exit 1 would read as a finding.
    const stderr = withoutPasswords(`edgeduel failed through a fault of its own: ${inspect(error)}\n`);
    return { stderr, code: EXIT.bug };
  }
  const stderr = withoutPasswords(`edgeduel: ${error.message}\n`);
  if (error instanceof InputError) return { stderr, code: EXIT.usage };
  const stdout = isJson ? `${JSON.stringify({ undecided: error.message })}\n` : '';
  return { stdout, stderr, code: EXIT.undecided };
}

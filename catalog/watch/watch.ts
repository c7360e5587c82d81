/** Reads another thread's pulse, and says in words how a user's code has failed there. */

import { InputError, messageOf } from '../../engine/errors.js';
import { every, now } from '../clock.js';
import { ACTIVITY, AT, NOTED_EDGES, type Pulse, thisThread } from './pulse.js';

type Failure = 'loop' | 'exit' | 'memory';

/** A user's code has taken its thread down. */
export class RuleFailure extends InputError {}

const POLL_MS = 40;
/** What the process may grow by during one call. It is well short of the sizes at which V8 aborts the process. */
const MAX_GROWTH = 400 * 2 ** 20;

/** Bun passes for Node, but its figures of the heap are not V8's: it gives a limit that a healthy thread is past. */
const otherRuntime = (): string | undefined => process.versions.bun && `Bun ${process.versions.bun}`;

/** How long one call may take, in seconds. Loading gets twice as long. */
export function patience(activity: number): number {
  const { EDGEDUEL_RULE_TIMEOUT: written } = process.env;
  const seconds = written ? Number(written) : 5;
  if (!(seconds > 0)) {
    throw new InputError(`EDGEDUEL_RULE_TIMEOUT is "${written}". Give a number of seconds above 0.`);
  }
  return activity === ACTIVITY.load ? 2 * seconds : seconds;
}

function endPhrase({ words }: Pulse, at: number): string {
  const count = words[at];
  if (count <= 0) return count < 0 ? 'is new' : 'has no live edge';
  const shares = words.subarray(at + 1, at + 1 + Math.min(count, NOTED_EDGES)).join(', ');
  return `has the shares [${shares}${count > NOTED_EDGES ? ', …' : ''}] out of ${words[AT.denominator]}`;
}

function circumstance(pulse: Pulse): string {
  const { words } = pulse;
  if (words[AT.activity] === ACTIVITY.load) return ' while it was being loaded';
  if (words[AT.activity] !== ACTIVITY.respond || words[AT.depth] === 0) return '';
  const edge = words[AT.arrival] > 0 ? `edge ${words[AT.arrival]} of the instance` : 'an edge';
  return ` on ${edge}, of weight ${pulse.weight[0]}, where u ${endPhrase(pulse, AT.u)} and v ${endPhrase(pulse, AT.v)}`;
}

export function describeFailure(pulse: Pulse, failure: Failure): RuleFailure {
  const [what, remedy] = {
    loop: [
      `did not return within ${patience(pulse.words[AT.activity])} s`,
      'Look for an endless loop or, if it is only slow, set EDGEDUEL_RULE_TIMEOUT to more seconds.',
    ],
    exit: ['exited its thread', 'Take out process.exit, and throw an error instead.'],
    memory: ['ran out of memory', 'Look for an array, map or state that grows without end.'],
  }[failure];
  const runtime = otherRuntime();
  const caveat = runtime
    ? ` This ran under ${runtime}, and edgeduel is made for Node, so try it there first.`
    : '';
  return new RuleFailure(`${pulse.label} ${what}${circumstance(pulse)}. ${remedy}${caveat}`);
}

/** Why a thread ended before its work did, given its error or none. Undefined if no user's code ran there. */
export function explainDeath(pulse: Pulse, error?: unknown): RuleFailure | undefined {
  if (pulse.label === '') return undefined;
  const isMemory = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
  if (isMemory || pulse.words[AT.isTooLarge]) return describeFailure(pulse, 'memory');
  return error === undefined ? describeFailure(pulse, 'exit') : undefined;
}

/** Puts an error that nothing caught down to a user's code, if its stack shows a file of theirs. */
export function explainStrayError(error: unknown): unknown {
  const stack = String((error as Error | undefined)?.stack);
  const file = [...thisThread.userFiles].find((path) => stack.includes(path));
  if (file === undefined) return error;
  return new InputError(
    `${file} throws "${messageOf(error)}" from a timer or a promise. Do all the work before the function returns.`,
  );
}

/**
 * Calls `onFailure` once a call is stuck or takes ever more memory, and returns the function that ends the watch.
 * `allowance` is the memory that other threads may rightly take meanwhile, in bytes.
 */
export function watch(pulse: Pulse, onFailure: (failure: RuleFailure) => void, allowance = 0): () => void {
  const { words } = pulse;
  const limits = { load: patience(ACTIVITY.load), call: patience(ACTIVITY.respond) };
  let seen = { calls: -1, resident: 0, waited: 0 };
  let polledAt = now();
  const stop = every(POLL_MS, () => {
    // A long gap means that the whole process was suspended, which is no fault of the rule's.
    const gap = Math.min(now() - polledAt, 5 * POLL_MS);
    polledAt = now();
    if (!otherRuntime()) words[AT.checkHeap] = 1;
    if (Atomics.load(words, AT.depth) === 0) return;
    const resident = process.memoryUsage.rss();
    if (words[AT.calls] !== seen.calls) seen = { calls: words[AT.calls], resident, waited: 0 };
    else seen.waited += gap / 1000;
    const isGrowing = resident - seen.resident > MAX_GROWTH + allowance;
    const limit = words[AT.activity] === ACTIVITY.load ? limits.load : limits.call;
    if (!isGrowing && seen.waited < limit) return;
    stop();
    onFailure(describeFailure(pulse, isGrowing ? 'memory' : 'loop'));
  });
  return stop;
}

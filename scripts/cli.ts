#!/usr/bin/env node
/**
 * The command runs in a thread, and this one only watches it. So whatever the command is doing, a signal is heard,
 * a rule that hangs is noticed, and standard output gets the result and nothing else.
 */
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import { Pulse } from '../catalog/pulse.js';
import { explainDeath, watch } from '../catalog/watch.js';
import { LimitError } from '../engine/errors.js';
import { type Ending, type Errand, EXIT, endingOf, type News } from './ending.js';
import { ProgressBar } from './progress-bar.js';

/** How long a command has to answer a signal: if it has nothing to save, if it may have, and once it has heard. */
const GRACE_MS = { idle: 700, deaf: 2500, saving: 15_000 };
/** A thread that is blocked outside JavaScript cannot be ended, and neither can its process, except by a signal. */
const END_THREAD_MS = 3000;

const words = process.argv.slice(2);
const isJson = words.includes('--json');
const pulse = new Pulse();
const bar = new ProgressBar();
const errand: Errand = {
  words,
  pulse: pulse.memory,
  columns: process.stdout.columns,
  isInputTerminal: isatty(0),
};
const thread = new Worker(new URL('command-thread.js', import.meta.url), {
  workerData: errand,
  stdin: true,
  resourceLimits: { maxYoungGenerationSizeMb: 24 },
});
const state = { hasProgress: false, hasHeard: false, isOver: false, signalledAt: 0 };
let lastSignal: NodeJS.Signals = 'SIGTERM';

const write = (stream: NodeJS.WriteStream, text = ''): Promise<unknown> =>
  new Promise((resolve) => (text === '' ? resolve(text) : stream.write(text, resolve)));

async function finish({ stdout, stderr, code }: Ending): Promise<void> {
  if (state.isOver) return;
  state.isOver = true;
  bar.clear();
  const ended = thread.terminate();
  await Promise.all([write(process.stdout, stdout), write(process.stderr, stderr)]);
  if (code === EXIT.interrupted || code === EXIT.usage) {
    setTimeout(() => process.removeAllListeners(lastSignal).kill(process.pid, lastSignal), END_THREAD_MS);
  }
  await ended;
  process.exit(code);
}

function giveUp(): void {
  const stdout = isJson ? '{"interrupted":true}\n' : '';
  finish({ stdout, stderr: 'edgeduel: interrupted before there was a result.\n', code: EXIT.interrupted });
}

/** The first signal asks the work to stop and report. A second one ends it at once. */
function onSignal(signal: NodeJS.Signals): void {
  lastSignal = signal;
  if (state.signalledAt > 0) {
    // npm and npx pass on the Ctrl-C that the terminal has already sent, which is not a second request.
    if (Date.now() - state.signalledAt < 500) return;
    if (state.isOver) process.exit(EXIT.interrupted);
    giveUp();
    return;
  }
  state.signalledAt = Date.now();
  thread.postMessage('stop');
  setTimeout(() => state.hasProgress || giveUp(), GRACE_MS.idle);
  setTimeout(() => state.hasHeard || giveUp(), GRACE_MS.deaf);
  setTimeout(() => (state.isOver ? process.exit(EXIT.interrupted) : giveUp()), GRACE_MS.saving);
}

function onNews(news: News): void {
  if (state.isOver) return;
  if (news === 'heard') state.hasHeard = true;
  else if (news === 'stdin')
    process.stdin.on('error', () => thread.stdin?.end()).pipe(thread.stdin as NodeJS.WritableStream);
  else if ('ending' in news) finish(news.ending);
  else if ('progress' in news) {
    state.hasProgress = true;
    bar.update(news.progress);
  } else {
    bar.clear();
    process.stderr.write(`warning: ${news.warning}\n`);
  }
}

function fail(error: unknown): void {
  finish(endingOf(error, isJson));
}

function onDeath(error?: NodeJS.ErrnoException): void {
  const isMemory = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
  const own = isMemory ? new LimitError('the command ran out of memory. Ask for a smaller size.') : error;
  fail(explainDeath(pulse, error) ?? own ?? new Error('its thread ended early'));
}

process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}
thread.on('message', onNews).on('error', onDeath);
thread.on('exit', () => state.isOver || onDeath());
try {
  watch(pulse, fail);
} catch (error) {
  fail(error);
}

#!/usr/bin/env node
import { Console } from 'node:console';
import { readdirSync } from 'node:fs';
import { InputError, LimitError } from '../engine/errors.js';
import type { Command } from './command.js';
import { type Invocation, parseArguments } from './parse-arguments.js';
import { ProgressBar } from './progress-bar.js';

const EXIT = { usage: 2, undecided: 3, bug: 70, interrupted: 130 };

async function loadCommands(): Promise<Command[]> {
  const files = readdirSync(new URL('commands', import.meta.url)).filter((file) => file.endsWith('.js'));
  return Promise.all(files.map(async (file) => (await import(`./commands/${file}`)).default));
}

/** The first signal asks the work to stop and report. A second one ends the process at once. */
function stopOnSignals(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  const onSignal = (): void => {
    firstAt ||= Date.now();
    // npm and npx pass on the Ctrl-C that the terminal has already sent, which is not a second request.
    if (Date.now() - firstAt > 500) process.exit(EXIT.interrupted);
    controller.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return controller.signal;
}

async function run({ command, args }: Invocation): Promise<number> {
  // Whatever a rule prints goes to standard error, so that standard output holds the result alone.
  globalThis.console = new Console(process.stderr);
  const bar = new ProgressBar();
  const outcome = await command
    .run(args as never, {
      signal: stopOnSignals(),
      onProgress: (progress) => bar.update(progress),
      onWarning: (message) => {
        bar.clear();
        process.stderr.write(`warning: ${message}\n`);
      },
    })
    .finally(() => bar.clear());
  process.stdout.write(`${args.json ? JSON.stringify(outcome.result) : outcome.text()}\n`);
  return (outcome.result as { interrupted?: boolean }).interrupted
    ? EXIT.interrupted
    : (outcome.exitCode ?? 0);
}

async function main(): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = await parseArguments(await loadCommands(), process.argv.slice(2));
    return invocation ? await run(invocation) : 0;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof LimitError)) {
      // Exit 1 would read as a finding.
      console.error('edgeduel failed through a fault of its own:', error);
      return EXIT.bug;
    }
    process.stderr.write(`edgeduel: ${error.message}\n`);
    if (error instanceof InputError) return EXIT.usage;
    if (invocation?.args.json) process.stdout.write(`${JSON.stringify({ undecided: error.message })}\n`);
    return EXIT.undecided;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
process.exitCode = await main();

/** The thread in which a command runs. cli.ts starts it, and prints what it sends. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { reportTo } from '../catalog/watch/pulse.js';
import { printToStandardError } from '../catalog/watch/thread-output.js';
import { explainStrayError } from '../catalog/watch/watch.js';
import type { Progress } from '../engine/progress.js';
import { COMMANDS } from './command-list.js';
import { type Ending, type Errand, EXIT, endingOf, type Invocation, type News } from './ending.js';
import { asksForJson } from './switches.js';

const PROGRESS_EVERY_MS = 50;

const { words, pulse, isInputTerminal } = workerData as Errand;
const isJson = asksForJson(words);
const port = parentPort as MessagePort;
const tell = (news: News): void => port.postMessage(news);
const stop = new AbortController();

/** Standard input is passed on only when it is asked for, or a command in a shell loop would swallow the loop's. */
function inputOnDemand(): void {
  const input = Object.assign(process.stdin, { isTTY: isInputTerminal });
  const { _read: read } = input;
  input._read = (size: number): void => {
    input._read = read;
    tell('stdin');
    input._read(size);
  };
}

async function run({ name, args }: Invocation): Promise<Ending> {
  const { default: command } = await COMMANDS[name]();
  let toldAt = -Infinity;
  const outcome = await command.run(args as never, {
    signal: stop.signal,
    onProgress(progress: Progress): void {
      if (performance.now() - toldAt < PROGRESS_EVERY_MS) return;
      toldAt = performance.now();
      tell({ progress });
    },
    onWarning: (warning: string): void => tell({ warning }),
  });
  const { interrupted } = outcome.result as { interrupted?: boolean };
  const stdout = `${args.json ? JSON.stringify(outcome.result) : outcome.text()}\n`;
  return { stdout, code: interrupted ? EXIT.interrupted : (outcome.exitCode ?? 0) };
}

function endingFor(error: unknown): Ending {
  const ending = endingOf(error, isJson);
  return stop.signal.aborted && ending.code !== EXIT.bug ? { ...ending, code: EXIT.interrupted } : ending;
}

reportTo(pulse);
printToStandardError();
inputOnDemand();
process.on('uncaughtException', (error) => tell({ ending: endingFor(explainStrayError(error)) }));
port.on('message', async (order: Invocation | 'stop') => {
  if (order !== 'stop') return tell({ ending: await run(order).catch(endingFor) });
  tell('heard');
  stop.abort();
});
// The main thread is still parsing the words, which takes as long as loading the command's code.
if (Object.hasOwn(COMMANDS, words[0])) await import(`../api/${words[0]}.js`);

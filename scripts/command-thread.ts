/** The thread in which a command runs. cli.ts starts it, and prints what it sends. */
import { readdirSync } from 'node:fs';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { reportTo } from '../catalog/pulse.js';
import { printToStandardError } from '../catalog/thread-output.js';
import { explainStrayError } from '../catalog/watch.js';
import type { Progress } from '../engine/progress.js';
import type { Command } from './command.js';
import { type Ending, type Errand, EXIT, endingOf, type News } from './ending.js';
import type { Invocation } from './parse-arguments.js';
import { refuseSplitUrl } from './passwords.js';
import { parsePlainArguments } from './plain-arguments.js';
import { asksForJson } from './switches.js';

const PROGRESS_EVERY_MS = 50;

const { words, pulse, columns, isInputTerminal } = workerData as Errand;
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

/** The command to run, or the help that was asked for. */
async function parse(): Promise<Invocation | string> {
  refuseSplitUrl(words);
  const load = async (file: string): Promise<Command> => (await import(`./commands/${file}`)).default;
  const files = readdirSync(new URL('commands', import.meta.url)).filter((file) => file.endsWith('.js'));
  const named = `${words[0]}.js`;
  const plain = files.includes(named) && parsePlainArguments(await load(named), words.slice(1));
  if (plain) return plain;

  const { parseArguments } = await import('./parse-arguments.js');
  const commands = await Promise.all(files.map(load));
  const { log } = console;
  let help = '';
  console.log = (text = ''): void => {
    help += `${text}\n`;
  };
  const invocation = await parseArguments(commands, words);
  console.log = log;
  return invocation ?? help;
}

async function run(): Promise<Ending> {
  const invocation = await parse();
  if (typeof invocation === 'string') return { stdout: invocation, code: 0 };
  const { command, args } = invocation;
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
Object.assign(process.stdout, { columns });
inputOnDemand();
port.on('message', () => {
  tell('heard');
  stop.abort();
});
process.on('uncaughtException', (error) => tell({ ending: endingFor(explainStrayError(error)) }));
tell({ ending: await run().catch(endingFor) });

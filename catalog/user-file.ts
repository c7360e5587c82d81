import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, resolve } from 'node:path';
import { InputError, messageOf } from '../engine/errors.js';
import { Contents } from './content-hash.js';
import * as forRuleFiles from './for-rule-files.js';
import { compilePlain } from './plain-module.js';
import { ACTIVITY, thisThread } from './pulse.js';
import { withStandIns } from './stand-ins.js';
import { describeFailure, patience, RuleFailure } from './watch.js';
import { within } from './within.js';

const EXTENSIONS = ['.ts', '.mts', '.js', '.mjs'];

export interface UserFile {
  exported: unknown;
  /** Of the file and the local files that it imports or reads. */
  hash: string;
  /** Runs more of the file's setting up, such as a function of parameters, under the same watch as its loading. */
  settingUp<T>(work: () => T): T;
}

/** Whether a word on the command line is meant as a file and not as a built-in name. */
export function isPath(word: string): boolean {
  return /[\\/]/.test(word) || extname(word) !== '';
}

async function evaluate(file: string, contents: Contents, run: UserFile['settingUp']): Promise<unknown> {
  const plain = compilePlain(readFileSync(file, 'utf8'), file, forRuleFiles);
  if (plain) return run(plain);
  const require = createRequire(import.meta.url);
  // Node would keep a CommonJS or JSON file from an earlier load, and an edit would go unseen.
  for (const imported of contents.files.keys()) delete require.cache[imported];
  const { createJiti }: typeof import('jiti') = require('jiti');
  const jiti = createJiti(import.meta.url, {
    interopDefault: false,
    moduleCache: false,
    virtualModules: { edgeduel: forRuleFiles },
  });
  try {
    // The synchronous loader keeps clear of Node's module cache, for the same reason.
    return run(() => contents.recording(() => jiti(file)))?.default;
  } catch (error) {
    if (!/\bawait\b/.test(messageOf(error))) throw error;
    const source = readFileSync(file, 'utf8');
    const loading = run(() => jiti.evalModule(source, { filename: file, async: true, forceTranspile: true }));
    return ((await loading) as { default?: unknown })?.default;
  }
}

/** Runs code that a file is made with. Where no other thread is watching, this one keeps the time itself. */
function setUp<T>(path: string, kind: string, work: () => T): T {
  let isRandom = false;
  const onDraw = (): void => {
    // The frames are this function, the stand-in, and its caller. A package may draw for reasons of its own.
    const caller = new Error().stack?.split('\n')[3] ?? '';
    isRandom ||= [...thisThread.userFiles].some((file) => caller.includes(file));
  };
  const run = (): T => (kind === 'rule' ? withStandIns(0, work, onDraw) : work());
  const { pulse, isWatched } = thisThread;
  pulse.enter(`the ${kind} file ${path}`, ACTIVITY.load);
  try {
    const attempt = isWatched ? { value: run() } : within(1000 * patience(ACTIVITY.load), run);
    if ('failure' in attempt) throw describeFailure(pulse, attempt.failure);
    if (!isRandom) return attempt.value;
    throw new RuleFailure(
      `${path} is not a pure function of its view: it draws random numbers as it loads, so each thread would play another rule. ` +
        'Take out Math.random, and pass the choice with --param.',
    );
  } finally {
    pulse.leave();
  }
}

/** Loads a user's file. `kind` is "rule" or "adversary", for messages. */
export async function loadUserFile(path: string, kind: string): Promise<UserFile> {
  const file = resolve(path);
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new InputError(`${path}: there is no such ${kind} file. Check the path.`);
  if (!found.isFile() || !EXTENSIONS.includes(extname(file))) {
    throw new InputError(`${path}: this is no ${kind} file. Give a ${EXTENSIONS.join(', ')} file.`);
  }
  const { pulse } = thisThread;
  let loaded: UserFile;
  // This also covers a top-level await, which outlasts the synchronous part.
  pulse.enter(`the ${kind} file ${path}`, ACTIVITY.load);
  try {
    const contents = new Contents(file);
    for (const own of [file, ...contents.files.keys()]) thisThread.userFiles.add(own);
    const settingUp = <T>(work: () => T): T => setUp(path, kind, work);
    loaded = { exported: await evaluate(file, contents, settingUp), hash: contents.hash, settingUp };
  } catch (error) {
    if (error instanceof RuleFailure) throw error;
    const cause = messageOf(error).split('\nRequire stack')[0].replace(/\s+/g, ' ').trim();
    throw new InputError(`${path}: the file cannot be loaded: ${cause}`);
  } finally {
    pulse.leave();
  }
  if (loaded.exported === undefined) {
    throw new InputError(`${path}: there is no default export. Write "export default" before the ${kind}.`);
  }
  return loaded;
}

import { statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { InputError, messageOf } from '../engine/errors.js';
import * as forRuleFiles from './for-rule-files.js';

const EXTENSIONS = ['.ts', '.mts', '.js', '.mjs'];

/** Whether a word on the command line is meant as a file and not as a built-in name. */
export function isPath(word: string): boolean {
  return /[\\/]/.test(word) || extname(word) !== '';
}

async function evaluate(file: string): Promise<{ default?: unknown }> {
  const { createJiti } = await import('jiti');
  const jiti = createJiti(import.meta.url, {
    interopDefault: false,
    moduleCache: false,
    virtualModules: { edgeduel: forRuleFiles },
  });
  try {
    // The synchronous loader keeps clear of Node's module cache, so an edited file is seen as edited.
    return jiti(file);
  } catch (error) {
    if (!/\bawait\b/.test(messageOf(error))) throw error;
    return jiti.import(file);
  }
}

/** The default export of a user's file. `kind` is "rule" or "adversary", for messages. */
export async function importUserFile(path: string, kind: string): Promise<unknown> {
  const file = resolve(path);
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new InputError(`${path}: there is no such ${kind} file. Check the path.`);
  if (!found.isFile() || !EXTENSIONS.includes(extname(file))) {
    throw new InputError(`${path}: this is no ${kind} file. Give a ${EXTENSIONS.join(', ')} file.`);
  }
  let exported: unknown;
  try {
    exported = (await evaluate(file))?.default;
  } catch (error) {
    const cause = messageOf(error).split('\nRequire stack')[0].replace(/\s+/g, ' ').trim();
    throw new InputError(`${path}: the file cannot be loaded: ${cause}`);
  }
  if (exported === undefined) {
    throw new InputError(`${path}: there is no default export. Write "export default" before the ${kind}.`);
  }
  return exported;
}

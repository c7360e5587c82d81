import { existsSync, realpathSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../engine/errors.js';
import type { LoadedFile, Loading } from './load/loaded-file.js';

const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

/** Whether a word on the command line is meant as a file and not as a built-in name. */
export function isPath(word: string): boolean {
  return /[\\/]/.test(word) || extname(word) !== '';
}

/** Loads a user's rule or adversary file. The loader itself is loaded only now, since a built-in name needs none. */
export async function loadUserFile<T>(path: string, loading: Loading<T>): Promise<LoadedFile<T>> {
  const { kind } = loading;
  if (!existsSync(path)) throw new InputError(`${path}: there is no such ${kind} file. Check the path.`);
  if (!statSync(path).isFile() || !EXTENSIONS.includes(extname(path)))
    throw new InputError(`${path}: this is no ${kind} file. Give a ${EXTENSIONS.join(', ')} file.`);
  const { LoadedFile } = await import('./load/loaded-file.js');
  return LoadedFile.load(path, realpathSync(path), loading);
}

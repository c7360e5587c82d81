import { accessSync, constants, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../engine/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${causeOf(error)}.`);
  }
}

/** Refuses a path that cannot be written, so that it is noticed before the work and not after. */
export function checkWritable(path: string): void {
  try {
    let nearest = resolve(path);
    if (/[\\/]$/.test(path) || statSync(nearest, { throwIfNoEntry: false })?.isDirectory())
      throw { code: 'EISDIR' };
    do nearest = dirname(nearest);
    while (!existsSync(nearest));
    if (!statSync(nearest).isDirectory()) throw { code: 'ENOTDIR' };
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}

/** Writes a whole file or nothing, and makes its folder if need be. */
export async function writeAtomically(path: string, content: string | Buffer): Promise<void> {
  const { default: write } = await import('write-file-atomic');
  try {
    mkdirSync(dirname(path), { recursive: true });
    write.sync(path, content);
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}

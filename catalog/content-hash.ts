/** Hashes of a rule's code. They hold no path, so the same files give the same hash on any machine. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { REVISION } from '../algorithms/index.js';
import { builtFile } from './built-file.js';

/** So many characters at the start of a rule file's hash stand for its main file alone. */
export const STEM = 32;

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export function packageVersion(): string {
  return createRequire(import.meta.url)('edgeduel/package.json').version;
}

const built = new Map<string, string>();

/** The hash of this package's own compiled code in these folders. */
export function builtHash(folders: readonly string[]): string {
  const hashesIn = (folder: string): string[] =>
    (readdirSync(folder, { recursive: true }) as string[])
      .filter((file) => file.endsWith('.js'))
      .map((file) => sha256(readFileSync(join(folder, file))));
  const hash = built.get(folders.join()) ?? sha256(folders.map(builtFile).flatMap(hashesIn).sort().join());
  built.set(folders.join(), hash);
  return hash;
}

/** Covers all the built-in rules, since one may be made from another. */
export function builtInHash(): string {
  return sha256(`built-in rules, revision ${REVISION}`);
}

/** Whether these files, given by path, still have these hashes. A folder's listing is passed over. */
export function isUnchanged(files: ReadonlyMap<string, string>): boolean {
  try {
    return [...files].every(([path, hash]) => path.endsWith('/.') || sha256(readFileSync(path)) === hash);
  } catch {
    return false;
  }
}

/** Hashes of a rule's code. They hold no path, so the same files give the same hash on any machine. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { REVISION } from '../algorithms/index.js';
import { builtFile } from './built-file.js';
import { unfinished } from './within.js';

const { readFileSync } = fs;
const LOCAL_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]((?:\.{1,2})?\/[^'"`\n]*|\.{1,2})['"`]/g;
const CODE = ['.js', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];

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
    (fs.readdirSync(folder, { recursive: true }) as string[])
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

/** Every file that an import might mean. One too many does no harm. */
function candidates(from: string, specifier: string): string[] {
  const path = resolve(dirname(from), specifier);
  const endings = [...CODE, '.json'].flatMap((ending) => [path + ending, join(path, `index${ending}`)]);
  return [path, path.replace(/js$/, 'ts'), ...endings].filter(
    (file) => fs.existsSync(file) && fs.statSync(file).isFile(),
  );
}

/** The local files that make up one rule. */
export class Contents {
  /** By real path. */
  readonly files = new Map<string, string>();
  private readonly hashes = new Set<string>();

  /** Takes in the file, and what it imports by a relative path, even where that is imported late or already cached. */
  constructor(entry: string) {
    this.follow(entry);
  }

  /** Runs `load`, and takes in what it reads besides: tables of data, and imports whose path is computed. */
  recording<T>(load: () => T): T {
    const before = fs.readFileSync;
    const restore = (): void => {
      fs.readFileSync = before;
      unfinished.delete(restore);
    };
    unfinished.add(restore);
    fs.readFileSync = ((path: fs.PathOrFileDescriptor, options: never): unknown => {
      const content = before(path, options);
      const file = path instanceof URL ? fileURLToPath(path) : String(path);
      const isForeign = /(^|[\\/])(node_modules[\\/]|jiti[\\/]|package\.json$)/.test(file);
      if (!isForeign && typeof path !== 'number') this.hashes.add(sha256(readFileSync(file)));
      return content;
    }) as typeof before;
    try {
      return load();
    } finally {
      restore();
    }
  }

  get hash(): string {
    return sha256([...this.files.values(), ...[...this.hashes].sort()].join());
  }

  private follow(path: string): void {
    const file = fs.realpathSync(path);
    if (this.files.has(file)) return;
    const bytes = readFileSync(file);
    this.files.set(file, sha256(bytes));
    this.hashes.add(sha256(bytes));
    if (!CODE.some((ending) => file.endsWith(ending))) return;
    const text = bytes.toString();
    if (/\balgorithms\b[^;]*\bedgeduel\b|\.algorithms\b/.test(text)) this.hashes.add(builtInHash());
    for (const [, specifier] of text.matchAll(LOCAL_IMPORT)) {
      for (const imported of candidates(file, specifier)) this.follow(imported);
    }
  }
}

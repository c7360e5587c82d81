/** What a user's code reads from outside itself. It gets Node's modules in copies that report here. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { sha256 } from '../content-hash.js';

/** Calls that read a file or ask about one, by its path. A descriptor comes from `open`. */
const READS =
  /^(readFile|open|openAsBlob|createReadStream|(File)?ReadStream|copyFile|cp|rename|exists|access|l?stat)(Sync)?$/;
const LISTS = /^(readdir|opendir)(Sync)?$/;
const DRAWS = /^(random|pseudoRandom|getRandomValues|generate)/;
/** Modules whose calls may read anything. */
const OPAQUE = /^(child_process|cluster|worker_threads|sqlite|wasi|net|tls|dgram|https?|http2)$/;

export interface Observer {
  read(path: string): void;
  listed(path: string, isRecursive: boolean): void;
  /** The code has done something that may read any file. `deed` goes on from "it". */
  escaped(deed: string): void;
  drew(source: 'Math' | 'crypto'): void;
}

type Callable = (...args: unknown[]) => unknown;

function announced(call: Callable, before: (args: unknown[]) => void): Callable {
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    before(args);
    return new.target ? Reflect.construct(call, args, new.target) : call.apply(this, args);
  }
  const promised = Reflect.get(call, promisify.custom);
  if (promised && promised !== call)
    Object.assign(wrapper, { [promisify.custom]: announced(promised, before) });
  return Object.setPrototypeOf(Object.assign(wrapper, { prototype: call.prototype }), call);
}

/** A copy of a module, in which the functions whose names match announce each call. */
function announcing(module: object, names: RegExp, before: (name: string, args: unknown[]) => void): object {
  const fields: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(module);
  for (const name of Object.keys(module).filter((key) => names.test(key))) {
    const call = Reflect.get(module, name);
    if (typeof call !== 'function') continue;
    const value = announced(call, (args) => before(name, args));
    fields[name] = { value, enumerable: true, writable: true, configurable: true };
  }
  return Object.defineProperties({}, fields);
}

function watchedFs(fs: object, observer: Observer): object {
  const names = new RegExp(`${READS.source}|${LISTS.source}|^(glob|read)(Sync)?$`);
  return announcing(fs, names, (name, [target, options]) => {
    if (target === 0) observer.escaped('reads standard input');
    if (name.startsWith('glob')) observer.escaped(`calls fs.${name}`);
    const isPath = typeof target === 'string' || target instanceof Buffer || target instanceof URL;
    if (!isPath || (/^open(Sync)?$/.test(name) && /^(wx?\+?|ax?)$/.test(String(options)))) return;
    const path = target instanceof URL ? fileURLToPath(target) : resolve(String(target));
    const isRecursive = Boolean((options as { recursive?: boolean } | undefined)?.recursive);
    if (LISTS.test(name)) observer.listed(path, isRecursive);
    else observer.read(path);
  });
}

/** One of Node's modules, named without `node:`, as a user's code gets it. */
export function watchedModule(name: string, module: object, observer: Observer): object {
  if (name === 'fs/promises') return watchedFs(module, observer);
  if (name === 'crypto') return announcing(module, DRAWS, () => observer.drew('crypto'));
  if (OPAQUE.test(name)) return announcing(module, /^/, (call) => observer.escaped(`calls ${name}.${call}`));
  if (name !== 'fs') return module;
  let promises: object | undefined;
  const get = (): object => (promises ??= watchedFs(Reflect.get(module, 'promises'), observer));
  return Object.defineProperty(watchedFs(module, observer), 'promises', { get });
}

/** The files that one copy of a user's code has read. */
export class Reads {
  /** The hash of each, by its path, in the order of reading. */
  readonly files = new Map<string, string>();
  /** Why the files may not be all, going on from "it". */
  gap: string | undefined;
  private isClosed = false;

  /** `bundled` are the files that are covered already. */
  constructor(private readonly bundled: ReadonlyMap<string, string>) {}

  /** A file that is missing adds nothing, so the hash changes once it is there. */
  read(path: string): void {
    this.add(path, () => {
      const found = statSync(path);
      if (found.isFile()) return readFileSync(path);
      if (!found.isDirectory()) this.escaped(`reads ${path}, which is no regular file`);
      return undefined;
    });
  }

  listed(path: string, recursive: boolean): void {
    this.add(`${path}/.`, () => readdirSync(path, { recursive }).sort().join('\n'));
  }

  escaped(deed: string): void {
    this.gap ??= deed;
  }

  /** From now on, a new file is one that the hash has missed. */
  close(): void {
    this.isClosed = true;
  }

  /** Files are told apart by their names, since asynchronous reads may come in any order, and the folder may move. */
  get hash(): string {
    const byName = new Map<string, string>();
    for (const [path, hash] of this.files)
      byName.set(basename(path), `${byName.get(basename(path)) ?? ''}${hash}`);
    return sha256([...byName].sort().join('\n'));
  }

  private add(path: string, content: () => string | Buffer | undefined): void {
    if (this.files.has(path) || this.bundled.has(path) || (this.isClosed && this.gap)) return;
    try {
      const read = content();
      if (read === undefined) return;
      if (this.isClosed) this.escaped(`reads ${path} after it has loaded`);
      else this.files.set(path, sha256(read));
    } catch (error) {
      if (error instanceof RangeError) this.escaped(`reads ${path}, which is too large to hash`);
    }
  }
}

/** Runs one copy of a bundle. It shares no module with any other copy, and takes none from Node's caches. */
import { realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { messageOf } from '../../engine/errors.js';
import { didYouMean } from '../../engine/suggest.js';
import { builtFile } from '../built-file.js';
import * as forRuleFiles from '../for-rule-files.js';
import { type Bundle, indexOfRequest, type Request } from './bundle.js';
import { HOST, MARKED_IMPORT, type OutsideModule } from './bundle-code.js';
import { type Observer, watchedModule } from './reads.js';
import { isFile, isScript, readSource, SCRIPT_NAMES } from './source-file.js';
import { traceName } from './trace.js';

type Exports = Record<string, unknown>;

const nodeRequire = createRequire(import.meta.url);
/** Ways to the outside that need no import, and so cannot be watched. */
const UNWATCHED_CALL = /\bprocess\.(getBuiltinModule|binding|dlopen|loadEnvFile|stdin)\b/;
const MATH = Object.getOwnPropertyDescriptors(Math);

interface Compiled {
  body: string;
  /** Each call makes the file's variables anew. */
  make(...globals: unknown[]): (...args: unknown[]) => unknown;
}

/** The check of purity runs hundreds of copies, and compiling would be most of its work. */
const compiled = new WeakMap<Bundle, Map<string, Compiled>>();

function notFound(path: string): Error {
  return Object.assign(new Error(`Cannot find module '${path}'`), { code: 'MODULE_NOT_FOUND' });
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${path} is not JSON: ${messageOf(error)}`);
  }
}

/** Where Node would find a CommonJS or JSON file. Its own search remembers where a symbolic link once led. */
function locate(importer: string, name: string): string | undefined {
  try {
    if (!/^[./]/.test(name)) return createRequire(importer).resolve(name);
    const path = resolve(dirname(importer), name);
    const found = ['', '.js', '.json'].find((end) => isFile(path + end));
    return found === undefined ? createRequire(importer).resolve(name) : realpathSync(path + found);
  } catch {
    return undefined;
  }
}

export class Host {
  /** Set by the bundle: what the user's file exports, and the answer to each request. */
  exported: Exports = {};
  answers: (() => unknown)[] = [];
  /** Requests that the bundle could not answer. It must be made again with them, and this copy thrown away. */
  readonly unanswered: Request[] = [];
  private readonly modules = new Map<string, { exports: unknown }>();
  /** Globals of which the user's code has its own. */
  private readonly globals: Exports;

  constructor(
    private readonly bundle: Bundle,
    private readonly observer: Observer,
    /** Takes in the CommonJS files as they run. */
    private readonly scripts: Set<string>,
    output?: Console,
  ) {
    const random = (): number => {
      observer.drew('Math');
      return Math.random();
    };
    const math = Object.create(Math, { ...MATH, random: { ...MATH.random, value: random } });
    const fetch: typeof globalThis.fetch = (...request) => {
      observer.escaped('calls fetch');
      return globalThis.fetch(...request);
    };
    this.globals = { [HOST]: this, Math: math, fetch, ...(output && { console: output }) };
  }

  /** The file's default export. All that comes before a top-level await has run when this returns. */
  async run(): Promise<unknown> {
    // TypeScript that is meant for CommonJS may ask whether `require.main` is `module`.
    const module = { exports: {} as Exports };
    const head = "return async function (module, exports) { 'use strict';";
    await this.compile(head, this.bundle.code, traceName(this.bundle))(module, module.exports);
    const exported = (this.exported.default ?? module.exports.default) as Exports | undefined;
    // From CommonJS, both `module.exports = rule` and `exports.default = rule` will do.
    const isWrapped = exported?.default !== undefined && !exported.respond && !exported.play;
    return isWrapped ? exported.default : exported;
  }

  /** What a file knows of itself. */
  here(path: string): object {
    const url = pathToFileURL(path).href;
    const require = this.requireFor(path);
    const resolveUrl = (name: string): string =>
      /^[./]|^\w+:/.test(name) ? new URL(name, url).href : pathToFileURL(require.resolve(name)).href;
    return {
      meta: { url, filename: path, dirname: dirname(path), main: false, resolve: resolveUrl },
      require,
      import: async (name: string | URL): Promise<unknown> =>
        this.answer({ importer: path, path: String(name), kind: 'dynamic-import' }),
      __filename: path,
      __dirname: dirname(path),
    };
  }

  /** A module outside the bundle, as `import` sees it. It must export all of `names`. */
  namespace([target, isTyped]: OutsideModule, names: readonly string[] = []): Exports {
    // A file that also runs as a script may import the commands, which are too heavy to load for every rule.
    const needsAll = target === 'edgeduel' && names.some((name) => !(name in forRuleFiles));
    const exports: Exports = needsAll ? nodeRequire(builtFile('index.js')) : this.require([target, isTyped]);
    // To Node the default export of CommonJS is all that it exports. tsc knows its own output.
    const isModule = target === 'edgeduel' || (isTyped && exports?.__esModule);
    const all = Object(exports) === exports ? Object.getOwnPropertyNames(exports) : [];
    const namespace: Exports = {};
    for (const name of [...all, ...names.filter((name) => name in Object(exports))])
      Object.defineProperty(namespace, name, {
        get: () => exports[name],
        enumerable: true,
        configurable: true,
      });
    if (!isModule) Object.defineProperty(namespace, 'default', { value: exports, enumerable: true });
    const missing = names.find((name) => !Object.hasOwn(namespace, name));
    if (missing === undefined) return namespace;
    throw new SyntaxError(`${target} has no export "${missing}".${didYouMean(missing, all)}`);
  }

  async import(link: OutsideModule): Promise<Exports> {
    return this.namespace(link);
  }

  require([target]: OutsideModule): unknown {
    const name = isBuiltin(target) ? target.replace(/^node:/, '') : target;
    const known = this.modules.get(name);
    if (known) return known.exports;
    const module = { exports: {} as unknown };
    this.modules.set(name, module);
    try {
      if (target === 'edgeduel') module.exports = forRuleFiles;
      else if (isBuiltin(target)) module.exports = this.builtIn(name);
      else this.runFile(target, module);
    } catch (error) {
      this.modules.delete(name);
      throw error;
    }
    return module.exports;
  }

  /** The head shares the first line, so that lines keep their numbers. */
  private compile(head: string, body: string, filename: string): (...args: unknown[]) => unknown {
    const [call] = UNWATCHED_CALL.exec(body) ?? [];
    if (call) this.observer.escaped(`uses ${call}`);
    const names = Object.keys(this.globals);
    const byFile = compiled.get(this.bundle) ?? new Map<string, Compiled>();
    compiled.set(this.bundle, byFile);
    const key = `${names} ${filename}`;
    let known = byFile.get(key);
    if (known?.body !== body) {
      known = { body, make: compileFunction(`${head}${body}\n}`, names, { filename }) as Compiled['make'] };
      byFile.set(key, known);
    }
    return known.make(...Object.values(this.globals));
  }

  private builtIn(name: string): object {
    const module = nodeRequire(`node:${name}`);
    if (name !== 'module') return watchedModule(name, module, this.observer);
    const ownRequire = (from: string | URL): unknown => {
      const path = String(from).startsWith('file:') ? fileURLToPath(from) : String(from);
      return this.requireFor(/[\\/]$/.test(path) ? `${path}index.js` : path);
    };
    const own = { ...module, createRequire: ownRequire };
    return Object.assign(own, { Module: own });
  }

  private runFile(path: string, module: { exports: unknown }): void {
    if (!isAbsolute(path) || !isFile(path)) throw notFound(path);
    this.observer.read(path);
    if (path.endsWith('.node')) {
      this.observer.escaped(`loads the addon ${path}`);
      module.exports = nodeRequire(path);
      return;
    }
    const { text } = readSource(path);
    if (path.endsWith('.json')) {
      module.exports = parseJson(text, path);
      return;
    }
    this.scripts.add(path);
    const require = this.requireFor(path);
    Object.assign(module, { id: path, filename: path, require, parent: {}, children: [], paths: [] });
    const body = text.replace(/(?<![\w$#.])import(?=\((?![\w\s,]*\)\s*\{))/g, MARKED_IMPORT);
    const run = this.compile(`return function (${SCRIPT_NAMES}, ${MARKED_IMPORT}) {`, body, path);
    const { import: load } = this.here(path) as Exports;
    run.call(module.exports, module.exports, require, module, path, dirname(path), load);
  }

  private requireFor(importer: string): NodeJS.Require {
    const require = (path: string): unknown => this.answer({ importer, path, kind: 'require-call' });
    const resolvePath = (name: string, options?: { paths?: string[] }): string =>
      createRequire(importer).resolve(name, options);
    return Object.assign(require, { resolve: resolvePath, cache: {}, extensions: {} }) as NodeJS.Require;
  }

  private answer(request: Request): unknown {
    const { importer, path: name, kind } = request;
    const outside = (target: string): unknown =>
      kind === 'require-call' ? this.require([target, false]) : this.namespace([target, false]);
    if (name === 'edgeduel' || isBuiltin(name)) return outside(name);
    const path = kind === 'require-call' ? locate(importer, name) : undefined;
    if (path && /\.(json|node)$/.test(path)) return outside(path);
    const index = indexOfRequest(this.bundle.requests, request);
    if (index >= 0) return this.answers[index]();
    if (path && (this.modules.has(path) || isScript(path, readSource(path).text))) return outside(path);
    this.unanswered.push(request);
    throw notFound(name);
  }
}

/** A user's rule or adversary file: its bundle, and the copies of that which are run under watch. */
import { resolve } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { InputError, messageOf } from '../../engine/errors.js';
import { builtInHash, isUnchanged, STEM, sha256 } from '../content-hash.js';
import { thisThread } from '../watch/pulse.js';
import { settingUp, settingUpAsync } from '../watch/setting-up.js';
import { RuleFailure } from '../watch/watch.js';
import { type Bundle, bundle, indexOfRequest, type Request } from './bundle.js';
import { Host } from './host.js';
import { type Observer, Reads } from './reads.js';
import { isInstalled } from './source-file.js';
import { StackTracer } from './trace.js';

/** A file that has loaded twice will load again. */
const TIMED_RUNS = 2;

export interface Loading<T> {
  kind: 'rule' | 'adversary';
  /** Makes what is wanted from the default export. It may run more of the file, such as a function of parameters. */
  make(exported: unknown): T;
  /** The `bundleId` of an earlier load, on the thread that started this one. */
  bundleId?: string;
}

/** Runs a synchronous stretch of a user's code. */
export type Surround = <R>(work: () => R) => R;

const keyFor = (entry: string): string => `edgeduel bundle ${entry}`;

export class LoadedFile<T> {
  /** What `make` gave. */
  made!: T;
  readonly reads: Reads;
  /** Whether the code has drawn a random number, or might without its being seen. */
  mayDraw: boolean;
  readonly tracer: StackTracer;
  private runs = 0;
  private isLoaded = false;
  private hasDrawnOnLoading = false;

  private constructor(
    readonly path: string,
    readonly bundle: Bundle,
    private readonly loading: Loading<T>,
  ) {
    this.reads = new Reads(bundle.files);
    this.tracer = new StackTracer(bundle);
    this.mayDraw = /\bcrypto\b/.test(bundle.code);
  }

  /** `entry` is the real path. */
  static async load<T>(path: string, entry: string, loading: Loading<T>): Promise<LoadedFile<T>> {
    const build = (requests?: Request[]): Promise<Bundle> =>
      bundle(entry, requests).catch((error: unknown) => {
        throw error instanceof InputError || (error as NodeJS.ErrnoException).code
          ? unloadable(path, error)
          : error;
      });
    const inherited = getEnvironmentData(keyFor(entry)) as Bundle | undefined;
    const isGood = inherited && inherited.hash === loading.bundleId && isUnchanged(inherited.files);
    let file = new LoadedFile(path, isGood ? inherited : await build(), loading);
    for (let more = await file.start(); more.length > 0; more = await file.start())
      file = new LoadedFile(path, await build([...file.bundle.requests, ...more]), loading);
    // Node hands this to each thread that is started from here on.
    setEnvironmentData(keyFor(entry), file.bundle);
    return file;
  }

  /** Of all the code, and of the files that it read while it was set up. */
  get hash(): string {
    const { files, entry, hash, code } = this.bundle;
    const builtIns = /\balgorithms\b/.test(code) || this.tracer.scripts.size > 0 ? builtInHash() : '';
    const whole = sha256(`${hash} ${this.reads.hash} ${builtIns}`);
    return (files.get(entry) as string).slice(0, STEM) + whole.slice(STEM);
  }

  /** Runs the file again, in silence. The copy shares no variable with any other. */
  async copy(surround: Surround): Promise<T> {
    const nothing = (): void => {};
    const observer = { read: nothing, listed: nothing, escaped: nothing, drew: nothing };
    const mute = new Proxy(console, { get: () => nothing });
    return this.run(new Host(this.bundle, observer, this.tracer.scripts, mute), surround);
  }

  /** Runs the first copy. If it asks for code that the bundle lacks, this gives those requests, and the copy is void. */
  private async start(): Promise<Request[]> {
    const { reads, path, bundle } = this;
    for (const own of [resolve(path), ...bundle.files.keys()]) thisThread.userFiles.add(own);
    const observer: Observer = {
      read: (file) => reads.read(file),
      listed: (folder, isRecursive) => reads.listed(folder, isRecursive),
      escaped: (deed) => reads.escaped(deed),
      drew: (source) => this.noteDraw(source),
    };
    const host = new Host(bundle, observer, this.tracer.scripts);
    try {
      this.made = await this.run(host, (work) => work());
    } catch (error) {
      if (host.unanswered.length === 0 || error instanceof RuleFailure) throw error;
    }
    this.isLoaded = true;
    reads.close();
    if (this.hasDrawnOnLoading && this.loading.kind === 'rule') {
      throw new RuleFailure(
        `${path} is not a pure function of its view: it draws random numbers as it loads, so each thread would play another rule. ` +
          'Take out Math.random, and pass the choice with --param.',
      );
    }
    return host.unanswered.filter((request, index, all) => indexOfRequest(all, request) === index);
  }

  private noteDraw(source: 'Math' | 'crypto'): void {
    this.mayDraw = true;
    if (this.isLoaded || source !== 'Math') return;
    // A package may draw for reasons of its own.
    const [caller] = this.tracer.frames(new Error());
    this.hasDrawnOnLoading ||=
      caller !== undefined && !(isInstalled(caller.path) && caller.path !== this.bundle.entry);
  }

  private async run(host: Host, surround: Surround): Promise<T> {
    const { path, tracer } = this;
    const { kind, make } = this.loading;
    const label = `the ${kind} file ${path}`;
    const isSound = ++this.runs > TIMED_RUNS;
    const exported = await settingUpAsync(label, () => surround(() => host.run()), isSound).catch(
      (error: unknown) => {
        throw error instanceof RuleFailure ? error : unloadable(path, error, tracer.placeOf(error));
      },
    );
    if (exported === undefined)
      throw new InputError(`${path}: there is no default export. Write "export default" before the ${kind}.`);
    try {
      return settingUp(label, () => surround(() => make(exported)), isSound);
    } catch (error) {
      const cause = error instanceof InputError ? error.cause : error;
      const place = cause instanceof InputError ? undefined : tracer.placeOf(cause);
      throw place ? unloadable(path, cause, place) : error;
    }
  }
}

function unloadable(path: string, error: unknown, place?: string): InputError {
  const cause = messageOf(error).split('\nRequire stack')[0].replace(/\s+/g, ' ').trim();
  return new InputError(`${path}: the file cannot be loaded: ${place ? `${place}: ` : ''}${cause}`);
}

import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { builtFile, packageRoot } from '../../catalog/built-file.js';
import type { SearchResult } from '../../index.js';

export async function timed<T>(work: () => T | Promise<T>): Promise<{ value: T; seconds: number }> {
  const started = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - started) / 1000 };
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function mustAgree(what: string, ...answers: unknown[]): void {
  const texts = answers.map((answer) => JSON.stringify(answer));
  if (new Set(texts).size > 1) throw new Error(`The answers differ on ${what}: ${texts.join(' and ')}`);
}

let scratch: string | undefined;

/** A folder outside the project, removed on exit. */
export function scratchFolder(): string {
  if (!scratch) {
    const folder = mkdtempSync(join(tmpdir(), 'edgeduel-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
    scratch = folder;
  }
  return scratch;
}

/** A built-in rule's source as a user's TypeScript file, so that no figure can owe anything to being built in. */
export function asUserFile(name: string): string {
  const [from, to] = [join(packageRoot(), 'algorithms'), join(scratchFolder(), 'rules')];
  mkdirSync(to, { recursive: true });
  for (const file of readdirSync(from).filter((file) => file.endsWith('.ts'))) {
    writeFileSync(
      join(to, file),
      readFileSync(join(from, file), 'utf8').replaceAll('../engine/authoring.js', 'edgeduel'),
    );
  }
  return join(to, `${name}.ts`);
}

const REPORT_PEAK = `import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => process.stderr.write('peak ' + process.resourceUsage().maxRSS));`;

export interface ProcessRun {
  result: SearchResult;
  seconds: number;
  peakMb: number;
}

/** One command, timed as a whole process. `cli` may be that of another build. */
export async function edgeduelProcess(
  words: string[],
  cli: string = builtFile('scripts/cli.js'),
): Promise<{ stdout: string; seconds: number; peakMb: number }> {
  const hook = `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const args = [hook, cli, ...words];
  const { value, seconds } = await timed(() => promisify(execFile)(process.execPath, args));
  return {
    stdout: value.stdout,
    seconds,
    peakMb: Math.round(Number(/peak (\d+)$/.exec(value.stderr)?.[1]) / 1024),
  };
}

export async function searchProcess(algorithm: string, flags: string, cli?: string): Promise<ProcessRun> {
  const run = await edgeduelProcess(['search', algorithm, ...flags.split(' '), '--json'], cli);
  return { ...run, result: JSON.parse(run.stdout) };
}

export const showSeconds = (seconds: number): string => `${seconds.toPrecision(3)} s`;
export const showTimes = (ratio: number): string =>
  `${ratio >= 100 ? Math.round(ratio).toLocaleString('en-US') : ratio.toPrecision(3)}×`;

/** The command line of the built checkout that EDGEDUEL_BASELINE names, to time another version in the same run. */
export function baselineCli(): string | undefined {
  const { EDGEDUEL_BASELINE: folder } = process.env;
  return folder ? resolve(folder, 'dist/scripts/cli.js') : undefined;
}

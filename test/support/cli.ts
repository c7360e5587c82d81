import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/scripts/cli.js');

/** Starts a program. `done` gives its exit code and output; `json` is its standard output, parsed. */
export function start(
  program: string,
  args: string[],
  { cwd = ROOT, input = '' as string | Buffer, env = {} } = {},
) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise<number | null>((resolve) => child.on('close', resolve)).then((code) => ({
    code,
    ...output,
    get json() {
      return JSON.parse(output.stdout);
    },
  }));
  return { child, output, done };
}

/** Runs the command line as a user would. Words are split at spaces, unless given as a list. */
export function edgeduel(words: string | string[], options?: Parameters<typeof start>[2]) {
  return start(process.execPath, [CLI, ...(Array.isArray(words) ? words : words.split(' '))], options).done;
}

/** A folder outside the project that holds these files, and is removed after the test. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'edgeduel-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

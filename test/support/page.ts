/**
 * Follows a Markdown page as a reader would, one code block after another.
 *
 * | block | meaning |
 * | --- | --- |
 * | `ts NAME`, or any other language and a name | the file NAME, which the prose or the first line must name too |
 * | `diff NAME` | an edit to it: the `-` lines become the `+` lines |
 * | `sh` | commands, one a line. A line that ends in `|` or `\` goes on in the next |
 * | `text` | part of what the last command printed, apart from spacing. `…` stands for anything |
 *
 * A command must exit with 0, or as its comment says: `# exits 1`. A comment that starts with a ratio, such as
 * `# 4/7`, is in the first line of its output. It prints no warning, unless a `text` block shows that.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, start } from './cli.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The README's two ways to install, by their commands. */
export const INSTALLS = { 'a tarball': /^npm pack |\.tgz$/, 'a git URL': /allow-git|git\+file:/ };

export const readPage = (page: string) => readFileSync(join(ROOT, page), 'utf8');

export function blocksOf(markdown: string) {
  const found = markdown.matchAll(/^ *```(\w*) ?(.*)\n([\s\S]*?)^ *```$/gm);
  return [...found].map(([, kind, file, body]) => ({ kind, file, body }));
}

export const commandsOf = (body: string) => body.split(/(?<![|\\])\n/).filter(Boolean);

const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();

function shows(output: string, shown: string) {
  const parts = shown.split('…').map((part) => squeeze(part).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(parts.join('.*')).test(squeeze(output));
}

function edit(path: string, diff: string) {
  const side = (without: string) =>
    diff.replace(new RegExp(`^\\${without}.*\\n`, 'gm'), '').replace(/^./gm, '');
  const old = readFileSync(path, 'utf8');
  expect(old).toContain(side('+'));
  writeFileSync(
    path,
    old.replace(side('+'), () => side('-')),
  );
}

export interface Reader {
  cwd: string;
  env?: Record<string, string>;
  /** What to run in place of a command, or undefined to leave it out. */
  adapt?: (command: string) => string | undefined;
}

/** Returns the commands that were run. */
export async function followPage(markdown: string, { cwd, env, adapt = (command) => command }: Reader) {
  const blocks = blocksOf(markdown);
  const ran: string[] = [];
  let output: string | undefined;
  for (const [index, { kind, file, body }] of blocks.entries()) {
    if (kind === 'diff') {
      edit(join(cwd, file), body);
    } else if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), body);
    } else if (kind === 'text') {
      expect(shows(output ?? '', body), `The page shows\n${body}but the output is\n${output}`).toBe(true);
    } else {
      expect(kind, `This block is no command, no output and no named file:\n${body}`).toBe('sh');
      const commands = commandsOf(body);
      for (const command of commands) {
        const script = adapt(command);
        output = undefined;
        if (script === undefined) continue;
        const [, code = 0] = /\s# exits (\d+)/.exec(command) ?? [];
        const [, ratio] = /\s# (\d+\/\d+)/.exec(command) ?? [];
        const result = await start('bash', ['-o', 'pipefail', '-c', script], { cwd, env }).done;
        output = result.stdout + result.stderr;
        expect(result.code, `${command}\n${output}`).toBe(Number(code));
        if (ratio) expect(result.stdout.split('\n')[0].match(/\d+\/\d+/g), command).toContain(ratio);
        const next = command === commands.at(-1) ? blocks[index + 1] : undefined;
        if (next?.kind !== 'text' || shows(result.stdout, next.body)) expect(result.stderr, command).toBe('');
        ran.push(command);
      }
    }
  }
  return ran;
}

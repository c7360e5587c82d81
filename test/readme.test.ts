import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { edgeduel, folderWith, ROOT, start } from './support/cli.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

function run(line, cwd) {
  const [, command, code = '0'] = /^(.*?)(?: +# exits (\d+).*)?$/.exec(line);
  const [program, ...args] = command.replace('npm ci && ', '').split(' ');
  if (program === 'npx') return [edgeduel(args.slice(1), { cwd }), Number(code)];
  return [start(program, args, { cwd: program === 'npm' ? ROOT : cwd }).done, Number(code)];
}

it('does what the README says, block by block', async () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/edgeduel'));
  let output = '';
  let commands = 0;
  for (const [, kind, file, body] of read('README.md').matchAll(/^```(\w+) ?(.*)\n([^`]*)^```$/gm)) {
    if (kind === 'text') {
      expect(output).toContain(body);
    } else if (kind === 'diff') {
      const [before, after] = body.split('\n').map((line) => line.slice(1));
      const old = readFileSync(join(cwd, file), 'utf8');
      expect(old).toContain(before);
      writeFileSync(join(cwd, file), old.replace(before, after));
    } else if (kind !== 'sh') {
      writeFileSync(join(cwd, file), body);
    } else {
      // `npm test` is what is running.
      for (const line of body.split('\n').filter((line) => line && !line.endsWith('npm test'))) {
        const [done, code] = run(line, cwd);
        const result = await done;
        expect({ line, code: result.code, stderr: result.stderr }).toEqual({ line, code, stderr: '' });
        output = result.stdout;
        commands++;
      }
    }
  }
  expect(commands).toBeGreaterThan(10);
});

it('links only to files and headings that exist', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

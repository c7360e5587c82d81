import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, ROOT, start } from './support/cli.js';
import { blocksOf, followPage, PAGES, readPage } from './support/page.js';

const proseOf = (page) => readPage(page).replace(/^ *```[\s\S]*?^ *```$/gm, '');
const headingsOf = (page) => [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) => title);

/** As GitHub makes it. */
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
    .replaceAll(' ', '-');

const resolves = (path, anchor) =>
  existsSync(join(ROOT, path)) && (!anchor || headingsOf(path).map(anchorOf).includes(anchor));

it('keeps the README and the guides to 12,000 words, code included', () => {
  const pages = PAGES.filter((page) => page === 'README.md' || page.startsWith('docs/guides/'));
  expect(pages.length).toBeGreaterThan(1);
  expect(pages.flatMap((page) => readPage(page).match(/\S+/g)).length).toBeLessThanOrEqual(12_000);
});

it('links only to files and headings that exist', () => {
  const broken = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => !resolves(path ? join(dirname(page), path) : page, anchor))
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

it('shows the name of each file that a page asks for, which a rendered code block hides', () => {
  const unnamed = PAGES.flatMap((page) =>
    blocksOf(readPage(page))
      .filter(({ file, body }) => file && !(proseOf(page) + body.split('\n')[0]).includes(file))
      .map(({ file }) => `${page} ${file}`),
  );
  expect(unnamed).toEqual([]);
});

it('links to every page from the README', () => {
  const readme = readPage('README.md');
  expect(PAGES.filter((page) => page !== 'README.md' && !readme.includes(`(${page})`))).toEqual([]);
});

/** Frozen samples are never edited, so they may name a page that has gone. */
function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (['.git', 'node_modules', 'dist', 'fixtures'].includes(entry.name)) return [];
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return sourcesIn(path);
    return /\.(m?[jt]s|json|md|v|sh|cff|py)$/.test(path) ? relative(ROOT, path) : [];
  });
}

it('is named in the source only by pages and headings that exist', () => {
  const mentions = sourcesIn(ROOT).flatMap((file) =>
    [...readPage(file).matchAll(/\b(docs\/[\w/-]+\.md)(?:#([\w-]+)|, "([^"\n]+)")?/g)].map(
      ([text, page, anchor, title]) => ({
        text: `${file} ${text}`,
        page,
        anchor: anchor ?? (title && anchorOf(title)),
      }),
    ),
  );
  expect(mentions.length).toBeGreaterThan(10);
  expect(mentions.filter(({ page, anchor }) => !resolves(page, anchor)).map(({ text }) => text)).toEqual([]);
});

it('names only benchmarks that exist', async () => {
  const { stderr } = await start(process.execPath, ['dist/scripts/bench/main.js', 'none']).done;
  const parts = /Choose from (.*)\./.exec(stderr)[1].split(', ');
  const named = PAGES.flatMap((page) => [...readPage(page).matchAll(/npm run bench -- ([a-z -]*[a-z])/g)]);
  expect(parts).toEqual(expect.arrayContaining(named.flatMap(([, names]) => names.split(' '))));
});

it.each([
  ['a failing command', '```sh\nfalse\n```'],
  ['a failure in a pipe', '```sh\nfalse |\n  true\n```'],
  ['another exit code', '```sh\ntrue  # exits 1\n```'],
  ['another ratio', '```sh\necho 14/7  # 4/7\n```'],
  ['other output', '```sh\necho a b\n```\n```text\nb … a\n```'],
  ['a warning that is not shown', '```sh\necho a; echo b >&2\n```\n```text\na\n```'],
  ['an edit that does not fit', '```js a.js\na\n```\n```diff a.js\n-b\n+c\n```'],
  ['code that is never run', '```ts\na\n```'],
])('fails a page with %s', async (_, markdown) => {
  await expect(followPage(markdown, { cwd: folderWith() })).rejects.toMatchObject({ name: 'AssertionError' });
});

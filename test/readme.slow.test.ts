import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';
import { installedProject } from './support/installed.js';
import { followPage, INSTALLS, PAGES, readPage } from './support/page.js';

it('does what the README says, in a project that has installed edgeduel', async () => {
  const adapt = (command) => {
    // `npm test` is what is running, and test/install.slow.test.ts runs the commands that need the network.
    if (command.endsWith('npm test') || Object.values(INSTALLS).some((pattern) => pattern.test(command)))
      return undefined;
    return command.replace('npm ci && ', `cd '${ROOT}' && `);
  };
  const ran = await followPage(readPage('README.md'), { ...installedProject(), adapt });
  expect(ran.length).toBeGreaterThan(10);
});

it('links only to files and headings that exist', () => {
  const anchorsOf = (page) =>
    [...readPage(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : `${page} ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

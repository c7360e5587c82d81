import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';
import { installedProject } from './support/installed.js';
import { followPage, INSTALLS, readPage } from './support/page.js';

it('does what the README says, in a project that has installed edgeduel', async () => {
  const adapt = (command) => {
    // `npm test` is what is running, and test/docs.slow.test.ts runs the commands that need the network.
    if (command.endsWith('npm test') || Object.values(INSTALLS).some((pattern) => pattern.test(command)))
      return undefined;
    return command.replace('npm ci && ', `cd '${ROOT}' && `);
  };
  const ran = await followPage(readPage('README.md'), { ...installedProject(), adapt });
  expect(ran.length).toBeGreaterThan(10);
});

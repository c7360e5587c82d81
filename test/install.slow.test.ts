/** The README from its first command to its last, with the real npm and the registry. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from './support/cli.js';
import { followPage, INSTALLS, readPage } from './support/page.js';

const TIMEOUT = 900_000;
/** npm 12 is the strictest about git URLs and install scripts, and does not run on Node 20. */
const HAS_NPM_12 = Number.parseInt(process.versions.node, 10) >= 24;

const parent = mkdtempSync(join(tmpdir(), 'edgeduel-'));
const clone = join(parent, 'edgeduel');
const env = {
  PATH: [join(parent, 'npm/node_modules/.bin'), process.env.PATH].join(delimiter),
  npm_config_loglevel: 'error',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
  // Where the install has failed, npx must not run a stranger's package of this name.
  npm_config_yes: 'false',
};
const sh = (script, cwd) =>
  execFileSync('bash', ['-ec', script], { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });

const [inClone, inProject] = readPage('README.md').split('## Install it in your project');

beforeAll(async () => {
  if (HAS_NPM_12) expect(sh('npm install --prefix npm npm@12 >&2; hash -r; npm -v', parent)).toMatch(/^12\./);
  const filter = (path) => !['node_modules', 'dist', '.git'].includes(relative(ROOT, path));
  cpSync(ROOT, clone, { recursive: true, filter });
  sh('git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm test', clone);
  // `npm test` is what is running.
  const adapt = (command) => (command.endsWith('npm test') ? undefined : command);
  expect(await followPage(inClone, { cwd: clone, env, adapt })).toEqual(['npm ci && npm start']);
}, TIMEOUT);

afterAll(() => rmSync(parent, { recursive: true, force: true }));

it.each(Object.keys(INSTALLS))(
  'does what the README says, installed from %s',
  { timeout: TIMEOUT },
  async (way) => {
    const cwd = join(parent, way.replaceAll(' ', '-'));
    mkdirSync(cwd);
    sh('npm init -y', cwd);
    const isOtherWay = (command) =>
      Object.entries(INSTALLS).some(([name, is]) => name !== way && is.test(command));
    const adapt = (command) => (isOtherWay(command) ? undefined : command);
    const ran = await followPage(inProject, { cwd, env, adapt });
    expect(ran.filter((command) => INSTALLS[way].test(command))).toHaveLength(2);
    expect(sh('npm ci >&2; npx edgeduel list', cwd)).toContain('tree-thirds');
  },
);

it('reproduces the paper in the clone', { timeout: TIMEOUT }, () => {
  expect(sh('npm run reproduce', clone)).toContain('proved');
});

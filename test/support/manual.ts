/** The whole manual as a newcomer follows it, with the real npm and the registry. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from './cli.js';
import { withQuickNpx } from './installed.js';
import { blocksOf, commandsOf, followPage, INSTALLS, PAGES, readPage } from './page.js';
import { describeWith } from './programs.js';

export const TIMEOUT = 900_000;
/** npm 12 is the strictest about git URLs and install scripts, and does not run on Node 20. */
const HAS_NPM_12 = Number.parseInt(process.versions.node, 10) >= 24;

/** All that is not run here, and why. */
const EXEMPT = [
  [/^npm run bench/, 'it takes many minutes, and checks its own answers'],
  [/^npm run reproduce/, 'it needs a clone, and test/docs.slow.test.ts runs it in one'],
  [/^redis-server | --redis /, 'it needs a cluster, and test/docs-cluster.slow.test.ts plays one'],
] as const;

const PROGRAMS = ['python3', 'pdflatex'];

const exemptionOf = (command) => EXEMPT.find(([pattern]) => pattern.test(command))?.[1];

const [IN_CLONE, rest] = readPage('README.md').split('## Install it in your project');
const [INSTALLING, IN_PROJECT] = rest.split('## Write your own rule');

function describePage(page: string, reader: () => { cwd: string; env: Record<string, string> }) {
  const markdown = readPage(page);
  const blocks = blocksOf(markdown);
  const commands = blocks.flatMap(({ kind, file, body }) => (kind === 'sh' && !file ? commandsOf(body) : []));
  const [exempt, wanted] = [commands.filter(exemptionOf), commands.filter((one) => !exemptionOf(one))];
  for (const command of exempt) it.skip(`${command}: ${exemptionOf(command)}`);

  const follow = () =>
    it('works as written', { timeout: TIMEOUT }, async () => {
      const adapt = (command) => (exemptionOf(command) ? undefined : command);
      expect(await followPage(markdown, { ...reader(), adapt })).toEqual(wanted);
      const isUsed = (file) =>
        blocks.some((other) => other.file !== file && other.body.includes(file.split('/')[0]));
      // job.sh is for a cluster, and test/docs-cluster.slow.test.ts runs it.
      const unused = blocks.filter(({ file }) => file && file !== 'job.sh' && !isUsed(file));
      expect(unused.map(({ file }) => file)).toEqual([]);
    });
  PROGRAMS.filter((program) => wanted.some((command) => command.startsWith(`${program} `))).reduce(
    (tests, program) => () => describeWith(program, tests),
    follow,
  )();
}

/** Installs edgeduel in one of the README's ways, and follows every page there. Returns a shell in the clone. */
export function describeManual(way: keyof typeof INSTALLS) {
  const parent = mkdtempSync(join(tmpdir(), 'edgeduel-'));
  const [clone, project] = [join(parent, 'edgeduel'), join(parent, 'project')];
  const env = {
    PATH: [join(parent, 'npm/node_modules/.bin'), process.env.PATH].join(delimiter),
    npm_config_loglevel: 'error',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    // Where the install has failed, npx must not run a stranger's package of this name.
    npm_config_yes: 'false',
  };
  const sh = (script, cwd = clone) =>
    execFileSync('bash', ['-ec', script], { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });

  let installed: string[];

  beforeAll(async () => {
    if (HAS_NPM_12)
      expect(sh('npm install --prefix npm npm@12 >&2; hash -r; npm -v', parent)).toMatch(/^12\./);
    const filter = (path) => !['node_modules', 'dist', '.git'].includes(relative(ROOT, path));
    cpSync(ROOT, clone, { recursive: true, filter });
    sh('git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm test');
    // Only packing needs a clone that has been built. `npm test` is what is running.
    if (way === 'a tarball') {
      const adapt = (command) => (command.endsWith('npm test') ? undefined : command);
      expect(await followPage(IN_CLONE, { cwd: clone, env, adapt })).toEqual(['npm ci && npm start']);
    }
    mkdirSync(project);
    sh('npm init -y', project);
    const isOtherWay = (command) =>
      Object.entries(INSTALLS).some(([name, is]) => name !== way && is.test(command));
    const adapt = (command) => (isOtherWay(command) ? undefined : command);
    expect(await followPage(INSTALLING, { cwd: project, env, adapt })).toHaveLength(2);
    installed = readdirSync(project);
  }, TIMEOUT);

  afterAll(() => rmSync(parent, { recursive: true, force: true }));

  describe(`installed from ${way}`, () => {
    it('README.md works as written, and the lock file installs it again', { timeout: TIMEOUT }, async () => {
      expect((await followPage(IN_PROJECT, { cwd: project, env })).length).toBeGreaterThan(10);
      expect(sh('npm ci >&2; npx edgeduel list', project)).toContain('tree-thirds');
    });

    const reader = () => {
      // No page may lean on the files of another.
      for (const name of readdirSync(project))
        if (!installed.includes(name)) rmSync(join(project, name), { recursive: true });
      return { cwd: project, env: { ...env, ...withQuickNpx(project, env.PATH).env } };
    };
    describe.each(PAGES.filter((page) => page !== 'README.md'))('%s', (page) => describePage(page, reader));
  });
  return sh;
}

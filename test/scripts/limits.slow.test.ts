import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { search } from '../../index.js';
import { halves, launch, until } from '../search/long-runs.js';
import { CLI, folderWith, ROOT, start } from '../support/cli.js';

/** Runs a line of bash in which `edgeduel` is the command line. */
function shell(line: string, cwd = folderWith()) {
  const env = { NODE: process.execPath, CLI };
  const run = start('bash', ['-c', `edgeduel() { exec "$NODE" "$CLI" "$@"; }; ${line}`], { cwd, env });
  onTestFinished(() => void run.child.kill('SIGKILL'));
  return run;
}

const LONG_SEARCH = 'search water-filling --max-edges 30 --workers 1 --checkpoint k --out worst.json --json';
const GB = 2 ** 20;

describe.runIf(process.platform === 'linux')('on Linux', () => {
  it('keeps the old file when the new one passes the limit on size', async () => {
    const cwd = folderWith();
    const out = join(cwd, 'game.json');
    await search({ algorithm: 'greedy', maxEdges: 3, out });
    const before = readFileSync(out, 'utf8');
    const play = 'edgeduel play greedy --adversary random --size 500';
    for (const output of ['--out game.json', '--json > result.json']) {
      const { code, stderr } = await shell(`ulimit -f 1; ${play} ${output}`, cwd).done;
      expect([code, stderr]).toEqual([2, expect.stringMatching(/cannot be written.*ulimit -f/)]);
    }
    expect([readFileSync(out, 'utf8'), readdirSync(cwd)]).toEqual([before, ['game.json', 'result.json']]);
  });

  it('does not exit with 0 or 1 when standard output is full', async () => {
    expect(await shell('edgeduel list > /dev/full').done).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('standard output cannot be written: the disk is full'),
    });
  });

  it('adds to a log through /dev/stdout, and names the rule from the working folder', async () => {
    const cwd = folderWith({ log: 'earlier\n', 'rule.mjs': halves() });
    await shell('edgeduel search rule.mjs --max-edges 3 --out /dev/stdout >> log', cwd).done;
    expect(readFileSync(join(cwd, 'log'), 'utf8')).toMatch(/^earlier\n\{.*"\.\/rule\.mjs".*\}\nhalves/s);
  });

  it('saves on a hang-up as it does on SIGTERM', async () => {
    const cwd = folderWith();
    const { child, done } = launch(LONG_SEARCH, { cwd });
    await until(
      () => existsSync(join(cwd, 'k')) && JSON.parse(readFileSync(join(cwd, 'k'))).state.plan.size > 1,
    );
    child.kill('SIGHUP');
    const { code, json } = await done;
    expect([code, json.interrupted]).toEqual([130, true]);
    expect(JSON.parse(readFileSync(join(cwd, 'worst.json'))).edges).toEqual(json.instance.edges);
  });

  describe('under ulimit -v', () => {
    it.each([
      ['bound --max-edges 3', '3/4'],
      ['play greedy --instance <(echo "graph { b -- c; a -- b; c -- d }")', '1/2'],
    ])('runs %s in 2 GB', async (words, ratio) => {
      const { json, stderr } = await shell(`ulimit -v ${2 * GB}; edgeduel ${words} --json`).done;
      expect([stderr, json.ratio]).toEqual(['', ratio]);
    });

    it('searches with as many threads and as large a table as fit', async () => {
      const words = 'search water-filling --max-edges 30 --time 2 --workers 64 --memory 8000 --json';
      const { code, json, stderr } = await shell(`ulimit -v ${2 * GB}; edgeduel ${words}`).done;
      expect([code, stderr]).toEqual([0, '']);
      expect(json.stats.workers).toBeLessThan(8);
    });

    it('names the limit where V8 aborts for want of memory', async () => {
      const cwd = folderWith({ 'rule.mjs': halves('', "process.kill(process.pid, 'SIGABRT');") });
      const { code, json } = await shell(`ulimit -c 0 -v ${2 * GB}; edgeduel search rule.mjs --json`, cwd)
        .done;
      expect([code, json.undecided]).toEqual([
        3,
        expect.stringMatching(/"ulimit -v" allows 2048 MB.*Raise it/),
      ]);
    });

    it.each([
      ['SIGTERM', 130],
      ['SIGKILL', null],
    ])('leaves nothing running after %s', async (signal, code) => {
      const cwd = folderWith();
      const { child, done } = shell(`ulimit -v ${4 * GB}; edgeduel ${LONG_SEARCH}`, cwd);
      await until(() => existsSync(join(cwd, 'k')));
      child.kill(signal);
      // This waits for every process that holds the pipes.
      expect((await done).code).toBe(code);
    });

    it('has the library solve a linear program, or say how it can', async () => {
      const cwd = folderWith({
        'main.mjs': `import { bound, LimitError } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
          const failed = (error) => (error instanceof LimitError ? error.message : 'a fault');
          console.log(await bound({ maxEdges: 3 }).then(({ ratio }) => ratio, failed));`,
      });
      const run = async (flag) =>
        (await shell(`ulimit -v ${8 * GB}; "$NODE" ${flag} main.mjs`, cwd).done).stdout;
      // The newest Node turns the handler off by itself.
      expect(await run('')).toMatch(/^3\/4|ulimit -v.*--disable-wasm-trap-handler/);
      expect(await run('--disable-wasm-trap-handler')).toBe('3/4\n');
    });
  });
});

/** The cluster commands of docs/guides/long-searches.md, on one machine and on loopback. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { freePort } from '../scripts/bench/redis-server.js';
import { ROOT, start } from './support/cli.js';
import { installedProject } from './support/installed.js';
import { blocksOf, commandsOf, readPage } from './support/page.js';
import { describeWith } from './support/programs.js';

const blocks = blocksOf(readPage('docs/guides/long-searches.md'));
const project = () => installedProject({ 'rule.ts': readFileSync(join(ROOT, 'examples/halves.ts')) });

describeWith('redis-server', (redisServer) => {
  it('searches with a Redis and a worker that are started as the manual says', async () => {
    const { cwd, env } = project();
    const port = await freePort();
    const { body } = blocks.find((block) => block.body.startsWith('redis-server '));
    const local = body
      .replace('0.0.0.0', `127.0.0.1 --port ${port}`)
      .replaceAll('head:6379', `127.0.0.1:${port}`);
    const [server, worker, search] = commandsOf(local);
    const run = (command) => {
      const running = start('bash', ['-c', `exec ${command}`], { cwd, env: { ...env, PASSWORD: 'secret' } });
      onTestFinished(async () => {
        running.child.kill();
        await running.done;
      });
      return running;
    };
    const { output } = run(server);
    await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain('Ready to accept');
    run(worker);
    expect(await run(search).done).toMatchObject({ code: 0, stdout: expect.stringContaining('1/2 (exact)') });
  });

  it('runs the SLURM script, with stand-ins for the cluster', async () => {
    const { cwd, env, tools } = project();
    const standIns = {
      srun: 'exec "$@"',
      hostname: 'echo 127.0.0.1',
      'redis-server': `exec ${redisServer} "$@" --bind 127.0.0.1`,
    };
    for (const [name, script] of Object.entries(standIns))
      writeFileSync(join(tools, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const { body } = blocks.find(({ file }) => file === 'job.sh');
    const job = { SLURM_JOB_ID: String(await freePort()), SLURM_CPUS_PER_TASK: '1' };
    const { code, stdout } = await start('bash', ['-c', body], { cwd, env: { ...env, ...job } }).done;
    expect([code, stdout]).toEqual([0, expect.stringContaining('1/2 (exact)')]);
    expect(JSON.parse(readFileSync(join(cwd, 'worst.json'), 'utf8')).expect[0].ratio).toBe('1/2');
  });
});

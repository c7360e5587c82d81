/** One worker through Redis beside the local pool, and what limits the gain from many workers. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { builtFile } from '../../catalog/built-file.js';
import { loadRule } from '../../catalog/load-rule.js';
import { minimax } from '../../search/minimax/strategy.js';
import { allocateTable } from '../../search/shared-table.js';
import { Space } from '../../search/space.js';
import { mustAgree, type ProcessRun, searchProcess, showSeconds, showTimes } from './measure.js';
import { freePort, startRedis } from './redis-server.js';

const RULE = 'forest-eighths';
const LONG_SEARCH = '--graph forest --max-edges 12 --no-prune';

async function throughRedis(): Promise<ProcessRun> {
  const server = await startRedis(await freePort());
  const url = `redis://127.0.0.1:${server.port}`;
  const worker = spawn(process.execPath, [builtFile('scripts/cli.js'), 'worker', '--redis', url]);
  try {
    await once(worker.stderr, 'data');
    return await searchProcess(RULE, `${LONG_SEARCH} --redis ${url}`);
  } finally {
    worker.kill('SIGKILL');
    await server.stop();
  }
}

/** Deals tasks in turn to machines that each have a table of their own, all on this thread. */
function onSeparateTables(
  space: Space,
  machines: number,
): { positions: number; ratio: string; bytes: number } {
  const plan = minimax.createPlan(space, { seed: 1 });
  const tables = Array.from({ length: machines }, () => allocateTable(64));
  let [tasks, bytes] = [0, 0];
  while (!plan.isDone) {
    const round = tables.flatMap((_, taken) => plan.take(machines - taken) ?? []);
    for (const task of round) {
      // Short slices give this small search as many tasks as a far longer one would have.
      const result = minimax.runTask(space, { ...task, sliceMs: 5 }, tables[tasks++ % machines]);
      bytes += JSON.stringify([task, result]).length;
      plan.absorb(task, result);
    }
  }
  const { stats, ratio } = plan.best();
  return { positions: stats.positions, ratio: ratio.toFraction(), bytes: Math.round(bytes / tasks) };
}

export async function repeatedWork(): Promise<void> {
  const { rule } = await loadRule({ algorithm: RULE });
  const space = new Space(rule, { graph: 'forest', weights: ['1'], maxEdges: 10, maxDegree: 10 });
  const shared = onSeparateTables(space, 1);
  console.log(`${RULE} on forests of 10 edges, with a table for each machine:`);
  for (const machines of [1, 2, 4, 8, 16, 64]) {
    const { positions, ratio, bytes } = machines === 1 ? shared : onSeparateTables(space, machines);
    mustAgree(`${machines} tables`, ratio, shared.ratio);
    const work = showTimes(positions / shared.positions);
    console.log(
      `  ${String(machines).padStart(2)}: ${work} the positions, ${bytes} bytes a task with its result`,
    );
  }
}

export default async function redis(): Promise<void> {
  const local = await searchProcess(RULE, LONG_SEARCH);
  const remote = await throughRedis();
  mustAgree(
    LONG_SEARCH,
    ...[local, remote].map(({ result }) => [result.ratio, result.curve, result.instance]),
  );
  console.log(`${RULE} ${LONG_SEARCH}, on ${local.result.stats.workers} threads:`);
  console.log(`  local pool            ${showSeconds(local.seconds)}`);
  console.log(
    `  one worker via Redis  ${showSeconds(remote.seconds)}, ${showTimes(remote.seconds / local.seconds)}\n`,
  );
  await repeatedWork();
}

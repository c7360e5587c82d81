/** Start-up, the gain from a second worker, and the memory limit. */
import { spawnSync } from 'node:child_process';
import {
  asUserFile,
  median,
  mustAgree,
  type ProcessRun,
  searchProcess,
  showSeconds,
  showTimes,
  timed,
} from './measure.js';

const answerOf = ({ result }: ProcessRun): unknown => [result.ratio, result.curve, result.instance];

async function startUp(): Promise<void> {
  const bare: number[] = [];
  for (let run = 0; run < 5; run++)
    bare.push((await timed(() => spawnSync(process.execPath, ['-e', '0']))).seconds);
  for (const [kind, algorithm] of [
    ['built in', 'tree-thirds'],
    ['a TypeScript file', asUserFile('tree-thirds')],
  ]) {
    const runs: ProcessRun[] = [];
    for (let run = 0; run < 9; run++) runs.push(await searchProcess(algorithm, '--max-edges 6'));
    const seconds = median(runs.map((run) => run.seconds));
    console.log(
      `6 edges, ${kind}: ${showSeconds(seconds)} (first run ${showSeconds(runs[0].seconds)}), ` +
        `${showTimes(seconds / median(bare))} an empty node process, ${runs[0].result.stats.workers} thread`,
    );
  }
}

async function secondWorker(name: string, flags: string): Promise<void> {
  const file = asUserFile(name);
  const on = (workers: number): Promise<ProcessRun> => searchProcess(file, `${flags} --workers ${workers}`);
  const [one, two] = [await on(1), await on(2)];
  // Two virtual cores may be one real one. Processes that share nothing show what the machine can give.
  const apart = await timed(() => Promise.all([on(1), on(1)]));
  mustAgree(flags, answerOf(one), answerOf(two));
  console.log(
    `${name} ${flags}: one worker ${showSeconds(one.seconds)}, two ${showSeconds(two.seconds)}, ${showTimes(one.seconds / two.seconds)} faster; ` +
      `two separate processes do ${showTimes((2 * one.seconds) / apart.seconds)} the work of one, ` +
      `and two workers reach ${Math.round((100 * apart.seconds) / (2 * two.seconds))}% of that`,
  );
}

async function memory(): Promise<void> {
  const runs: ProcessRun[] = [];
  for (const megabytes of [1024, 32, 8]) {
    const run = await searchProcess(
      asUserFile('forest-eighths'),
      `--max-edges 11 --no-prune --memory ${megabytes}`,
    );
    runs.push(run);
    console.log(
      `forest-eighths, 11 edges, --no-prune --memory ${megabytes}: peak ${run.peakMb} MB, ${showTimes(run.seconds / runs[0].seconds)} the time`,
    );
  }
  mustAgree('the table sizes', ...runs.map(answerOf));
}

export default async function benchOverheads(): Promise<void> {
  await startUp();
  await secondWorker('forest-eighths', '--max-edges 12 --no-prune');
  await secondWorker('forest-eighths', '--graph tree --strategy mcts --max-edges 40 --iterations 4000000');
  await memory();
}

/** Proving and verifying as whole processes, beside the start-up of a command that does no work. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { ProveResult } from '../../api/prove.js';
import type { VerifyResult } from '../../api/verify.js';
import { table } from '../text/table.js';
import { edgeduelProcess, mustAgree, scratchFolder, searchProcess, showSeconds } from './measure.js';

const RULE = 'forest-eighths';
const SEARCHED_EDGES = 12;

async function run<T>(...words: string[]): Promise<{ result: T; time: string }> {
  const { stdout, seconds } = await edgeduelProcess([...words, '--json']);
  return { result: JSON.parse(stdout), time: showSeconds(seconds) };
}

export default async function benchmark(): Promise<void> {
  const rows = [[RULE, 'ratio', 'views', 'symbols', 'certificate', 'prove', 'verify', 'verify --algorithm']];
  for (const graph of ['tree', 'forest']) {
    const file = join(scratchFolder(), `${graph}.json`);
    const proved = await run<ProveResult>('prove', RULE, '--graph', graph, '--out', file);
    const checks = [
      await run<VerifyResult>('verify', file),
      await run<VerifyResult>('verify', file, '--algorithm', RULE),
    ];
    const { ratio, stats } = proved.result;
    mustAgree(`the ratio on ${graph}`, ratio, ...checks.map(({ result }) => result.ratio));
    const size = `${Math.round(statSync(file).size / 1000)} kB`;
    rows.push([
      graph,
      ...[ratio, stats.views, stats.symbols].map(String),
      size,
      proved.time,
      ...checks.map(({ time }) => time),
    ]);
  }
  console.log(`${table(rows)}\n\n  Start-up alone (list): ${(await run('list')).time}\n`);

  const searched = await searchProcess(RULE, `--graph tree --max-edges ${SEARCHED_EDGES}`);
  const sizes = [
    ['growing trees, by', 'edges', 'worst ratio', 'time'],
    ['search', String(SEARCHED_EDGES), String(searched.result.ratio), showSeconds(searched.seconds)],
  ];
  for (const edges of [SEARCHED_EDGES, 60, 1000]) {
    const { result, time } = await run<ProveResult>(
      'prove',
      RULE,
      '--graph',
      'tree',
      '--max-edges',
      String(edges),
    );
    if (edges === SEARCHED_EDGES) mustAgree(`${edges} edges`, result.worst?.ratio, searched.result.ratio);
    sizes.push(['prove', String(edges), String(result.worst?.ratio), time]);
  }
  console.log(table(sizes));
}

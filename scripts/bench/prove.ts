/** Proving and verifying as whole processes, beside the start-up of a command that does no work. */
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { orDecimal } from '../../engine/rational.js';
import type { ProveResult, VerifyResult } from '../../index.js';
import { table } from '../text/table.js';
import { edgeduelProcess, mustAgree, scratchFolder, searchProcess, showSeconds } from './measure.js';

const RULE = 'forest-eighths';
const SEARCHED_EDGES = 12;

const sizeOf = (file: string): string => `${Math.round(statSync(file).size / 1000)} kB`;

async function run<T>(...words: string[]): Promise<{ result: T; time: string }> {
  const { stdout, seconds } = await edgeduelProcess([...words, '--json']);
  return { result: JSON.parse(stdout), time: showSeconds(seconds) };
}

/** A rule with a million pairs of loads, which only potentials can take. Its claim lets the command exit with 0. */
const EXPONENTIAL = `import { load } from 'edgeduel';
const price = (l) => (Math.exp(l) - 1) / (Math.E - 1);
export default { name: 'exponential', graph: 'forest', sees: 'load', claim: '0.54', respond({ edge, u, v }) {
  const room = 1 - Math.max(load(u), load(v));
  edge.share = Math.max(0, Math.min(room, 0.57 * (1 - price(load(u)) - price(load(v)))));
} };`;

export function exponentialFile(): string {
  const file = join(scratchFolder(), 'exponential.mjs');
  writeFileSync(file, EXPONENTIAL);
  return file;
}

async function potentials(): Promise<string> {
  const file = join(scratchFolder(), 'potentials.json');
  const rows = [['by potentials', 'at least', 'at most', 'ends', 'certificate', 'prove', 'peak', 'verify']];
  for (const words of [
    ['greedy'],
    [RULE, '--method', 'potentials'],
    ['forest-twenty-fifths'],
    [exponentialFile(), '--denominator', '1000'],
  ]) {
    const { stdout, seconds, peakMb } = await edgeduelProcess(['prove', ...words, '--out', file, '--json']);
    const { algorithm, atLeast, atMost, stats }: ProveResult = JSON.parse(stdout);
    const checked = await run<VerifyResult>('verify', file);
    mustAgree(`what is proved of ${algorithm}`, atLeast, checked.result.atLeast);
    const ends = [atLeast, atMost].map((end) => orDecimal(String(end)));
    rows.push([
      algorithm,
      ...ends,
      String(stats.ends),
      sizeOf(file),
      showSeconds(seconds),
      `${peakMb} MB`,
      checked.time,
    ]);
  }
  return table(rows);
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
    rows.push([
      graph,
      ...[ratio, stats.views, stats.symbols].map(String),
      sizeOf(file),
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
  console.log(`${table(sizes)}\n\n${await potentials()}`);
}

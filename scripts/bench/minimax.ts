/** Minimax as a whole process on users' rule files, beside the plain C++ walk. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../catalog/built-file.js';
import { Fraction, show } from '../../engine/rational.js';
import { table } from '../text/table.js';
import {
  asUserFile,
  baselineCli,
  mustAgree,
  type ProcessRun,
  scratchFolder,
  searchProcess,
  showSeconds,
  showTimes,
  timed,
} from './measure.js';

const WALK_EDGES = 12;
const GAMES: [rule: string, graph: string, sizes: number[]][] = [
  ['tree-thirds', 'tree', [WALK_EDGES, 16, 18, 60]],
  ['forest-eighths', 'tree', [16, 40, 60]],
  ['forest-eighths', 'forest', [12, 40, 64]],
  ['min-index', 'forest', [40]],
  ['forest-two-thirds', 'forest', [40]],
  ['greedy', 'general', [40]],
  ['degree-halving', 'general', [40]],
  ['water-filling', 'tree', [14, 16]],
  ['water-filling', 'general', [9]],
];
/** Each is run with and without the bounds. */
const SECOND_OPINIONS: [rule: string, flags: string][] = [
  ['forest-eighths', '--graph forest --max-edges 11'],
  ['greedy', '--graph general --max-edges 11'],
];

async function walkInCpp(): Promise<{ ratio: string; seconds: number } | undefined> {
  const program = join(scratchFolder(), 'walk');
  const built = spawnSync(process.env.CXX ?? 'c++', [
    '-O3',
    '-o',
    program,
    join(packageRoot(), 'scripts/bench/walk.cpp'),
  ]);
  if (built.error) {
    console.log('There is no C++ compiler, so the C++ walk is skipped.\n');
    return undefined;
  }
  if (built.status !== 0) throw new Error(String(built.stderr));
  const { value, seconds } = await timed(() =>
    spawnSync(program, [String(WALK_EDGES)], { encoding: 'utf8' }),
  );
  const [thirds, opt, moves] = value.stdout.split(' ').map(Number);
  console.log(
    `C++ walk, tree-thirds, ${WALK_EDGES} edges: ${showSeconds(seconds)}, ${Math.round(moves / seconds / 1e6)} million moves a second\n`,
  );
  return { ratio: show(new Fraction(thirds, 3 * opt)), seconds };
}

const answerOf = ({ result }: ProcessRun): unknown => [result.curve, result.instance.edges];

async function withoutBounds(): Promise<void> {
  for (const [name, flags] of SECOND_OPINIONS) {
    const pruned = await searchProcess(asUserFile(name), flags);
    const plain = await searchProcess(asUserFile(name), `${flags} --no-prune`);
    mustAgree(`${name} ${flags}`, answerOf(pruned), answerOf(plain));
    console.log(
      `${name} ${flags}: ${showSeconds(pruned.seconds)}, and ${showSeconds(plain.seconds)} with --no-prune, ` +
        `which walks ${plain.result.stats.positions.toLocaleString('en-US')} positions`,
    );
  }
}

/** On one worker, beside the built checkout that EDGEDUEL_BASELINE names. */
async function besideBaseline(): Promise<void> {
  const baseline = baselineCli();
  if (!baseline) {
    console.log(
      'Set EDGEDUEL_BASELINE to a built checkout of another version, to time water-filling beside it.',
    );
    return;
  }
  const run = (graph: string, size: number, cli?: string): Promise<ProcessRun> =>
    searchProcess(asUserFile('water-filling'), `--graph ${graph} --max-edges ${size} --workers 1`, cli);
  const rate = ({ result, seconds }: ProcessRun): number => result.stats.positions / seconds;
  const [before, now] = [await run('general', 9, baseline), await run('general', 9)];
  mustAgree('water-filling on general graphs', answerOf(before), answerOf(now));
  console.log(
    `water-filling, general graphs, 9 edges: ${showSeconds(now.seconds)} against the baseline's ${showSeconds(before.seconds)}, ` +
      `${showTimes(before.seconds / now.seconds)} faster, with ${showTimes(rate(now) / rate(before))} its positions a second`,
  );
  const [smaller, larger] = [await run('tree', 13, baseline), await run('tree', 14)];
  mustAgree('water-filling on trees', smaller.result.curve, larger.result.curve?.slice(0, -1));
  console.log(
    `water-filling, trees: 14 edges in ${showSeconds(larger.seconds)}, ${showTimes(larger.seconds / smaller.seconds)} the baseline's time for 13`,
  );
}

export default async function benchMinimax(): Promise<void> {
  const walk = await walkInCpp();
  const rows = [
    ['rule file', 'graph', 'edges', 'ratio', 'positions', 'time', "of the C++ walk's", 'peak memory'],
  ];
  for (const [name, graph, sizes] of GAMES) {
    for (const size of sizes) {
      const { result, seconds, peakMb } = await searchProcess(
        asUserFile(name),
        `--graph ${graph} --max-edges ${size}`,
      );
      mustAgree('whether the search was exact', result.exact, true);
      if (walk && name === 'tree-thirds') mustAgree(name, result.curve?.[WALK_EDGES - 1], walk.ratio);
      const versus = walk ? showTimes(seconds / walk.seconds) : '';
      const positions = result.stats.positions.toLocaleString('en-US');
      rows.push([
        name,
        graph,
        String(size),
        result.ratio,
        positions,
        showSeconds(seconds),
        versus,
        `${peakMb} MB`,
      ]);
    }
  }
  console.log(`${table(rows)}\n`);
  await withoutBounds();
  await besideBaseline();
}

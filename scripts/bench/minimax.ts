/** Minimax as a whole process on users' rule files. One search stands beside a plain C++ walk of the same game. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../catalog/built-file.js';
import { Fraction, show } from '../../engine/rational.js';
import { table } from '../text/table.js';
import {
  asUserFile,
  mustAgree,
  type ProcessRun,
  scratchFolder,
  searchProcess,
  showSeconds,
  showTimes,
  timed,
} from './measure.js';

const WALK_EDGES = 12;
export const GAMES: [rule: string, graph: string, sizes: number[]][] = [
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
export const SECOND_OPINIONS: [rule: string, flags: string][] = [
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
    `C++ walk, tree-thirds, ${WALK_EDGES} edges: ${showSeconds(seconds)}, ${Math.round(moves / seconds / 1e6)} million moves a second`,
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

export default async function benchMinimax(): Promise<void> {
  const walk = await walkInCpp();
  const rows = [['rule file', 'graph', 'edges', 'ratio', 'positions', 'time', 'peak memory']];
  for (const [name, graph, sizes] of GAMES) {
    for (const size of sizes) {
      const { result, seconds, peakMb } = await searchProcess(
        asUserFile(name),
        `--graph ${graph} --max-edges ${size}`,
      );
      mustAgree('whether the search was exact', result.exact, true);
      if (walk && name === 'tree-thirds') mustAgree(name, result.curve?.[WALK_EDGES - 1], walk.ratio);
      if (walk && name === 'tree-thirds' && size === WALK_EDGES)
        console.log(
          `The same search by edgeduel: ${showSeconds(seconds)}, ${showTimes(walk.seconds / seconds)} as fast\n`,
        );
      const positions = result.stats.positions.toLocaleString('en-US');
      rows.push([name, graph, String(size), result.ratio, positions, showSeconds(seconds), `${peakMb} MB`]);
    }
  }
  console.log(`${table(rows)}\n`);
  await withoutBounds();
}

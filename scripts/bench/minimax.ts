/** Minimax as a whole process on users' rule files, beside the plain C++ walk. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../catalog/built-file.js';
import { Fraction, show } from '../../engine/rational.js';
import { table } from '../text/table.js';
import {
  asUserFile,
  mustAgree,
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
  ['forest-eighths', 'forest', [10, 11, 12]],
  ['greedy', 'general', [9, 10]],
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
  console.log(table(rows));
}

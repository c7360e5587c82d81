/** The commands of the other parts as whole processes, taking turns with the built checkout that EDGEDUEL_BASELINE names. */
import { join } from 'node:path';
import { table } from '../text/table.js';
import {
  asUserFile,
  baselineCli,
  edgeduelProcess,
  median,
  mustAgree,
  scratchFolder,
  showSeconds,
  showTimes,
} from './measure.js';
import { GAMES, SECOND_OPINIONS } from './minimax.js';
import { largeTrees, treeFile } from './play.js';
import { exponentialFile } from './prove.js';

/** Past the least number of turns, a command gets more for so long. One turn on a shared machine can be off by a third. */
const TURNS = { least: 3, most: 21, seconds: 8 };

/** Stands for a certificate, of which each build has its own. */
const PROOF = 'PROOF';

function commands(): string[][] {
  const search = (name: string, flags: string): string[] => ['search', asUserFile(name), ...flags.split(' ')];
  const proofs = [
    ['forest-eighths', '--graph', 'tree'],
    ['forest-eighths'],
    ['forest-eighths', '--method', 'potentials'],
    ['greedy'],
    [exponentialFile(), '--denominator', '1000'],
  ];
  return [
    ['list'],
    ['search', 'tree-thirds', '--max-edges', '6'],
    search('tree-thirds', '--max-edges 6'),
    ...GAMES.flatMap(([name, graph, sizes]) =>
      sizes.map((size) => search(name, `--graph ${graph} --max-edges ${size}`)),
    ),
    ...[1, 2].flatMap((workers) => [
      ...SECOND_OPINIONS.map(([name, flags]) => search(name, `${flags} --no-prune --workers ${workers}`)),
      search(
        'forest-eighths',
        `--graph tree --strategy mcts --max-edges 40 --iterations 600000 --workers ${workers}`,
      ),
    ]),
    ...proofs.flatMap((words) => [
      ['prove', ...words, '--out', PROOF, '--force'],
      ['verify', PROOF],
    ]),
    ['bound', '--max-edges', '8'],
    ...largeTrees().map(([shape, parents]) => [
      'play',
      'tree-thirds',
      '--instance',
      treeFile(shape, parents),
    ]),
  ];
}

/** The times of this build and of the baseline. Which of them goes first changes with each turn. */
async function inTurns(words: string[], baseline: string): Promise<number[][]> {
  const times: number[][] = [[], []];
  const started = performance.now();
  const hasTime = (): boolean => performance.now() - started < 1000 * TURNS.seconds;
  for (let turn = 0; turn < TURNS.least || (turn < TURNS.most && hasTime()); turn++) {
    const ratios: unknown[] = [];
    for (const build of [turn % 2, 1 - (turn % 2)]) {
      const own = words.map((word) => (word === PROOF ? join(scratchFolder(), `proof-${build}.json`) : word));
      const { stdout, seconds } = await edgeduelProcess(own, [undefined, baseline][build]);
      times[build].push(seconds);
      ratios.push(/\d+\/\d+/.exec(stdout)?.[0]);
    }
    mustAgree(`the first fraction that "${words.join(' ')}" prints`, ...ratios);
  }
  return times;
}

export default async function benchBaseline(): Promise<void> {
  const baseline = baselineCli();
  if (!baseline) return console.log('Skipped: set EDGEDUEL_BASELINE to a built checkout of another version.');
  const rows = [['command', 'turns', 'median time', 'baseline', "of the baseline's"]];
  for (const words of commands()) {
    const [own, other] = await inTurns(words, baseline);
    rows.push([
      words.map((word) => word.replace(/.*[\\/]/, '')).join(' '),
      String(own.length),
      ...[own, other].map((times) => showSeconds(median(times))),
      showTimes(median(own.map((seconds, turn) => seconds / other[turn]))),
    ]);
  }
  console.log(table(rows));
}

/** How often and how soon `--weights any` comes close to a rule's known ratio, beside a search on a menu. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../catalog/built-file.js';
import { Fraction, toDouble } from '../../engine/rational.js';
import { type SearchOptions, type SearchResult, search } from '../../index.js';
import { table } from '../text/table.js';
import { asUserFile, baselineCli, showSeconds } from './measure.js';
import { searchUntil } from './search-until.js';

const EDGES = 60;
const SEEDS = 10;
const SECONDS = 10;
/** For the runs that are not meant to reach the goal. */
const SHORT_SECONDS = 3;
const MENU = '1,2,4,8,16,32';

interface Case extends Pick<SearchOptions, 'params'> {
  name: string;
  /** For a synthesised rule, which is a user's file as it stands. */
  file?: string;
  /** The rule's ratio over all weights, where it is known. Nothing may be found below it. */
  truth?: number;
  /** A run stops below this, or at an illegal move. */
  goal: number;
}

function threshold(gamma: number): Case {
  const truth = 1 / (3 + 2 * gamma + 1 / gamma);
  return { name: 'mcgregor', params: { gamma }, truth, goal: truth + 0.01 };
}

const CASES: Case[] = [
  ...[0.2, 0.4, Math.SQRT1_2, 2, 5].map(threshold),
  { name: 'two-thresholds', truth: 1 / 3, goal: 1 / 3 + 0.02 },
  {
    name: 'tree-weighted-fifths',
    file: join(packageRoot(), 'algorithms/synthesized/tree-weighted-fifths.ts'),
    goal: 3 / 5,
  },
  { name: 'tree-any-weights', params: { c: 0.65 }, goal: 0.65 },
  { name: 'ordinal-halves', truth: 1 / 2, goal: 1 / 2 },
];

const ratioIn = ({ ratio }: SearchResult): number => toDouble(new Fraction(ratio));
const shown = (result: SearchResult): string => (result.illegal ? 'illegal' : ratioIn(result).toFixed(4));

async function attempt(
  { name, file, params, truth, goal }: Case,
  weights: string,
  seed: number,
): Promise<SearchResult> {
  const algorithm = file ?? asUserFile(name);
  const result = await searchUntil(goal, {
    algorithm,
    params,
    graph: 'tree',
    weights,
    seed,
    maxEdges: EDGES,
    time: weights === MENU || goal === truth ? SHORT_SECONDS : SECONDS,
  });
  if (truth !== undefined && (result.illegal || ratioIn(result) < truth - 1e-12))
    throw new Error(`${name}: seed ${seed} found ${shown(result)}, but the rule's ratio is ${truth}.`);
  return result;
}

async function score(asked: Case): Promise<string[]> {
  const { name, params = {}, truth, goal } = asked;
  const runs: SearchResult[] = [];
  for (let seed = 1; seed <= SEEDS; seed++) runs.push(await attempt(asked, 'any', seed));
  const seconds = runs.map(({ stats }) => stats.seconds).sort((a, b) => a - b);
  const highest = runs.filter(({ illegal }) => !illegal).sort((a, b) => ratioIn(b) - ratioIn(a))[0];
  return [
    [
      name,
      ...Object.entries(params).map(([key, value]) => `${key}=${Number(Number(value).toFixed(4))}`),
    ].join(' '),
    truth?.toFixed(4) ?? '',
    goal.toFixed(4),
    `${runs.filter((run) => run.illegal || ratioIn(run) < goal).length} of ${SEEDS}`,
    shown(highest ?? runs[0]),
    showSeconds((seconds[SEEDS / 2 - 1] + seconds[SEEDS / 2]) / 2),
    showSeconds(seconds[SEEDS - 1]),
    shown(await attempt(asked, MENU, 1)),
  ];
}

/** With cycles, moves on whole sets take a part of the time, which a rule that fails edge by edge does not repay. */
async function onGeneralGraphs(): Promise<string> {
  const cli = baselineCli();
  const builds: [string, typeof search][] = [['edgeduel', search]];
  if (cli) builds.push(['baseline', (await import(new URL('../index.js', pathToFileURL(cli)).href)).search]);
  const { goal } = threshold(Math.SQRT1_2);
  const rows = [[`mcgregor on general graphs, below ${goal.toFixed(4)}`, 'below it', 'mean', 'slowest']];
  for (const [name, run] of builds) {
    const runs: SearchResult[] = [];
    for (let seed = 1; seed <= SEEDS; seed++)
      runs.push(
        await searchUntil(
          goal,
          { algorithm: 'mcgregor', weights: 'any', maxEdges: EDGES, seed, time: SECONDS },
          run,
        ),
      );
    const seconds = runs.map(({ stats }) => stats.seconds);
    rows.push([
      name,
      `${runs.filter((one) => ratioIn(one) < goal).length} of ${SEEDS}`,
      showSeconds(seconds.reduce((sum, one) => sum + one) / SEEDS),
      showSeconds(Math.max(...seconds)),
    ]);
  }
  return table(rows);
}

export default async function anyWeights(): Promise<void> {
  console.log(
    `Growing trees of up to ${EDGES} edges, ${SEEDS} seeds of at most ${SECONDS} s, each stopped once it is below the goal. ` +
      `The menu ${MENU} gets one seed of ${SHORT_SECONDS} s. No seed may get below the goal of ordinal-halves, in as long.\n`,
  );
  const rows = [['rule', 'truth', 'goal', 'below it', 'worst seed', 'median', 'slowest', 'on the menu']];
  for (const asked of CASES) rows.push(await score(asked));
  console.log(`${table(rows)}\n\n${await onGeneralGraphs()}`);
}

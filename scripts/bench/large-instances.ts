/** How often and how soon MCTS comes close to bad instances that are made of many like parts. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { builtFile, packageRoot } from '../../catalog/built-file.js';
import { loadRule } from '../../catalog/load-rule.js';
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import { type EdgeJson, toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { Fraction, toDouble } from '../../engine/rational.js';
import { type SearchOptions, type SearchResult, search } from '../../index.js';
import { table } from '../text/table.js';
import { asUserFile, baselineCli, scratchFolder, searchProcess, showSeconds } from './measure.js';
import {
  displacingComb,
  doublingLayers,
  halvingCycles,
  knockout,
  leavesThenHubs,
  levelCaterpillar,
  pairsThenLeavesThenHub,
} from './mutants/large/instances.js';
import { searchUntil } from './search-until.js';

const SEEDS = 10;
const SECONDS = 30;
/** A seed succeeds, and stops, once it is this close to the known ratio. */
const CLOSE = 0.01;
/** A miss takes the whole time, so a case ends at this many. */
const MOST_MISSES = 2;
/** For each run that has no goal to stop at. */
const SHORT_SECONDS = 5;
/** How much higher the ratio may be with a limit of 1,000 edges than with 40. */
const SLACK = 0.002;
const LIMIT_SEEDS = 4;

interface RuleInModel extends Pick<SearchOptions, 'params' | 'maxDegree'> {
  algorithm: string;
  graph: GraphClass;
  weights: string;
}

interface KnownInstance extends RuleInModel {
  maxEdges: number;
  known: number;
}

const doubleOf = (ratio: string): number => toDouble(new Fraction(ratio));
const labelOf = ({ graph, weights, maxDegree }: RuleInModel): string =>
  [graph, weights !== '1' && weights, maxDegree && `degree ${maxDegree}`].filter(Boolean).join(', ');

/** The rule as a user's file, which another build can load too. */
function ruleFile(name: string): string {
  const source = readFileSync(join(packageRoot(), `scripts/bench/mutants/large/${name}.ts`), 'utf8');
  const file = join(scratchFolder(), `${basename(name)}.ts`);
  writeFileSync(file, source.replace(/[./]+engine\/authoring\.js/, 'edgeduel'));
  return file;
}

/** The size and the ratio are those of the instance, as the referee plays it. */
async function against(model: RuleInModel, edges: EdgeJson[]): Promise<KnownInstance> {
  const { game, illegal } = replay((await loadRule(model)).rule, model.graph, toArrivals(edges));
  if (illegal) throw new Error(illegal.message);
  return { ...model, maxEdges: edges.length, known: toDouble(game.ratio()) };
}

async function baseline(asked: KnownInstance, seconds: number): Promise<string> {
  const cli = baselineCli();
  if (!cli) return '';
  const { algorithm, graph, weights, maxEdges, maxDegree, params = {} } = asked;
  // A build that has no bipartite class searches the wider one.
  const flags = [
    `--strategy mcts --graph ${classOf(graph).inferredAs} --weights ${weights} --max-edges ${maxEdges} --time ${seconds}`,
    ...(maxDegree ? [`--max-degree ${maxDegree}`] : []),
    ...Object.entries(params).map(([name, value]) => `--param ${name}=${value}`),
  ];
  try {
    const { result } = await searchProcess(algorithm, flags.join(' '), cli);
    return `${doubleOf(result.ratio).toFixed(4)} in ${seconds} s`;
  } catch (error) {
    // The rule may be written with something that an older build lacks.
    const { code, stdout } = error as { code?: number; stdout?: string };
    if (code === 2 && !stdout) return 'refuses the rule';
    throw error;
  }
}

async function score(asked: KnownInstance): Promise<string[]> {
  const runs: SearchResult[] = [];
  const { known, ...options } = asked;
  let misses = 0;
  for (let seed = 1; seed <= SEEDS && misses < MOST_MISSES; seed++) {
    const run = await searchUntil(known + CLOSE, { ...options, seed, time: SECONDS });
    runs.push(run);
    if (doubleOf(run.ratio) > known + CLOSE) misses++;
  }
  const last = runs.length - 1;
  const ratios = runs.map(({ ratio }) => doubleOf(ratio));
  const seconds = runs.map(({ stats }) => stats.seconds).sort((a, b) => a - b);
  return [
    runs[0].algorithm,
    labelOf(asked),
    String(asked.maxEdges),
    known.toFixed(4),
    `${runs.length - misses} of ${runs.length}`,
    Math.max(...ratios).toFixed(4),
    showSeconds((seconds[last >> 1] + seconds[(last + 1) >> 1]) / 2),
    showSeconds(seconds[last]),
    await baseline(asked, Math.max(SHORT_SECONDS, Math.ceil(seconds[last]))),
  ];
}

/** The ratio only falls, so the run with the high limit stops as soon as it has caught up. */
async function compareLimits(model: RuleInModel): Promise<string[]> {
  const pairs: number[][] = [];
  let name = '';
  for (let seed = 1; seed <= LIMIT_SEEDS; seed++) {
    const small = await search({ ...model, strategy: 'mcts', maxEdges: 40, seed, time: SHORT_SECONDS });
    const bar = doubleOf(small.ratio);
    const large = await searchUntil(bar + SLACK, { ...model, maxEdges: 1000, seed, time: SHORT_SECONDS });
    pairs.push([bar, doubleOf(large.ratio)]);
    name = small.algorithm;
  }
  const [worst] = pairs.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
  const kept = pairs.filter(([small, large]) => large <= small + SLACK).length;
  return [name, labelOf(model), `${kept} of ${LIMIT_SEEDS}`, ...worst.map((ratio) => ratio.toFixed(4))];
}

const modelOf = (name: string, graph: GraphClass, weights = '1'): RuleInModel => ({
  algorithm: ruleFile(name),
  graph,
  weights,
});

async function tunedCases(exponential: RuleInModel, geometric: RuleInModel): Promise<KnownInstance[]> {
  return [
    { ...exponential, maxEdges: 1000, known: 0.5057 },
    { ...geometric, maxEdges: 127, known: 0.2626 },
    { ...geometric, maxEdges: 828, known: 0.2423 },
    { algorithm: asUserFile('two-heaviest'), graph: 'general', weights: 'any', maxEdges: 60, known: 0.102 },
    await against(modelOf('three-newest', 'general'), leavesThenHubs(50, 3)),
    await against(modelOf('proportional', 'bipartite'), leavesThenHubs(100, 5)),
    await against(modelOf('first-and-newest', 'general'), pairsThenLeavesThenHub(50)),
    await against(
      { ...modelOf('outweigh', 'forest', 'any'), params: { factor: 1.5 } },
      knockout(
        [1, 1.502, 2.256, 3.388, 5.088, 7.64].map((weight) => [weight, Math.floor(1499 * weight) / 1000]),
      ),
    ),
    await against(
      { ...modelOf('two-classes', 'general', '2,3,4,7,8,15,16,31'), maxDegree: 9 },
      halvingCycles(
        64,
        [2, 4, 8, 16].map((weight) => [weight, 2 * weight - 1]),
      ),
    ),
    await against(modelOf('charged-thirds', 'bipartite', 'any'), doublingLayers(3, 8)),
  ];
}

async function heldOutCases(): Promise<KnownInstance[]> {
  const classes = [0, 1, 2, 3, 4, 5].map((round): [number, number] => [
    Number((1.002 * 2.25 ** round).toPrecision(4)),
    Number((1.498 * 2.25 ** round).toPrecision(4)),
  ]);
  return [
    await against(modelOf('held-out/forgetting', 'bipartite'), leavesThenHubs(60, 7)),
    await against(modelOf('held-out/alternate-classes', 'forest', 'any'), knockout(classes)),
    await against(modelOf('held-out/biased-coin', 'forest'), leavesThenHubs(100, 1)),
    await against(modelOf('held-out/local-ratio', 'general', 'any'), displacingComb(60)),
    await against(modelOf('held-out/by-margin', 'tree', 'any'), levelCaterpillar(50)),
  ];
}

export default async function largeInstances(): Promise<void> {
  const exponential: RuleInModel = modelOf('exponential', 'general');
  const geometric: RuleInModel = {
    algorithm: asUserFile('geometric-rounding'),
    graph: 'general',
    weights: 'any',
  };
  const sets: Record<string, KnownInstance[]> = {
    'Rules that the search was tuned on': await tunedCases(exponential, geometric),
    'Rules held out of the tuning': await heldOutCases(),
  };
  console.log(
    `${SEEDS} seeds of at most ${SECONDS} s, each stopped within ${CLOSE} of the known ratio. A case ends at ${MOST_MISSES} misses. ` +
      `The baseline gets one seed, for the time of the slowest and at least ${SHORT_SECONDS} s.`,
  );
  for (const [title, cases] of Object.entries(sets)) {
    const rows = [
      ['rule', 'model', 'edges', 'known', 'close', 'worst seed', 'median', 'slowest', 'baseline'],
    ];
    for (const asked of cases) rows.push(await score(asked));
    console.log(`\n${title}\n\n${table(rows)}`);
  }
  const rows = [['rule', 'model', `within ${SLACK}`, 'worst seed: 40 edges', '1,000 edges']];
  const onTrees: RuleInModel[] = [
    { algorithm: asUserFile('mcgregor'), graph: 'tree', weights: 'any' },
    { algorithm: builtFile('scripts/bench/mutants/tuned/quiet-chain.js'), graph: 'tree', weights: '1' },
  ];
  for (const model of [exponential, geometric, ...onTrees]) rows.push(await compareLimits(model));
  console.log(
    `\nA higher limit, ${LIMIT_SEEDS} seeds of ${SHORT_SECONDS} s. The run with 1,000 edges stops once it is within ${SLACK}.\n\n${table(rows)}`,
  );
}

import { type LoadedRule, loadRule, type RuleOptions } from '../catalog/load-rule.js';
import { within } from '../catalog/within.js';
import { InputError } from '../engine/errors.js';
import { type EdgeJson, type Instance, toInstance, withDecimalWeight } from '../engine/instance.js';
import { type ModelOptions, parseCount, parseSeed } from '../engine/model.js';
import type { LongWork } from '../engine/progress.js';
import { show } from '../engine/rational.js';
import type { Illegal } from '../engine/referee.js';
import { type Replay, replaySteps, type Step } from '../engine/replay.js';
import { type Scope, scopeOf } from '../engine/scope.js';
import { claimFor, judge, toleranceOf, type Verdict } from '../engine/verdict.js';
import type { GraphSource, ReadOptions } from '../formats/read-graph.js';
import { writeInstance } from '../formats/write-instance.js';
import { confirm } from '../search/confirm.js';
import type { Best, StrategyName } from '../search/plan.js';
import { parseWorkers } from '../search/pool.js';
import { type NumberedEdge, Space } from '../search/space.js';
import { loadStrategy } from '../search/strategies.js';
import { auditRule } from './audit-rule.js';
import { outcomeOf, withExpectation } from './expectation.js';
import {
  checkOptions,
  FILE_OPTIONS,
  MODEL_OPTIONS,
  READ_OPTIONS,
  RULE_OPTIONS,
  warnOfIdle,
} from './options.js';
import { checkOutputs, type OutputOptions } from './outputs.js';
import { searchHeadline } from './search-headline.js';
import { parseMemory, runSearch } from './search-run.js';
import { chooseSpace } from './search-space.js';
import { writeReport } from './write-report.js';

export interface SearchOptions
  extends RuleOptions,
    ModelOptions,
    LongWork,
    OutputOptions,
    Omit<ReadOptions, 'order'> {
  /** `minimax` (the default) covers every instance. `mcts` samples larger ones. */
  strategy?: StrategyName;
  /** By default a size that minimax covers in about a second, 40 for MCTS, or all the edges of `on`. */
  maxEdges?: number;
  /** Search the arrival orders and stopping points of this graph alone. */
  on?: GraphSource;
  /** The ratio to judge, in place of the rule's own claim. */
  claim?: string | number;
  /** Threads. By default one a core. */
  workers?: number;
  /** In seconds. By default no limit. */
  time?: number;
  /** The table of positions, in MB. Default 1024, of which a search touches only what it needs. */
  memory?: number;
  /** With false, minimax merges equal positions and uses no bound, as a second opinion. */
  prune?: boolean;
  /** For MCTS. Default 1. */
  seed?: number;
  /** For MCTS. */
  iterations?: number;
  /** Save the instance here. */
  out?: string;
  /** Draw the instance here: an .html, .svg, .tex or .dot file. */
  report?: string;
  /** Keep the search's state in this file, and go on from it if it exists. */
  checkpoint?: string;
  /** A Redis URL. The work is then done by the workers connected there, and `workers` and `memory` are theirs to set. */
  redis?: string;
}

export interface SearchResult extends Scope {
  algorithm: string;
  strategy: StrategyName;
  /** Whether the rule is meant for all weights, of which a search covers only those in `weights`. */
  weighted: boolean;
  maxEdges: number;
  /** The worst ratio found. With an illegal move, the worst in legal play before that was met. */
  ratio: string;
  /** True only if the whole space was covered. */
  exact: boolean;
  /** From minimax: every instance of up to this many edges was covered. */
  exactUpTo?: number;
  /** From minimax: the worst ratio with at most 1, 2, … `exactUpTo` edges. */
  curve?: string[];
  claim?: string;
  verdict: Verdict;
  illegal?: Illegal;
  /** The worst instance, or the one that draws the illegal move. */
  instance: Instance;
  /** The instance as the referee replayed it. */
  steps: Step[];
  /** Whether `prove` takes this rule and model. */
  provable: boolean;
  /** The rule is real and has no price, so `prove` is likely to need `denominator`. */
  needsDenominator?: true;
  interrupted?: true;
  /** The search went on from a saved state. */
  resumed?: true;
  /** What the run cost. These differ from run to run. */
  stats: Record<string, number> & { seconds: number; workers: number };
}

/** What is true of a search that was stopped before its first result: the game of one edge, as the referee plays it. */
function firstEdge({ rule, file }: LoadedRule, space: Space, nothing: Best): Best {
  const edges = [space.spec.on?.[0] ?? ([0, 1, space.weights.length - 1] as NumberedEdge)];
  const play = (): Replay => replaySteps(rule, space.spec.graph, space.arrivals(edges));
  const attempt = file ? within(500, play) : { value: play() };
  if ('failure' in attempt) {
    throw new InputError(
      `the search was stopped before ${rule.name} had answered its first edge. Look for an endless loop.`,
    );
  }
  const { game, illegal } = attempt.value;
  return { ...nothing, edges, illegal: illegal !== undefined, ratio: game.ratio() };
}

function warnOfIdleFlags(options: SearchOptions, strategy: StrategyName): void {
  if (options.on === undefined) warnOfIdle(options, FILE_OPTIONS, 'without --on');
  if (strategy === 'minimax') warnOfIdle(options, ['seed'], 'on minimax, which draws nothing at random');
  else warnOfIdle(options, ['prune'], 'on MCTS, which uses no bound');
  if (options.redis !== undefined)
    warnOfIdle(options, ['workers', 'memory'], 'with --redis. Give it to "edgeduel worker"');
  else if (strategy === 'mcts') warnOfIdle(options, ['memory'], 'on MCTS, which keeps no table of positions');
}

/** Finds the instance on which a rule does worst. */
export async function search(options: SearchOptions): Promise<SearchResult> {
  checkOptions('search', options, [
    ...RULE_OPTIONS,
    ...MODEL_OPTIONS,
    ...READ_OPTIONS,
    'denominator',
    'force',
    'strategy',
    'maxEdges',
    'on',
    'claim',
    'workers',
    'time',
    'memory',
    'prune',
    'iterations',
    'out',
    'report',
    'checkpoint',
    'redis',
  ]);
  const started = performance.now();
  const { strategy: strategyName = 'minimax', seed = 1, iterations, out, report } = options;
  parseSeed(seed);
  if (iterations !== undefined) parseCount(iterations, '--iterations', 1, Number.MAX_SAFE_INTEGER);
  if (iterations !== undefined && strategyName === 'minimax') {
    throw new InputError('--iterations is for MCTS. Add --strategy mcts, or limit minimax with --time.');
  }
  const workers = parseWorkers(options.workers);
  const memory = parseMemory(options.memory);
  checkOutputs(options, { out: 'instance', report: 'picture', checkpoint: 'checkpoint' }, [options.on]);
  warnOfIdleFlags(options, strategyName);

  await loadStrategy(strategyName);
  const loaded = await loadRule(options);
  const { rule } = loaded;
  const { spec, names, maxDegree, origin } = await chooseSpace(rule, strategyName, options);
  const space = new Space(rule, spec);
  const weights = options.weights === 'any' ? 'any' : space.weights;
  const claim = claimFor(rule, { graph: spec.graph, weights, maxDegree: spec.maxDegree }, options.claim);
  const scope = scopeOf(rule, { graph: spec.graph, weights, maxDegree, on: origin });

  const settings = { ...options, strategy: strategyName, seed, workers, memory, names };
  const { plan, ending, threads, resumed } = await runSearch(loaded, space, settings);

  const found = plan.best();
  const best = found.edges.length > 0 ? found : firstEdge(loaded, space, found);
  const played = confirm(space, best, names);
  const written = (edge: EdgeJson): EdgeJson => (weights === 'any' ? withDecimalWeight(edge) : edge);
  await auditRule(loaded);
  const exact = !best.illegal && best.curve?.length === spec.maxEdges;
  const bare = toInstance(spec.graph, played.arrivals);
  const instance = withExpectation(
    { ...bare, edges: bare.edges.map(written) },
    loaded,
    outcomeOf(played),
    out,
  );
  // A search that has found nothing must not overwrite what an earlier one saved.
  const isWorthSaving = best === found;
  if (out !== undefined && isWorthSaving) await writeInstance(out, instance);
  if (!isWorthSaving && (out ?? report) !== undefined)
    options.onWarning?.('the search ended before its first result, so no instance is saved.');
  const result: SearchResult = {
    algorithm: rule.name,
    strategy: strategyName,
    ...scope,
    weighted: rule.weighted === true && !rule.weights,
    maxEdges: spec.maxEdges,
    ratio: show(best.ratio),
    exact,
    ...(best.curve && { exactUpTo: best.curve.length, curve: best.curve.map(show) }),
    ...(claim && { claim: show(claim) }),
    verdict: played.illegal ? 'illegal' : judge(best.ratio, claim, exact, toleranceOf(rule)),
    ...(played.illegal && { illegal: played.illegal }),
    instance,
    steps: played.steps.map((step) => ({ ...step, edge: written(step.edge) })),
    provable: rule.scope !== 'global' && !spec.on && weights !== 'any',
    ...(rule.real === 'fine' && !rule.priced && { needsDenominator: true }),
    ...(ending === 'interrupted' && { interrupted: true }),
    ...(resumed && { resumed }),
    stats: {
      ...best.stats,
      seconds: Math.round(performance.now() - started) / 1000,
      workers: threads,
    },
  };
  if (report !== undefined && isWorthSaving) {
    const { claim, curve } = result;
    const subject = {
      rule,
      graph: spec.graph,
      edges: instance.edges,
      claim,
      curve,
      scope,
      summary: searchHeadline(result),
    };
    await writeReport(report, subject, options);
  }
  return result;
}

import { auditRule } from '../../catalog/audit-rule.js';
import { now } from '../../catalog/clock.js';
import { type LoadedRule, loadRule } from '../../catalog/load-rule.js';
import { within } from '../../catalog/watch/within.js';
import { InputError } from '../../engine/errors.js';
import { type EdgeJson, toInstance, withDecimalWeight } from '../../engine/game/instance.js';
import { type Replay, replaySteps } from '../../engine/game/replay.js';
import { show } from '../../engine/rational.js';
import { scopeOf } from '../../engine/verdict/scope.js';
import { claimFor, judge, toleranceOf } from '../../engine/verdict/verdict.js';
import { writeInstance } from '../../formats/write-instance.js';
import { writeReport } from '../../report/write-report.js';
import { confirm } from '../../search/confirm.js';
import type { Best, StrategyName } from '../../search/plan.js';
import { parseWorkers } from '../../search/pool.js';
import { type NumberedEdge, Space } from '../../search/space.js';
import { loadStrategy } from '../../search/strategies.js';
import { outcomeOf, withExpectation } from '../expectation.js';
import { checkOptions, warnOfIdle } from '../options.js';
import { checkOutputs } from '../outputs.js';
import { FILE_OPTIONS } from '../shared-options.js';
import { carryOut } from './carry-out.js';
import { COMMAND, type SearchOptions, type SearchResult } from './command.js';
import { searchHeadline } from './headline.js';
import { chooseSpace } from './space.js';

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

/**
 * Finds the instance on which a rule does worst.
 *
 * @example
 * const result = await search({ algorithm: 'tree-thirds', maxEdges: 8 });
 * result.ratio; // '2/3'
 * result.verdict; // 'holds'
 */
export function search(options: SearchOptions): Promise<SearchResult> {
  return searchLoaded(options);
}

/** A caller that has loaded the rule of these options gives it as `given`. */
export async function searchLoaded(options: SearchOptions, given?: LoadedRule): Promise<SearchResult> {
  const { strategy: strategyName, seed, memory } = checkOptions(COMMAND, options);
  const started = now();
  const { iterations, out, report } = options;
  if (iterations !== undefined && strategyName === 'minimax') {
    throw new InputError('--iterations is for MCTS. Add --strategy mcts, or limit minimax with --time.');
  }
  const workers = parseWorkers(options.workers);
  checkOutputs(options, { out: 'instance', report: 'picture', checkpoint: 'checkpoint' }, [options.on]);
  warnOfIdleFlags(options, strategyName);

  await loadStrategy(strategyName);
  const loaded = given ?? (await loadRule(options));
  const { rule } = loaded;
  const { spec, names, maxDegree, origin } = await chooseSpace(rule, strategyName, options);
  const space = new Space(rule, spec);
  const weights = options.weights === 'any' ? 'any' : space.weights;
  const claim = claimFor(rule, { graph: spec.graph, weights, maxDegree: spec.maxDegree }, options.claim);
  const scope = scopeOf(rule, { graph: spec.graph, weights, maxDegree, on: origin });

  const settings = { ...options, strategy: strategyName, seed, workers, memory, names };
  const { plan, ending, threads, resumed } = await carryOut(loaded, space, settings);

  const found = plan.best();
  const best = found.edges.length > 0 ? found : firstEdge(loaded, space, found);
  const played = confirm(space, best, names);
  const written = (edge: EdgeJson): EdgeJson => (weights === 'any' ? withDecimalWeight(edge) : edge);
  const exact = !best.illegal && best.curve?.length === spec.maxEdges;
  const verdict = played.illegal ? 'illegal' : judge(best.ratio, claim, exact, toleranceOf(rule));
  const judged =
    rule.real &&
    (await import('../../engine/verdict/unrounded.js')).checkUnrounded(rule, {
      graph: spec.graph,
      verdict,
      claim,
      reported: played.arrivals,
      model: spec.on || best !== found ? undefined : { ...spec, weights: space.weights },
    });
  await auditRule(loaded);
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
    verdict,
    ...judged,
    ...(played.illegal && { illegal: played.illegal }),
    instance,
    steps: played.steps.map((step) => ({ ...step, edge: written(step.edge) })),
    provable: rule.scope !== 'global' && !spec.on && weights !== 'any',
    ...(rule.real === 'fine' && !rule.priced && { needsDenominator: true }),
    ...(ending === 'interrupted' && { interrupted: true }),
    ...(resumed && { resumed }),
    stats: {
      ...best.stats,
      seconds: Math.round(now() - started) / 1000,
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

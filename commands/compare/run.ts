import type { LoadedRule, RuleOptions } from '../../catalog/load-rule.js';
import { MAX_DENOMINATOR } from '../../engine/ask/grid.js';
import { InputError } from '../../engine/errors.js';
import { classOf, GRAPH_CLASSES, type GraphClass } from '../../engine/game/graph-class.js';
import { type Model, type ModelOptions, parseCount, parseModel } from '../../engine/game/model.js';
import { Fraction, show } from '../../engine/rational.js';
import type { Params, Rule } from '../../engine/rule/rule.js';
import type { ComparedRow, Comparison } from '../../report/comparison/rows.js';
import { parseWorkers } from '../../search/pool.js';
import { knownBound } from '../bound/known.js';
import { checkOptions, warnOfIdle } from '../options.js';
import { checkOutputs } from '../outputs.js';
import { defaultSize } from '../search/space.js';
import { COMMAND, type CompareOptions, type CompareResult } from './command.js';
import { loadOrRefuse } from './load-or-refuse.js';
import { distinctNames } from './names.js';
import { ROWS, type RowTask, symbolsFor, undecided } from './row.js';
import { settingsOf } from './sweep.js';
import { TaskPool } from './task-pool.js';

/** Where the options are silent, the widest model that lies inside that of every rule. */
function commonModel(rules: readonly Rule[], options: ModelOptions): Model {
  const inside = GRAPH_CLASSES.findLast((graph) =>
    rules.every((rule) => classOf(rule.graph).contains(graph)),
  );
  const isShared = rules.every(({ weights }) => String(weights) === String(rules[0].weights));
  const { graph, weights = isShared ? rules[0].weights : undefined } = options;
  const { maxDegree = Math.min(...rules.map((rule) => rule.maxDegree ?? Infinity)) } = options;
  return parseModel({ graph, weights, maxDegree }, inside as GraphClass);
}

/** A long sweep gets two edges fewer than one search would, which is about a tenth of the work for each row. */
function sizeFor(rules: readonly Rule[], model: Model): number {
  const size = Math.min(...rules.map((rule) => defaultSize(rule, model, 'minimax')));
  return rules.length > 10 ? Math.max(3, size - 2) : size;
}

/**
 * A rule at each setting. Where it refuses one, as in a corner of a grid of probabilities, the rule at another
 * stands in, and the row will give the reason. It must accept at least one.
 */
async function loadEach(options: RuleOptions, settings: readonly Params[]): Promise<LoadedRule[]> {
  const loaded: (LoadedRule | InputError)[] = [];
  let accepted: LoadedRule | undefined;
  for (const params of settings) {
    const one = await loadOrRefuse({ ...options, params }, accepted?.file?.handover.bundleId);
    if (!(one instanceof InputError)) accepted ??= one;
    loaded.push(one);
  }
  if (!accepted) throw loaded[0];
  return loaded.map((one) => (one instanceof InputError ? accepted : one));
}

function markBest(rows: ComparedRow[]): Comparison['bestBy'] {
  const legal = rows.filter(({ ratio }) => ratio !== undefined);
  const bestBy = legal.every(({ proved }) => proved !== undefined) ? 'proved' : 'ratio';
  const ranked = legal.filter(({ exact }) => exact || bestBy === 'proved');
  const scores = ranked.map((row) => new Fraction(row[bestBy] as string));
  const top = scores.reduce((best, score) => (score.gt(best) ? score : best), new Fraction(0));
  for (const [index, row] of ranked.entries()) if (scores[index].equals(top)) row.best = true;
  return bestBy;
}

/**
 * Searches and proves several rules, or one rule at many settings, in one model.
 *
 * @example
 * const { rows } = await compare({ algorithms: ['tree-thirds', 'greedy'], maxEdges: 6 });
 * rows.map((row) => row.proved); // ['2/3', '1/2']
 */
export async function compare(options: CompareOptions): Promise<CompareResult> {
  const { time } = checkOptions(COMMAND, options);
  const { algorithms, disposal, denominator, out, signal } = options;
  if (!Array.isArray(algorithms) || algorithms.length === 0)
    throw new InputError('there is nothing to compare. Give algorithms, a list of one or more rules.');
  const workers = parseWorkers(options.workers);
  const { comparisonFormat, saveComparison } = await import('../../report/comparison/save.js');
  checkOutputs(options, out === undefined ? {} : { out: comparisonFormat(out).kind });

  const settings = settingsOf(options.params ?? {}, algorithms.length);
  const asked = algorithms.flatMap((algorithm) =>
    settings.map((params) => ({ algorithm, params, disposal })),
  );
  const warnings = new Set<string>();
  const loaded: LoadedRule[] = [];
  for (const algorithm of algorithms)
    loaded.push(
      ...(await loadEach({ algorithm, disposal, onWarning: (text) => warnings.add(text) }, settings)),
    );
  for (const warning of warnings) options.onWarning?.(warning);
  const rules = loaded.map(({ rule }) => rule);
  const isRounded = denominator !== undefined && rules.some(({ real }) => real);
  if (isRounded) parseCount(denominator, '--denominator', 1, MAX_DENOMINATOR);
  else warnOfIdle(options, ['denominator'], 'without a real rule');
  const model = commonModel(rules, options);
  const { maxEdges = sizeFor(rules, model) } = options;

  const weights = model.weights.map(show);
  const tasks = loaded.map(({ rule, file }, index): RowTask => {
    const question = { ...asked[index], ...model, weights, denominator: rule.real && denominator };
    const maxSymbols = symbolsFor(rule, rule.real !== undefined && !isRounded);
    return { question, bundleId: file?.handover.bundleId, maxEdges, time, maxSymbols };
  });
  const threads = loaded.every(({ source }) => source) ? Math.min(workers, tasks.length) : 0;
  const pool = new TaskPool(ROWS, threads, signal);
  let done = 0;
  const tell = (): void =>
    options.onProgress?.({ message: `${done} of ${tasks.length} rows`, fraction: done / tasks.length });
  tell();
  const onDone = (): void => {
    done++;
    tell();
  };
  const found = await pool.runAll(tasks, onDone).finally(() => pool.close());
  const names = distinctNames(
    asked.map(({ algorithm }, index) => ({ algorithm, name: rules[index].name })),
    algorithms,
  );
  const rows = asked.map(({ params }, index) => ({
    algorithm: names[index],
    params,
    ...(found[index] ?? undecided('it was interrupted.')),
  }));
  const mayDispose = rules.some((rule) => rule.disposal !== false);
  const result: CompareResult = {
    graph: model.graph,
    weights,
    ...(model.maxDegree < Infinity && { maxDegree: model.maxDegree }),
    disposal: mayDispose,
    ...(isRounded && { denominator }),
    maxEdges,
    rows,
    bestBy: markBest(rows),
    bound: await knownBound(model, mayDispose, options.signal),
    ...(signal?.aborted && { interrupted: true }),
  };
  // A run that has found nothing must not overwrite what an earlier one saved.
  if (out !== undefined && found.some(Boolean)) await saveComparison(out, result, options);
  return result;
}

/** What a thread does at one setting: replays the instances that are kept, or calls `prove` and `search`. */
import type { LoadedRule } from '../../catalog/load-rule.js';
import { RuleFailure } from '../../catalog/watch/watch.js';
import { InputError, LimitError } from '../../engine/errors.js';
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import { type EdgeJson, edgeJson, toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { WorstPrefix } from '../../engine/game/worst-prefix.js';
import { Fraction, show } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { isOfRoundedRule, symbolsFor } from '../compare/row.js';
import type { RuleTask, TaskKind } from '../compare/task-pool.js';
import type { ProveOptions, ProveResult } from '../prove/command.js';
import { proveLoaded } from '../prove/run.js';
import type { SearchResult } from '../search/command.js';
import { searchLoaded } from '../search/run.js';
import type { PassedOverReason, SettingFigures } from './command.js';
import type { ThresholdSide } from './refit.js';

/** It brings in immer, for which a program that never tunes should not wait. */
const loadRefit = (): Promise<typeof import('./refit.js')> => import('./refit.js');

/** An instance that was bad at some setting. It has `sides` where the adversary may choose any weights. */
export interface KeptInstance {
  edges: EdgeJson[];
  sides?: ThresholdSide[];
}

export type SearchBudget = Omit<NonNullable<SettingFigures['searched']>, 'ratio' | 'exact'>;

export interface SettingTask extends RuleTask {
  /** A replay ends at the first instance with a ratio of at most `bar`. */
  work: { instances: KeptInstance[]; bar: number } | SearchBudget;
}

export interface SettingOutcome {
  passedOver?: { reason: PassedOverReason; message: string };
  /** From a replay: how many instances it played, and the worst of them, as it was played. */
  played?: number;
  worst?: { index: number; ratio: string; edges: EdgeJson[] };
  figures?: SettingFigures;
  /** The instances behind the figures, or the one that draws an illegal move. */
  found?: KeptInstance[];
}

/** Three repeats of a pattern overrate a rule, so a proof is also asked for its worst instance of this size. */
const PATTERN_EDGES = 120;
/** A longer instance would slow every replay. */
const MOST_EDGES_KEPT = 1000;

async function replayAll(
  rule: Rule,
  graph: GraphClass,
  instances: KeptInstance[],
  bar: number,
): Promise<SettingOutcome> {
  let worst: SettingOutcome['worst'];
  const { refit } = await loadRefit();
  let played = 0;
  for (const [index, { edges, sides }] of instances.entries()) {
    const given = toArrivals(edges);
    for (const arrivals of sides?.some(Boolean) ? [given, refit(rule, graph, given, sides)] : [given]) {
      const prefix = new WorstPrefix();
      const { illegal } = replay(rule, graph, arrivals, (_, game) => prefix.follow(game));
      if (illegal) return { passedOver: { reason: 'illegal', message: illegal.message } };
      if (!worst || prefix.ratio.lt(worst.ratio))
        worst = { index, ratio: show(prefix.ratio), edges: arrivals.slice(0, prefix.step).map(edgeJson) };
    }
    played++;
    if (worst && new Fraction(worst.ratio).valueOf() <= bar) break;
  }
  return { played, worst };
}

/** A model that `prove` does not take is left to the search, which also meets any fault of the rule. */
function tryProof(options: ProveOptions, loaded: LoadedRule): Promise<ProveResult | undefined> {
  return proveLoaded(options, loaded).catch((error: unknown) => {
    if (error instanceof RuleFailure || !(error instanceof LimitError || error instanceof InputError))
      throw error;
    return undefined;
  });
}

function objection(result: ProveResult | SearchResult | undefined): SettingOutcome | undefined {
  if (result?.illegal) {
    const found = result.instance && [{ edges: result.instance.edges.slice(0, MOST_EDGES_KEPT) }];
    return { passedOver: { reason: 'illegal', message: result.illegal.message }, found };
  }
  if (!isOfRoundedRule(result)) return undefined;
  return { passedOver: { reason: 'roundedOnly', message: result?.roundedOnly as string } };
}

async function examine(
  loaded: LoadedRule,
  question: SettingTask['question'],
  budget: SearchBudget,
  signal?: AbortSignal,
): Promise<SettingOutcome> {
  const { rule } = loaded;
  const { graph, weights } = question;
  const maxSymbols = symbolsFor(rule, rule.real === 'fine');
  const proof = maxSymbols ? await tryProof({ ...question, maxSymbols, signal }, loaded) : undefined;
  const tight = proof?.ratio !== undefined;
  const needsSearch = !tight && !objection(proof);
  const result = needsSearch
    ? await searchLoaded({ ...question, ...budget, workers: 1, memory: 256, signal }, loaded)
    : undefined;
  const objected = objection(proof) ?? objection(result);
  // Figures that were cut short would overrate the setting.
  if (objected || signal?.aborted) return objected ?? {};

  const longer =
    proof?.pattern && !classOf(graph).hasCycles
      ? await tryProof({ ...question, maxSymbols, maxEdges: PATTERN_EDGES, signal }, loaded)
      : undefined;
  const instances = [result?.instance, (longer?.worst ?? proof?.pattern ?? proof)?.instance];
  const { thresholdSides } = await loadRefit();
  const found = instances.flatMap((instance) => {
    const edges = instance?.edges.slice(0, MOST_EDGES_KEPT);
    if (!edges) return [];
    return weights === 'any' ? { edges, sides: thresholdSides(rule, graph, toArrivals(edges)) } : { edges };
  });
  const [ratio] = [result?.ratio, proof?.ratio, proof?.atMost]
    .filter((one) => one !== undefined)
    .sort((a, b) => new Fraction(a).compare(b));
  const proved = proof?.ratio ?? proof?.atLeast;
  const figures = {
    ratio,
    ...(proved !== undefined && { proved, tight, maxSymbols }),
    ...(proof?.lossInDoubles && { lossInDoubles: proof.lossInDoubles }),
    ...(result && { searched: { ratio: result.ratio, exact: result.exact, ...budget } }),
  };
  return { figures, found };
}

export const SETTING_TASKS: TaskKind<SettingTask, SettingOutcome> = {
  entry: 'commands/tune/thread.js',
  run: ({ question, work }, loaded, signal) =>
    'instances' in work
      ? replayAll(loaded.rule, question.graph, work.instances, work.bar)
      : examine(loaded, question, work, signal),
  failed: (message, reason) => ({ passedOver: { reason, message } }),
};

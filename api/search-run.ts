/** Carries a search out: here or through Redis, from a checkpoint if there is one, and saving as it goes. */
import { existsSync } from 'node:fs';
import type { LoadedRule } from '../catalog/load-rule.js';
import { RuleFailure } from '../catalog/watch.js';
import { renumber, toInstance, type VertexName } from '../engine/instance.js';
import type { LongWork, Warnings } from '../engine/progress.js';
import { readBytes, writeAtomically } from '../formats/files.js';
import { drive, type Ending } from '../search/drive.js';
import { LocalExecutor, type LocalSettings } from '../search/local-executor.js';
import type { Executor, Plan, PlanSettings, StrategyName } from '../search/plan.js';
import type { Space } from '../search/space.js';
import { loadStrategy } from '../search/strategies.js';
import { checkpointText, identify, parseCheckpoint } from './checkpoint.js';

export interface RunSettings extends PlanSettings, LocalSettings, LongWork, Warnings {
  strategy: StrategyName;
  checkpoint?: string;
  redis?: string;
  /** The user's names for the vertices. */
  names?: VertexName[];
}

export interface Run {
  plan: Plan;
  ending: Ending;
  threads: number;
  resumed: boolean;
}

/** A kill loses a tenth of the run so far, within these limits. */
const SAVE_EVERY_MS = { least: 200, most: 3000 };
/** Where saving is slow, it is put off so as to take no more than one part in this many. */
const WORK_PER_SAVE = 20;

function fromTimeToTime(save: () => Promise<void>): () => Promise<void> {
  const started = performance.now();
  let dueAt = started + SAVE_EVERY_MS.least;
  return async (): Promise<void> => {
    const before = performance.now();
    if (before < dueAt) return;
    await save();
    const now = performance.now();
    const wait = Math.max(SAVE_EVERY_MS.least, (now - started) / 10, WORK_PER_SAVE * (now - before));
    dueAt = now + Math.min(SAVE_EVERY_MS.most, wait);
  };
}

async function withInstance(
  failure: RuleFailure,
  loaded: LoadedRule,
  space: Space,
  plan: Plan,
  { strategy, names, signal }: RunSettings,
): Promise<RuleFailure> {
  const executor = new LocalExecutor(loaded, space.spec, { workers: 1, memory: 64 });
  const edges = await executor.locate(strategy === 'minimax' ? plan.snapshot() : undefined, signal);
  if (!edges) return failure;
  const arrivals = names
    ? space
        .arrivals(edges)
        .map(({ u, v, weight }) => ({ u: names[u as number], v: names[v as number], weight }))
    : renumber(space.arrivals(edges));
  const instance = toInstance(space.spec.graph, arrivals);
  return new RuleFailure(
    `${failure.message}\nIt fails on the last edge of this instance: ${JSON.stringify(instance.edges)}`,
  );
}

export async function runSearch(loaded: LoadedRule, space: Space, settings: RunSettings): Promise<Run> {
  const { strategy, checkpoint, seed, iterations, time, signal, onProgress } = settings;
  const identity =
    checkpoint === undefined ? undefined : identify(loaded, strategy, space.spec, settings, '--checkpoint');
  const snapshot =
    identity && checkpoint && existsSync(checkpoint)
      ? parseCheckpoint(readBytes(checkpoint).toString(), checkpoint, identity)
      : undefined;
  const plan = (await loadStrategy(strategy)).createPlan(space, { seed, iterations, time }, snapshot);
  const save = async (): Promise<void> => {
    if (identity && checkpoint) await writeAtomically(checkpoint, checkpointText(identity, plan.snapshot()));
  };
  const executor: Executor = new LocalExecutor(loaded, space.spec, settings);
  try {
    if (snapshot === undefined) await save();
    const ending = await drive(plan, executor, { time, signal, onProgress, onResult: fromTimeToTime(save) });
    await save();
    return { plan, ending, threads: executor.slots, resumed: snapshot !== undefined };
  } catch (error) {
    if (!(error instanceof RuleFailure)) throw error;
    await Promise.all([save(), executor.close()]);
    throw await withInstance(error, loaded, space, plan, settings);
  } finally {
    await executor.close();
  }
}

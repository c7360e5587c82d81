/**
 * The search asks a rule about views, not instances, so a thread that hangs cannot say which instance it was on.
 * This finds one afterwards: a call that stalls or exits is made an illegal move, and minimax finds the shortest.
 */
import { silently } from '../catalog/watch/thread-output.js';
import { within } from '../catalog/watch/within.js';
import { AROUND, type Around } from '../engine/ask/ask.js';
import type { Answer } from '../engine/ask/situation.js';
import { replaySteps } from '../engine/game/replay.js';
import { overriding } from '../engine/rule/prepare.js';
import type { Rule } from '../engine/rule/rule.js';
import { minimax } from './minimax/strategy.js';
import { type NumberedEdge, Space, type SpaceSpec } from './space.js';

/** Thousands of times what a sound call takes. */
const STALL_MS = 150;
const MARK = 'the rule failed here';

function failingFast(rule: Rule): Rule {
  const fatal = new Set<string>();
  const inner = (rule as { [AROUND]?: Around })[AROUND];
  const around: Around = (situation, answer, asked) => {
    // This only saves the wait for a question that is put again.
    const key = JSON.stringify(situation, (_, value) => (typeof value === 'bigint' ? String(value) : value));
    const run = (): Answer => silently(() => (inner ? inner(situation, answer, asked) : answer()));
    const attempt = fatal.has(key) ? undefined : within(STALL_MS, run);
    if (attempt && 'value' in attempt) return attempt.value;
    fatal.add(key);
    return { fault: { kind: 'threw', place: { at: 'rule' }, text: MARK } };
  };
  return overriding(rule, { [AROUND]: around });
}

/** Runs until the space is covered, so the caller ends the thread when it has waited enough. */
export function locateFailure(
  rule: Rule,
  spec: SpaceSpec,
  table: SharedArrayBuffer,
  snapshot: unknown,
): NumberedEdge[] | undefined {
  const space = new Space(failingFast(rule), spec);
  const plan = minimax.createPlan(space, { seed: 1 }, snapshot);
  for (let task = plan.take(1); task; task = plan.take(1)) {
    const result = minimax.runTask(space, task, table);
    if (result.hit && !result.hit.score) {
      const { edges } = result.hit;
      const { illegal } = replaySteps(space.rule, spec.graph, space.arrivals(edges));
      return illegal?.step === edges.length && illegal.message.includes(MARK) ? edges : undefined;
    }
    plan.absorb(task, result);
  }
  return undefined;
}

/** Wraps the rule of a user's file, so that each call shows in the thread's pulse and can be checked for purity. */
import { getHeapStatistics } from 'node:v8';
import { current, isDraft, original } from 'immer';
import { asking, impureRule } from '../engine/ask.js';
import { runRecipe } from '../engine/draft.js';
import type { End, GlobalView, Rule } from '../engine/rule.js';
import { ACTIVITY, AT, NOTED_EDGES, thisThread } from './pulse.js';
import { withStandIns } from './stand-ins.js';
import { silently } from './thread-output.js';

/** The first calls are all sampled, later ones ever more rarely. */
const FIRST_SAMPLES = 48;
const MAX_SAMPLES = 200;
/** In one long game, the referee repeats only the first arrivals, so stand-ins would be wasted on the rest. */
const CALLS_WITH_STAND_INS = 200_000;
const AUDIT_MS = 300;

export interface Guarded {
  rule: Rule;
  /** Asks again about views that were answered earlier, `times` in all, and throws if an answer has changed. */
  audit(times: number): void;
}

/** Ends the thread if its heap has grown too large. Buffers count too, which V8's own limit overlooks. */
function weighHeap(): void {
  const { words } = thisThread.pulse;
  words[AT.weigh] = 0;
  const heap = getHeapStatistics();
  if (heap.used_heap_size + heap.external_memory < Math.min(thisThread.maxHeapBytes, heap.heap_size_limit))
    return;
  words[AT.isSwollen] = 1;
  process.exit(1);
}

/** Runs a piece of a user's code where a watcher can see it. `label` names it in a message. */
export function watched<T>(label: string, work: () => T, activity: number = ACTIVITY.other): T {
  const { pulse } = thisThread;
  pulse.enter(label, activity);
  try {
    if (pulse.words[AT.weigh] === 1) weighHeap();
    return work();
  } finally {
    pulse.leave();
  }
}

function noteEnd(words: Int32Array, at: number, { isNew, edges }: End): void {
  words[at] = isNew ? -1 : edges.length;
  for (let i = 0; i < edges.length && i < NOTED_EDGES; i++) words[at + 1 + i] = edges[i].share;
}

/** A rule that is the same in all but these fields. Getters and inherited methods keep working. */
export function overriding(rule: Rule, fields: object): Rule {
  return Object.create(rule, {
    ...Object.getOwnPropertyDescriptors(rule),
    ...Object.getOwnPropertyDescriptors(fields),
  });
}

/** What a rule wrote, or nothing if JSON cannot hold it, which the referee reports by itself. */
function textOf(draft: GlobalView): string | undefined {
  try {
    return JSON.stringify(current(draft));
  } catch {
    return undefined;
  }
}

export function guard(written: Rule, path: string): Guarded {
  const label = `the rule ${written.name} (${path})`;
  const samples: { view: GlobalView; answer: string | undefined }[] = [];
  let calls = 0;
  let nextSample = 0;

  const call = (draft: GlobalView, view: GlobalView): unknown => {
    const { words, weight } = thisThread.pulse;
    words[AT.denominator] = written.denominator;
    words[AT.arrival] = asking.arrival;
    weight[0] = view.edge.weight;
    noteEnd(words, AT.u, view.u);
    noteEnd(words, AT.v, view.v);
    const work = (): unknown => written.respond(draft);
    const turn = calls++;
    return watched(
      label,
      turn < CALLS_WITH_STAND_INS ? () => withStandIns(turn, work) : work,
      ACTIVITY.respond,
    );
  };

  const respond = (draft: GlobalView): unknown => {
    const view = isDraft(draft) ? (original(draft) as GlobalView) : draft;
    const returned = call(draft, view);
    if (calls > nextSample && samples.length < MAX_SAMPLES && view !== draft) {
      samples.push({ view, answer: textOf(draft) });
      nextSample = samples.length < FIRST_SAMPLES ? calls : 1.1 * calls;
    }
    return returned;
  };

  const answerTo = (view: GlobalView): string | undefined => {
    let answer: string | undefined;
    probe = (draft): void => {
      call(draft, view);
      answer = textOf(draft);
    };
    runRecipe(probing, view);
    return answer;
  };
  let probe: (draft: GlobalView) => void;
  const probing = overriding(written, { respond: (draft: GlobalView): void => probe(draft) });

  const audit = (times: number): void => {
    const deadline = performance.now() + AUDIT_MS;
    for (let asked = 0; asked < times && samples.length > 0 && performance.now() < deadline; asked++) {
      const { view, answer } = samples[calls % samples.length];
      if (answerTo(view) !== answer)
        throw impureRule(written, 'it later answered the same view in another way');
    }
  };

  const { duals } = written as { duals?: (position: unknown) => unknown };
  const rule = overriding(written, {
    respond,
    ...(duals && {
      duals: (position: unknown): unknown =>
        watched(`the duals of ${label}`, () => duals.call(written, position)),
    }),
  });
  return { rule, audit: (times: number): void => silently(() => audit(times)) };
}

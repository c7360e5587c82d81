/** Wraps the rule of a user's file, so that each call shows in the thread's pulse, and can be put to another copy. */
import { getHeapStatistics } from 'node:v8';
import { AROUND, type Around, asking } from '../../engine/ask/ask.js';
import { MAX_DENOMINATOR } from '../../engine/ask/grid.js';
import type { Answer, EndSituation, Situation } from '../../engine/ask/situation.js';
import { nearestDouble } from '../../engine/ask/unguarded-view.js';
import { overriding } from '../../engine/rule/prepare.js';
import type { GlobalView, Rule, WrittenRule } from '../../engine/rule/rule.js';
import type { LoadedFile } from '../load/loaded-file.js';
import { ACTIVITY, AT, NOTED_EDGES, thisThread } from './pulse.js';
import { Samples } from './samples.js';
import { withStandIns } from './stand-ins.js';

/** In one long game, the referee repeats only the first arrivals, so stand-ins would be wasted on the rest. */
const CALLS_WITH_STAND_INS = 200_000;

/** Ends the thread if its heap has grown too large. Buffers count too, which V8's own limit overlooks. */
function checkHeap(): void {
  const { words } = thisThread.pulse;
  words[AT.checkHeap] = 0;
  const heap = getHeapStatistics();
  if (heap.used_heap_size + heap.external_memory < Math.min(thisThread.maxHeapBytes, heap.heap_size_limit))
    return;
  words[AT.isTooLarge] = 1;
  process.exit(1);
}

/** Runs a piece of a user's code where a watcher can see it. `label` names it in a message. */
export function watched<T>(label: string, work: () => T, activity: number = ACTIVITY.other): T {
  const { pulse } = thisThread;
  pulse.enter(label, activity);
  try {
    if (pulse.words[AT.checkHeap] === 1) checkHeap();
    return work();
  } finally {
    pulse.leave();
  }
}

function noteEnd(words: Int32Array, at: number, { isNew, edges }: EndSituation, scale: number): void {
  words[at] = isNew ? -1 : edges.length;
  for (let i = 0; i < edges.length && i < NOTED_EDGES; i++) words[at + 1 + i] = edges[i].share * scale;
}

export class Guard {
  readonly rule: Rule;
  samples = new Samples();
  /** The copy of the file that answers for `rule`. */
  answering: { respond(view: GlobalView): unknown };
  /** `asked` is the real work. `probed` has a time limit of its own. `checked` repeats a sample. */
  mode: 'asked' | 'probed' | 'checked' = 'asked';
  readonly label: string;
  /** Stand-ins take longer than a quick question, so one gets them only where the code may notice. */
  private readonly namesChance: boolean;
  private calls = 0;
  private thrown: unknown;

  constructor(
    prepared: Rule,
    readonly file: LoadedFile<WrittenRule>,
  ) {
    const { made: written, path } = file;
    this.answering = written;
    this.namesChance = /\b(random|Date|performance|hrtime)\b/.test(file.bundle.code);
    this.label = `the rule ${written.name} (${path})`;
    const { duals } = written as { duals?: (position: unknown) => unknown };
    const around: Around = this.around.bind(this);
    this.rule = overriding(prepared, {
      [AROUND]: around,
      respond: (view: GlobalView): unknown => this.respond(view),
      ...(duals && {
        duals: (position: unknown): unknown =>
          watched(`the duals of ${this.label}`, () => duals.call(written, position)),
      }),
    });
  }

  /** A rule that goes on to another verdict is watched as closely as one that has just been loaded. */
  startAfresh(): void {
    this.samples = new Samples();
    this.calls = 0;
  }

  private respond(view: GlobalView): unknown {
    try {
      return this.answering.respond(view);
    } catch (error) {
      this.thrown = error;
      throw error;
    }
  }

  private around(situation: Situation, run: () => Answer, rule: Rule, isQuick?: boolean): Answer {
    const { words, weight } = thisThread.pulse;
    const scale = Math.min(1, MAX_DENOMINATOR / rule.denominator);
    words[AT.denominator] = rule.denominator * scale;
    words[AT.arrival] = asking.arrival;
    weight[0] = nearestDouble(situation);
    noteEnd(words, AT.u, situation.u, scale);
    noteEnd(words, AT.v, situation.v, scale);
    const hasStandIns =
      this.calls < CALLS_WITH_STAND_INS && (!isQuick || this.namesChance || this.file.mayDraw);
    const work = hasStandIns ? (): Answer => withStandIns(this.calls++, run) : run;
    const answer = this.placed(this.mode === 'probed' ? work() : watched(this.label, work, ACTIVITY.respond));
    if (this.mode !== 'checked') this.samples.offer(rule, situation, answer);
    return answer;
  }

  /** Adds the file and line to a throw. */
  private placed(answer: Answer): Answer {
    if (!('fault' in answer) || answer.fault.kind !== 'threw') return answer;
    const place = this.file.tracer.placeOf(this.thrown);
    return place ? { fault: { ...answer.fault, text: `${answer.fault.text} (${place})` } } : answer;
  }
}

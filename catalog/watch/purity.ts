/**
 * Checks that a rule is a pure function of its view, against freshly loaded copies of its file.
 *
 * What a rule remembers outside its states grows with what it is asked. So a view is put both to a copy that has been
 * asked nothing, and to one that has been asked everything. A latch or a running maximum changes one of those answers,
 * and a cache changes neither.
 */
import { hasTrace } from '../../engine/ask/answer-trace.js';
import { ask, impureRule } from '../../engine/ask/ask.js';
import { InputError } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import { toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { parseNonNegative, show } from '../../engine/rational.js';
import type { GlobalView, Rule, WrittenRule } from '../../engine/rule/rule.js';
import { isUnchanged } from '../content-hash.js';
import { type Guard, watched } from './guard.js';
import { answersAlike, copierOf, type ViewCopier } from './many-calls.js';
import type { Sample } from './samples.js';
import { withStandIns } from './stand-ins.js';
import { silently } from './thread-output.js';
import { within } from './within.js';

/** How many views that are checked already join the new ones. */
const OLD_VIEWS = 100;
/** For a rule that draws: each copy's first draws. They include both extremes, for a coin that is nearly certain. */
const DRAWS = [0, 1 - 2 ** -53, ...Array.from({ length: 30 }, (_, index) => (index + 0.5) / 30)];
/** Which samples each get a copy of their own. */
const OWN_COPIES = { first: 1000, thenEvery: 16 };
const MS = { pass: 1000, probes: 300 };
/** What all checks together may take: so many ms, and that part of the time since the rule was loaded. */
const BUDGET = { whole: { ms: 3000, part: 0.2 }, copyEach: { ms: 300, part: 0.05 } };

/** The real clock, also while a copy is shown another. */
const now = performance.now.bind(performance);

/** Small games that show a rule views which the run itself may not have: a star, a path and a binary tree. */
function probeGames({ graph, weights, weighted, maxDegree = Infinity }: Rule): [number, number, string][][] {
  const menu = (weights ?? (weighted ? [1, 2, 8] : [1])).map((weight) =>
    show(parseNonNegative(weight, 'a weight')),
  );
  const shapes = [
    { degree: 6, parentOf: (): number => 0 },
    { degree: 2, parentOf: (child: number): number => child - 1 },
    { degree: 3, parentOf: (child: number): number => (child - 1) >> 1 },
  ];
  return shapes.flatMap(({ degree, parentOf }) => {
    const children = degree > maxDegree ? [1] : [1, 2, 3, 4, 5, 6];
    const game = (run: number): [number, number, string][] =>
      children.map((child) => [parentOf(child), child, menu[Math.floor((child - 1) / run) % menu.length]]);
    const games = menu.length > 1 ? [game(2), game(1)] : [game(1)];
    return classOf(graph).contains('forest') ? [...games, game(1).reverse()] : games;
  });
}

export class Auditor {
  /** How many of the samples have been checked. */
  private checked = 0;
  private readonly loadedAt = now();
  private spentMs = 0;

  constructor(private readonly guard: Guard) {}

  /** Throws if a copy answers otherwise than the rule did. Short of a verdict, only new views call for a check. */
  async audit(isFinal: boolean): Promise<void> {
    const { samples, file } = this.guard;
    if (!isFinal && (samples.all.length === this.checked || !this.hasTime(BUDGET.whole))) return;
    if (isFinal) await this.probe();
    const first = this.checked;
    const step = Math.ceil(first / OLD_VIEWS);
    const views = samples.all.filter((_, index) => index >= first || index % step === 0);
    this.checked = samples.all.length;

    const backwards = views.toReversed();
    await this.check([...backwards, ...backwards], 0);
    const turns = file.mayDraw && this.hasTime(BUDGET.whole) ? DRAWS.length : 2;
    for (let turn = 1; turn < turns && (turn === 1 || this.hasTime(BUDGET.whole)); turn++) {
      const start = Math.floor((views.length * turn) / turns);
      await this.check([...views.slice(start), ...views.slice(0, start)], turn);
    }
    for (let index = first; index < this.checked && this.hasTime(BUDGET.copyEach); index++)
      if (index < OWN_COPIES.first || index % OWN_COPIES.thenEvery === 0)
        await this.check([samples.all[index]], index);
    if (!isFinal) return;
    this.guard.startAfresh();
    [this.checked, this.spentMs] = [0, 0];
  }

  private hasTime({ ms, part }: { ms: number; part: number }): boolean {
    return this.spentMs < ms + part * (now() - this.loadedAt);
  }

  /** The rule need not cope with these games, so they are simply dropped if it cannot finish them. */
  private async probe(): Promise<void> {
    const { guard } = this;
    const { rule } = guard;
    const copiers: ViewCopier[] = [];
    await this.withCopy('probed', 0, (copy) => {
      const respond = (view: GlobalView): unknown => {
        const copier = copierOf(view);
        const returned = copy.respond(view);
        copiers.push(copier);
        return returned;
      };
      guard.answering = { respond };
      const kept = guard.samples.all.length;
      const attempt = within(MS.probes, () => {
        for (const game of probeGames(rule)) replay(rule, rule.graph, toArrivals(game));
      });
      if ('failure' in attempt) guard.samples.all.length = kept;
    });
    await this.withCopy('checked', 0, (copy, hasTime) => {
      if (!answersAlike((view) => watched(guard.label, () => copy.respond(view)), copiers, hasTime))
        throw this.refusal();
    });
  }

  /** Puts the samples to one new copy, in order. */
  private check(samples: Sample[], turn: number): Promise<void> {
    return this.withCopy('checked', turn, (_, hasTime) => {
      for (const { rule, situation, answer } of samples) {
        if (hasTime() && !hasTrace(ask(rule, situation, true), answer)) throw this.refusal();
      }
    });
  }

  /** `turn` chooses the copy's clock and its first random numbers. */
  private async withCopy(
    mode: Guard['mode'],
    turn: number,
    work: (copy: WrittenRule, hasTime: () => boolean) => void,
  ): Promise<void> {
    const { guard } = this;
    const { file } = guard;
    const started = now();
    const surround = <T>(code: () => T): T => silently(() => withStandIns(turn, code, DRAWS[turn]));
    // Some files load only once, such as one that defines a method on Array.prototype.
    const copy = await file.copy(surround).catch(() => file.made);
    [guard.answering, guard.mode] = [copy, mode];
    try {
      const deadline = now() + MS.pass;
      surround(() => work(copy, () => now() < deadline));
    } finally {
      [guard.answering, guard.mode] = [file.made, 'asked'];
      this.spentMs += now() - started;
    }
  }

  private refusal(): InputError {
    const { path, bundle, reads } = this.guard.file;
    if (isUnchanged(bundle.files) && isUnchanged(reads.files)) {
      const evidence = 'a freshly loaded copy, asked in another order, answered the same view in another way';
      return impureRule(this.guard.rule, evidence);
    }
    return new InputError(
      `${path}, or a file that it uses, has been edited since it was loaded. Run the command again.`,
    );
  }
}

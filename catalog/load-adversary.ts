import { ADVERSARIES } from '../adversaries/index.js';
import { InputError, messageOf } from '../engine/errors.js';
import type { Adversary, AdversaryEdge } from '../engine/game/adversary.js';
import { parseGraphClass } from '../engine/game/graph-class.js';
import { parseCount } from '../engine/game/model.js';
import type { Warnings } from '../engine/progress.js';
import { asFraction } from '../engine/rational.js';
import type { Params } from '../engine/rule/rule.js';
import { didYouMean } from '../engine/suggest.js';
import type { LoadedFile, Surround } from './load/loaded-file.js';
import { type LoadedRule, loadRule, type RuleOptions } from './load-rule.js';
import { applyParams } from './params.js';
import { isPath, loadUserFile } from './user-file.js';
import { watched } from './watch/guard.js';

export interface AdversaryOptions {
  /** A built-in name, a path to an adversary file, or an adversary. */
  adversary: string | Adversary | ((params: Params) => Adversary);
  /** For an adversary that is a function of parameters. */
  params?: Params;
}

function builtIn(name: string): unknown {
  if (Object.hasOwn(ADVERSARIES, name)) return ADVERSARIES[name];
  throw new InputError(
    `there is no adversary "${name}".${didYouMean(name, Object.keys(ADVERSARIES))} ` +
      'See "edgeduel list", or give the path of an adversary file.',
  );
}

function checkAdversary(value: unknown, origin: string): Adversary {
  const adversary = (value ?? {}) as Adversary;
  const { name, graph, play, family } = adversary;
  if (typeof play !== 'function') {
    throw new InputError(
      `${origin}: this is not an adversary. Write: export default defineAdversary({ name, graph, *play(game) { yield [0, 1]; } }).`,
    );
  }
  if (typeof name !== 'string' || name === '') {
    throw new InputError(`${origin}: the adversary has no name. Add name: 'my-adversary'.`);
  }
  if (graph !== undefined) parseGraphClass(graph, `${origin}: the adversary's graph`);
  if (family !== undefined && typeof family !== 'function') {
    throw new InputError(`${origin}: the adversary's family must be a function of the size.`);
  }
  for (const field of ['defaultSize', 'maxSize'] as const) {
    parseCount(adversary[field] ?? 1, `${origin}: the adversary's ${field}`, 1, Number.MAX_SAFE_INTEGER);
  }
  return adversary;
}

/** Takes each step of a user's generator through `run`. What cannot be iterated passes, to be refused later. */
function stepwise<T>(run: Surround, items: Iterable<T>, wrap = (item: T): T => item): Iterable<T> {
  if (typeof items?.[Symbol.iterator] !== 'function') return items;
  return {
    *[Symbol.iterator](): Generator<T> {
      const iterator = run(() => items[Symbol.iterator]());
      for (;;) {
        const step = run(() => iterator.next());
        if (step.done) return;
        yield wrap(step.value);
      }
    },
  };
}

/** So that an adversary that loops, exits or throws is reported as the user's fault. */
function watchingOf({ made, path, tracer }: LoadedFile<Adversary>): Surround {
  const label = `the adversary ${made.name} (${path})`;
  return (work) => {
    try {
      return watched(label, work);
    } catch (error) {
      const place = error instanceof InputError ? undefined : tracer.placeOf(error);
      throw place ? new Error(`${messageOf(error)} (${place})`) : error;
    }
  };
}

/** A user's adversary, with each step taken through `run`, and a warning for a weight that was probably lost. */
function guard(written: Adversary, run: Surround, onWarning: Warnings['onWarning']): Adversary {
  const { name, graph, defaultSize, maxSize, family } = written;
  const noted = (edge: AdversaryEdge): AdversaryEdge => {
    if (onWarning && asFraction(edge?.[2])?.n === 0n) {
      onWarning(
        `${name} gives an edge a Fraction of 0 as its weight. Fraction rounds a number to a denominator of at most 10^7, so write a small one as text or as a quotient, such as new Fraction(1, 1e9).`,
      );
      onWarning = undefined;
    }
    return edge;
  };
  return {
    ...{ name, graph, defaultSize, maxSize },
    play: (game) =>
      stepwise(
        run,
        run(() => written.play(game)),
        noted,
      ),
    family:
      family &&
      ((size) =>
        stepwise(
          run,
          run(() => family.call(written, size)),
          (edges) => stepwise(run, edges, noted),
        )),
  };
}

export async function loadAdversary(options: AdversaryOptions & Warnings): Promise<Adversary> {
  const { adversary, params = {}, onWarning } = options;
  const make = (exported: unknown, origin: string): Adversary =>
    checkAdversary(applyParams(exported, params, origin), origin);
  if (typeof adversary !== 'string') return guard(make(adversary, 'adversary'), (work) => work(), onWarning);
  if (!isPath(adversary)) return make(builtIn(adversary), adversary);
  const file = await loadUserFile(adversary, {
    kind: 'adversary',
    make: (exported) => make(exported, adversary),
  });
  return guard(file.made, watchingOf(file), onWarning);
}

/** The parameters, of which the `optional` ones count as given only once they have been read. */
function offer(params: Params, optional: readonly string[]): Params {
  const offered = { ...params };
  for (const name of optional) {
    const get = (): Params[string] => {
      Object.defineProperty(offered, name, { value: params[name], enumerable: true });
      return params[name];
    };
    Object.defineProperty(offered, name, { get, enumerable: false });
  }
  return offered;
}

/** Loads both players from one set of parameters. Each takes those that it reads, and one that neither reads is refused. */
export async function loadPlayers(
  options: RuleOptions & AdversaryOptions,
): Promise<LoadedRule & { adversary: Adversary }> {
  const { params = {} } = options;
  const forAdversary = offer(params, Object.keys(params));
  const adversary = await loadAdversary({ ...options, params: forAdversary });
  return { ...(await loadRule({ ...options, params: offer(params, Object.keys(forAdversary)) })), adversary };
}

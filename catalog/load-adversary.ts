import { ADVERSARIES } from '../adversaries/index.js';
import type { Adversary } from '../engine/adversary.js';
import { InputError } from '../engine/errors.js';
import { parseCount, parseGraphClass } from '../engine/model.js';
import type { Params } from '../engine/rule.js';
import { didYouMean } from '../engine/suggest.js';
import { type LoadedRule, loadRule, type RuleOptions } from './load-rule.js';
import { applyParams } from './params.js';
import { importUserFile, isPath } from './user-file.js';

export { familyOf, parseSize } from '../engine/duel.js';

export interface AdversaryOptions {
  /** A built-in name, a path to an adversary file, or an adversary. */
  adversary: string | Adversary | ((params: Params) => Adversary);
  /** For an adversary that is a function of parameters. */
  params?: Params;
}

async function find(adversary: AdversaryOptions['adversary']): Promise<unknown> {
  if (typeof adversary !== 'string') return adversary;
  if (isPath(adversary)) return importUserFile(adversary, 'adversary');
  if (Object.hasOwn(ADVERSARIES, adversary)) return ADVERSARIES[adversary];
  throw new InputError(
    `there is no adversary "${adversary}".${didYouMean(adversary, Object.keys(ADVERSARIES))} ` +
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

export async function loadAdversary({ adversary, params = {} }: AdversaryOptions): Promise<Adversary> {
  const origin = typeof adversary === 'string' ? adversary : 'adversary';
  return checkAdversary(applyParams(await find(adversary), params, origin), origin);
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
  const adversary = await loadAdversary({ adversary: options.adversary, params: forAdversary });
  return { ...(await loadRule({ ...options, params: offer(params, Object.keys(forAdversary)) })), adversary };
}

import { InputError } from '../errors.js';
import { type Fraction, ONE, parseNonNegative, type RationalLike } from '../rational.js';
import { classOf, type GraphClass, parseGraphClass } from './graph-class.js';

/** What the adversary may play. */
export interface Model {
  graph: GraphClass;
  /** The menu, ascending and without repeats. */
  weights: Fraction[];
  /** Infinity where there is no limit. */
  maxDegree: number;
}

/** A weight menu, as a list or as text with commas. */
export type WeightMenu = readonly RationalLike[] | RationalLike;

export function parseWeights(menu: WeightMenu | undefined): Fraction[] {
  if (menu === undefined) return [ONE];
  if (menu === 'any') {
    throw new InputError(
      '--weights any is only for "edgeduel search --strategy mcts", which samples, for "edgeduel prove" with an ordinal or a tiered rule, for "edgeduel bound --all-sizes", and for "edgeduel tune" and "edgeduel duel". Use one of those, or give a menu such as 1,2,4.',
    );
  }
  const written: readonly RationalLike[] =
    typeof menu === 'string' ? menu.split(',') : Array.isArray(menu) ? menu : [menu];
  if (written.length === 0) throw new InputError('--weights is empty. Give a menu such as 1,2,4.');
  return written
    .map((weight, index) => parseNonNegative(weight, `entry ${index + 1} of --weights`))
    .sort((a, b) => a.compare(b))
    .filter((weight, index, sorted) => index === 0 || !weight.equals(sorted[index - 1]));
}

/** Checks a setting that must be a whole number from `least` to `most`. */
export function parseCount(value: unknown, what: string, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const shown = Number.isNaN(value)
    ? 'not a number'
    : JSON.stringify(value) === 'null'
      ? value
      : JSON.stringify(value);
  throw new InputError(`${what} is ${shown}. Give a whole number from ${least} to ${most}.`);
}

export function parseSeed(seed: number = 1): number {
  return parseCount(seed, '--seed', 0, 2 ** 32 - 1);
}

export const MAX_DEGREE = 1_000_000;

export function parseMaxDegree(maxDegree: number = Infinity): number {
  return maxDegree === Infinity ? maxDegree : parseCount(maxDegree, '--max-degree', 1, MAX_DEGREE);
}

export interface ModelOptions {
  /** The class of graphs. By default the rule's own. */
  graph?: GraphClass;
  /** The weights that the adversary picks from. By default the rule's own menu if it states one, and otherwise only 1. MCTS also takes `'any'`. */
  weights?: WeightMenu;
  /** The most edges at one vertex, or Infinity. By default the rule's own limit, if it has one. */
  maxDegree?: number;
}

export function parseModel(options: ModelOptions, defaultGraph: GraphClass): Model {
  const { graph = defaultGraph, weights, maxDegree } = options;
  return {
    graph: parseGraphClass(graph),
    weights: parseWeights(weights),
    maxDegree: parseMaxDegree(maxDegree),
  };
}

interface CoinRule {
  name?: string;
  freshCoins?: unknown;
}

/** Refuses a class on which the shares of a rule with fresh coins would not be its probabilities. */
export function checkIndependent({ name, freshCoins }: CoinRule, graph: GraphClass): void {
  if (!freshCoins || !classOf(graph).hasCycles) return;
  throw new InputError(
    `${name} flips fresh coins, and cannot be scored on ${classOf(graph).plural}: where an edge closes a cycle, its ends are not matched independently. ` +
      'Keep to the graph tree or forest, or write the rule with defineBarelyRandom.',
  );
}

/** The model to play a rule in: its own, except where the options say otherwise. */
export function modelFor(
  rule: ModelOptions & CoinRule & { graph: GraphClass },
  options: ModelOptions,
): Model {
  const { graph, weights = rule.weights, maxDegree = rule.maxDegree } = options;
  const model = parseModel({ graph, weights, maxDegree }, rule.graph);
  checkIndependent(rule, model.graph);
  return model;
}

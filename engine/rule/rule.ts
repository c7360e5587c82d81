import type { GraphClass } from '../game/graph-class.js';
import type { Priced } from '../price/data.js';
import { type Fraction, SLIP, simplestNear } from '../rational.js';
import type { Tiered } from '../tiered/data.js';

/** What a rule may keep as a state. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json | undefined };

// biome-ignore lint/suspicious/noExplicitAny: a ten-line rule should not have to declare the types of its states
export type Untyped = any;

export interface ArrivingEdge<E = Untyped> {
  /** In units of 1/denominator or, for a real rule, from 0 to 1. Starts at 0. */
  share: number;
  state: E | undefined;
  /** The nearest double or, for an ordinal rule, the rank among the edges in view. */
  readonly weight: number;
}

export interface OlderEdge<E = Untyped> extends ArrivingEdge<E> {
  /** True for the edge by which this vertex arrived as a new `v`. */
  readonly isParent: boolean;
}

export interface End<V = Untyped, E = Untyped> {
  readonly isNew: boolean;
  state: V | undefined;
  /** The older edges here whose share is above 0, in arrival order. */
  readonly edges: OlderEdge<E>[];
  /** Only for a rule with `maxDegree`: the number of older edges here, those with share 0 too. */
  readonly degree?: Untyped;
}

/** What a rule sees and edits. `V` and `E` are its states of vertices and of edges. */
export interface View<V = Untyped, E = Untyped> {
  readonly edge: ArrivingEdge<E>;
  readonly u: End<V, E>;
  /** If exactly one end is new, it is this one. */
  readonly v: End<V, E>;
}

/** An older edge, as a rule with fresh coins sees it. */
export interface CoinEdge {
  /** The probability that the edge is held. */
  readonly share: number;
  readonly weight: number;
  readonly isParent: boolean;
}

export interface CoinEnd extends Pick<End, 'isNew' | 'degree'> {
  /** The older edges that may be held here, in arrival order. */
  readonly edges: readonly CoinEdge[];
  /** The one of `edges` that really is matched, if any is. */
  readonly held: CoinEdge | undefined;
}

/** What a rule with fresh coins sees. All of it is read-only. */
export interface CoinView {
  readonly edge: { readonly weight: number };
  readonly u: CoinEnd;
  /** If exactly one end is new, it is this one. */
  readonly v: CoinEnd;
}

/** The graph before the arrival. Vertices are numbered from 0 as they appear. */
export interface WholeGraph<V = Untyped, E = Untyped> {
  /** The numbers of the arriving edge's ends. */
  readonly u: number;
  readonly v: number;
  /** Every older edge in arrival order, with share 0 too. */
  readonly edges: (ArrivingEdge<E> & { readonly u: number; readonly v: number })[];
  /** Every vertex, the arriving edge's new ends included. */
  readonly vertices: { state: V | undefined }[];
}

export interface GlobalView<V = Untyped, E = Untyped, S = Untyped> extends View<V, E> {
  readonly graph: WholeGraph<V, E>;
  /** The rule's own memory. */
  state: S | undefined;
}

/** The whole game after an arrival. Vertices are numbered from 0 as they appear. */
export interface Position<V = Untyped, E = Untyped> {
  /** Every edge in arrival order, with share 0 too. `u` and `v` are its ends as the rule saw them. */
  edges: {
    u: number;
    v: number;
    share: number;
    state: E | undefined;
    weight: number;
    exactWeight: Fraction;
  }[];
  vertices: { state: V | undefined }[];
}

/** A number, a string such as `'3/2'`, or a Fraction. */
export type DualValue = number | bigint | string | Fraction;

/** In the units of share × weight, so with a denominator, 1 stands for 1/denominator. A missing value is 0. */
export interface Duals {
  /** By vertex number. */
  vertices: readonly (DualValue | undefined)[];
  /** By edge index. An uncertain dual covers its own edge alone. */
  uncertain?: readonly (DualValue | undefined)[];
  /** What each tree must keep of its ALG, beyond its duals. */
  surplus?: DualValue;
}

export interface RuleFacts {
  name: string;
  /** The class that the rule is meant for, and the default one to play on. */
  graph: GraphClass;
  /** Shares are whole numbers of 1/denominator. */
  denominator: number;
  /** The ratio that the author believes, such as `'2/3'`. Judged only inside the rule's own model. */
  claim?: string | number;
  /** With false, no share may fall. Default true. */
  disposal?: boolean;
  /** With true, weights are inside the rule's model. Default false. */
  weighted?: boolean;
  /** With true, the rule sees each weight only as its rank among the edges in view. */
  ordinal?: boolean;
  /** A menu for which the claim is made, where it is made for some weights and not for all. */
  weights?: readonly (number | string)[];
  /** The most edges at one vertex that the rule is meant for. Its view then has `u.degree` and `v.degree`. */
  maxDegree?: number;
  /**
   * With `'marked'`, `edges` lists only the older edges that carry a state. With `'load'` there is no `edges`, and no
   * disposal. `load(u)` counts every edge all the same, and proofs get far smaller. Default `'all'`.
   */
  sees?: 'all' | 'marked' | 'load';
  /** Set when a real rule is loaded: its shares go to the nearest point of a fine grid, or down to a given one. */
  real?: 'fine' | 'floor';
  /** The duals that show the claim, for `play --duals`. */
  duals?(position: Position): Duals;
  /** Set by `defineBarelyRandom`: the chance of each matching, in units of 1/denominator. */
  odds?: readonly number[];
  /** Set by `definePriced`. On a loaded rule it is there only if the rule still plays by it. */
  priced?: Priced;
  /** Set when a rule from `defineTiered` is loaded, if it still plays by its rates. */
  tiered?: Tiered;
  /** Set when a rule of `defineRandomized` is loaded: its `accept`. */
  freshCoins?(view: CoinView): number;
  /** Where the rule was published. */
  source?: string;
  /** How the rule differs from the published one, if it does. */
  caveat?: string;
}

export interface LocalRule<V = Untyped, E = Untyped> extends RuleFacts {
  scope?: 'local';
  /** Edits the view and returns nothing. It must be a pure function of the view. */
  respond(view: View<V, E>): void;
}

export interface GlobalRule<V = Untyped, E = Untyped, S = Untyped> extends RuleFacts {
  scope: 'global';
  respond(view: GlobalView<V, E, S>): void;
}

export type Rule = LocalRule | GlobalRule;

/** A rule with no denominator. Its shares and loads are plain numbers from 0 to 1. */
export type RealRule<R extends Rule = LocalRule> = Omit<R, 'denominator'> & { denominator?: undefined };

/** Any rule that a user may write. */
export type WrittenRule = Rule | RealRule | RealRule<GlobalRule>;

/** The values of `--param NAME=VALUE`. */
export type Params = Record<string, string | number | boolean>;

/** An end as a rule with `sees: 'load'` is shown it. */
interface LoadEnd<V> extends End<V> {
  /** This rule has only `load(u)`. */
  readonly edges: never;
}

/** A rule with `sees: 'load'`. */
type SeeingLoads<R, V, E> = Omit<R, 'sees' | 'respond'> & {
  sees: 'load';
  respond(view: { readonly edge: ArrivingEdge<E>; readonly u: LoadEnd<V>; readonly v: LoadEnd<V> }): void;
};

/** Adds types to a rule, and nothing else. */
export function defineAlgorithm<V = Untyped, E = Untyped>(
  rule: SeeingLoads<LocalRule<V, E>, V, E>,
): LocalRule<V, E>;
export function defineAlgorithm<V = Untyped, E = Untyped>(
  rule: SeeingLoads<RealRule<LocalRule<V, E>>, V, E>,
): RealRule<LocalRule<V, E>>;
export function defineAlgorithm<V = Untyped, E = Untyped>(rule: LocalRule<V, E>): LocalRule<V, E>;
export function defineAlgorithm<V = Untyped, E = Untyped, S = Untyped>(
  rule: GlobalRule<V, E, S>,
): GlobalRule<V, E, S>;
export function defineAlgorithm<V = Untyped, E = Untyped>(
  rule: RealRule<LocalRule<V, E>>,
): RealRule<LocalRule<V, E>>;
export function defineAlgorithm<V = Untyped, E = Untyped, S = Untyped>(
  rule: RealRule<GlobalRule<V, E, S>>,
): RealRule<GlobalRule<V, E, S>>;
export function defineAlgorithm(rule: object): object {
  return rule;
}

/** The key under which an end holds what `load` needs beyond its list of edges. */
export const UNLISTED: unique symbol = Symbol.for('edgeduel.unlisted');

export interface Unlisted {
  /** The sum over the edges that the rule is not shown. */
  share: number;
  /** The denominator of a real rule's grid. */
  grid?: number;
}

/** The sum of the older edges' shares at an end, those that the rule is not shown too. */
export function load(end: { readonly edges: readonly { readonly share: number }[] }): number {
  const unlisted = (end as { [UNLISTED]?: Unlisted })[UNLISTED];
  let sum = unlisted?.share ?? 0;
  if (!unlisted) for (const edge of end.edges) sum += edge.share;
  // An iterator over the engine's own lists would be most of what this costs.
  else if ('edges' in end) for (let at = 0; at < end.edges.length; at++) sum += end.edges[at].share;
  if (!unlisted?.grid) return sum;
  // Ten shares of 0.1 must make a load of exactly 1, which their sum in doubles does not.
  const nearest = Math.round(sum * unlisted.grid) / unlisted.grid;
  if (Math.abs(nearest - sum) <= SLIP) return nearest;
  const [top, bottom] = simplestNear(sum, SLIP) ?? [sum, 1];
  return top / bottom;
}

import type { GraphClass } from './model.js';
import type { Fraction } from './rational.js';

/** What a rule may keep as a state. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json | undefined };

// biome-ignore lint/suspicious/noExplicitAny: a ten-line rule should not have to declare the types of its states
export type Untyped = any;

export interface ArrivingEdge<E = Untyped> {
  /** In units of 1/denominator. Starts at 0. */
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
}

/** What a rule sees and edits. `V` and `E` are its states of vertices and of edges. */
export interface View<V = Untyped, E = Untyped> {
  readonly edge: ArrivingEdge<E>;
  readonly u: End<V, E>;
  /** If exactly one end is new, it is this one. */
  readonly v: End<V, E>;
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

/** In the units of share × weight, so 1 stands for 1/denominator. A missing value is 0. */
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
  /** With `'marked'`, `edges` lists only the older edges that carry a state. Proofs get far smaller. Default `'all'`. */
  sees?: 'all' | 'marked';
  /** The duals that show the claim, for `play --duals`. */
  duals?(position: Position): Duals;
  /** Set by `defineBarelyRandom`: the chance of each matching, in units of 1/denominator. */
  odds?: readonly number[];
  /** Where the rule was published. */
  source?: string;
  /** How the rule differs from the published one, if it does. */
  caveat?: string;
}

export interface LocalRule<V = Untyped, E = Untyped> extends RuleFacts {
  scope?: 'local';
  /** Edits a draft of the view and returns nothing. It must be a pure function of the view. */
  respond(view: View<V, E>): void;
}

export interface GlobalRule<V = Untyped, E = Untyped, S = Untyped> extends RuleFacts {
  scope: 'global';
  respond(view: GlobalView<V, E, S>): void;
}

export type Rule = LocalRule | GlobalRule;

/** The values of `--param NAME=VALUE`. */
export type Params = Record<string, string | number | boolean>;

/** Adds types to a rule, and nothing else. */
export function defineAlgorithm<V = Untyped, E = Untyped>(rule: LocalRule<V, E>): LocalRule<V, E>;
export function defineAlgorithm<V = Untyped, E = Untyped, S = Untyped>(
  rule: GlobalRule<V, E, S>,
): GlobalRule<V, E, S>;
export function defineAlgorithm(rule: Rule): Rule {
  return rule;
}

/** The sum of the older edges' shares at an end. */
export function load(end: { readonly edges: readonly { readonly share: number }[] }): number {
  let sum = 0;
  for (const edge of end.edges) sum += edge.share;
  return sum;
}

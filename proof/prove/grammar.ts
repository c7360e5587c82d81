/** The weighted tree grammar whose derivations are the plays of one rule. docs/internals/proofs.md defines it. */
import type { Automaton, Effect } from '../../search/automaton/automaton.js';
import type { EdgeLabel, EndView } from '../../search/automaton/views.js';
import type { ProofAutomaton } from './proof-automaton.js';

export const UPPER = 0;
export const LOWER = 1;
/** An end of an edge, once the tree is rooted. */
export type Side = typeof UPPER | typeof LOWER;

/** The symbol of a finished tree. */
export const START = 0;

/** The effects at a lower end that go with one effect at the upper end. Upper ends that act alike share it. */
export interface Partners {
  effects: Effect[];
  /** The history of an edge born this way, outside the matching and in it. */
  births: (History | undefined)[];
}

/** An edge's birth and the changes of its label so far. */
export interface History {
  /** The symbol of a finished subtree below an edge with this history. */
  symbol: number;
  label: EdgeLabel;
  partners: Partners;
  isMatched: boolean;
  /** The history before the last change, and the side that made that change. */
  earlier?: History;
  side: Side;
  /** The changes that each side can make next. */
  next: [History[], History[]];
  /** The configurations at each side that hold it, with its place among their edges. */
  holders: [[Config, number][], [Config, number][]];
}

/** One vertex's life so far. */
export interface Config {
  symbol: number;
  view: EndView;
  /** The edge above it, live or not. */
  up: History | undefined;
  /** The place of that edge among the live ones, or -1. */
  upAt: number;
  /** For each live edge its history, or nothing for a settled edge to a child. */
  slots: (History | undefined)[];
  isCovered: boolean;
  /** Counted only under a degree limit. */
  degree: number;
}

/** `down`: an edge to a child arrives. `up`: the edge above arrives. `neighbour`: the far end changes a live edge. */
export type ProductionKind = 'fresh' | 'down' | 'up' | 'neighbour' | 'stop';

export interface Production {
  kind: ProductionKind;
  head: number;
  /** The configuration before, and then the subtrees that are finished here, in the order of their edges. */
  body: number[];
  alg: bigint;
  opt: bigint;
  /** For an arrival its effect, and for a neighbour's change the place of the edge. */
  cause: Effect | number;
}

export interface Grammar {
  automaton: ProofAutomaton;
  /** What each symbol stands for. Nothing for START. */
  symbols: (Config | History | undefined)[];
  productions: Production[];
  partnersOf: Map<Effect, Partners>;
  /** Kept by `indexBy`. */
  indices: { head?: number[][]; body?: number[][] };
}

/** The indices of the productions that have each symbol as head, or in their body. The grammar must be finished. */
export function indexBy(grammar: Grammar, part: 'head' | 'body'): number[][] {
  const known = grammar.indices[part];
  if (known) return known;
  const index = grammar.symbols.map((): number[] => []);
  grammar.productions.forEach(({ head, body }, at) => {
    if (part === 'head') index[head].push(at);
    else for (const symbol of body) index[symbol].push(at);
  });
  grammar.indices[part] = index;
  return index;
}

export function hasRoom({ degree }: Config, automaton: Automaton): boolean {
  return degree < automaton.model.maxDegree;
}

export function edgesOf({ kind }: Production): number {
  return kind === 'down' ? 1 : 0;
}

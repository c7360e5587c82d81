/** A family of instances with indices, such as "for i = 1…k: v(i)–v(i+1), then v(i)–w(i)". */
import { impureRule } from '../../engine/ask/ask.js';
import type { State } from '../../engine/ask/state.js';
import { ownState } from '../../engine/ask/view.js';
import type { Arrival } from '../../engine/game/instance.js';
import { Game } from '../../engine/game/referee.js';
import { ShapeError } from '../../engine/game/shape.js';
import { Fraction } from '../../engine/rational.js';
import type { ProofAutomaton } from './proof-automaton.js';

/** constant + perK·k + perI·i */
export type Linear = readonly [constant: number, perK: number, perI: number];

export interface IndexedVertex {
  stem: string;
  index?: Linear;
}

export interface IndexedEdge {
  ends: IndexedVertex[];
  /** With a rank, 0 for a light edge and 1 for a heavy one. */
  weight: Fraction;
  /** Over all weights: what a light edge weighs, and a heavy one above a constant H. At most the number of edges. */
  rank?: Linear;
  isMatched: boolean;
  /** On arrival and at the end, in units of 1/denominator. */
  shares?: [number, number];
  /** Each way in which it finds and leaves the states of its two ends, by that as JSON. */
  meets?: Map<string, StateChange[]>;
}

/** As the rule wrote them. A new vertex has no `before`. */
export interface StateChange {
  before?: { state: State };
  after: { state: State };
}

/** Edges that arrive once, or with `last` for each i from 1 to that. */
export interface FamilyStage {
  edges: IndexedEdge[];
  last?: Linear;
  isDescending?: boolean;
}

export interface IndexedFamily {
  stages: FamilyStage[];
  /** It holds for each k from this one up. */
  least: number;
}

const evaluate = ([constant, perK, perI]: Linear, k: number, i = 0): number => constant + perK * k + perI * i;

/** The instance with k repeats, and for each arrival the edge of the family that it comes from. */
export function writeOut(
  stages: readonly FamilyStage[],
  k: number,
): (Arrival & { from: IndexedEdge; turn: number })[] {
  const countOf = ({ last }: FamilyStage): number => (last ? evaluate(last, k) : 1);
  const heavy = stages.reduce((sum, stage) => sum + countOf(stage) * stage.edges.length, 0);
  return stages.flatMap((stage) =>
    Array.from({ length: countOf(stage) }, (_, at) =>
      stage.isDescending ? countOf(stage) - at : at + 1,
    ).flatMap((i) =>
      stage.edges.map((from) => {
        const [u, v] = from.ends.map(({ stem, index }) =>
          index ? `${stem}(${evaluate(index, k, i)})` : stem,
        );
        const weight = from.rank
          ? from.weight.mul(heavy).add(new Fraction(evaluate(from.rank, k, i)))
          : from.weight;
        return { u, v, weight, from, turn: stage.last ? i : 0 };
      }),
    ),
  );
}

/** Whether the referee plays k repeats as the family says. An edge with no shares yet is given those of this game. */
function holdsAt({ rule, model }: ProofAutomaton, stages: readonly FamilyStage[], k: number): boolean {
  if (stages.some(({ last }) => last && evaluate(last, k) < 0)) return false;
  const arrivals = writeOut(stages, k);
  const matched = arrivals.flatMap(({ u, v, from }) => (from.isMatched ? [u, v] : []));
  const hasRankOutside = arrivals.some(({ weight, from }) => {
    const rank = from.rank && weight.sub(from.weight.mul(arrivals.length));
    return rank && (rank.lt(1) || rank.gt(arrivals.length));
  });
  if (hasRankOutside || new Set(matched).size < matched.length) return false;
  const game = new Game(rule, model.graph, model.maxDegree);
  const given: number[] = [];
  const met: StateChange[][] = [];
  const statesAt = ({ u, v }: Arrival): StateChange['before'][] =>
    [u, v].map((name) => {
      const vertex = game.shape.numberOf(name);
      return vertex === undefined ? undefined : { state: ownState(rule, game.vertices[vertex].state) };
    });
  try {
    for (const arrival of arrivals) {
      const before = statesAt(arrival);
      const move = game.reveal(arrival);
      if ('illegal' in move) return false;
      given.push(move.share);
      met.push(statesAt(arrival).map((after, end) => ({ before: before[end], after }) as StateChange));
    }
  } catch (error) {
    if (error instanceof ShapeError) return false;
    throw error;
  }
  const holds = arrivals.every(({ from }, at) => {
    from.shares ??= [given[at], game.edges[at].share];
    return from.shares[0] === given[at] && from.shares[1] === game.edges[at].share;
  });
  for (const [at, { from }] of holds ? arrivals.entries() : [])
    from.meets = (from.meets ?? new Map()).set(JSON.stringify(met[at]), met[at]);
  return holds;
}

/** For stages that are known to hold from `sure` repeats up. The referee gives the shares, and tries each k below. */
export function confirmed(automaton: ProofAutomaton, stages: FamilyStage[], sure: number): IndexedFamily {
  let least = sure + 2;
  while (least > 1 && holdsAt(automaton, stages, least - 1)) least--;
  if (least > sure)
    throw impureRule(
      automaton.rule,
      `it played ${least - 1} repeats of a pattern otherwise than the proof says`,
    );
  return { stages, least };
}

/** The rule as a table of moves between kinds of vertex, where the kinds hold all that its moves depend on. */

import { classOf } from '../../engine/game/graph-class.js';
import type { Effect } from '../../search/automaton/automaton.js';
import { FREE } from '../../search/automaton/ends.js';
import type { EdgeLabel } from '../../search/automaton/views.js';
import { boundsLoads, type KindStep, Kinds, sorted } from './kinds.js';
import { treesOf } from './program.js';

/** At `u` and at `v`, the ranks of the older edges and then of the arriving one. */
export type ArrivalOrder = readonly (readonly number[])[];

export interface KindMove {
  edge: EdgeLabel;
  /** At `u` and at `v`. */
  steps: KindStep[];
  /** What it adds to the number of trees. */
  trees: number;
  /** The orders of the weights in which it is made, unless it is made in all. */
  orders?: ArrivalOrder[];
}

export interface KindTable {
  kinds: Kinds;
  /** Without those that mirror another. */
  moves: KindMove[];
  steps: KindStep[];
  /**
   * Where older edges change, and the kinds do not list them. A step then has every change that it can make, to any
   * number of edges, and these finer kinds bound the loads.
   */
  holdings?: Kinds;
}

/** The steps of each effect, where a step is given by its two kinds alone. Undefined unless those decide each edge's fate. */
function stepsByKinds({ ends, kindOf }: Kinds): ((effect: Effect) => KindStep[]) | undefined {
  const known = new Map<string, { step: KindStep; fates: Map<EdgeLabel, EdgeLabel> }>();
  const byEffect = ends.automaton.effects.map(() => new Set<KindStep>());
  for (const effect of ends.automaton.effects) {
    for (const end of ends.open[effect.view.id].ends.filter(({ mate }) => mate === FREE)) {
      const [before, after] = [kindOf[end.id], kindOf[ends.after(end, effect, false).id]];
      const key = `${before.id} ${after.id}`;
      const empty: KindStep = { before, after, arriving: 'other', fates: [], changes: [] };
      const { step, fates } = known.get(key) ?? { step: empty, fates: new Map() };
      known.set(key, { step, fates });
      for (const [at, from] of effect.view.edges.entries()) {
        const to = effect.labels[at];
        if ((fates.get(from) ?? to) !== to) return undefined;
        if (!fates.has(from) && from !== to) step.changes.push({ from, to });
        fates.set(from, to);
      }
      byEffect[effect.id].add(step);
    }
  }
  return ({ id }) => [...byEffect[id]];
}

const isSame = (one: KindMove, edge: EdgeLabel, [u, v]: KindStep[]): boolean =>
  one.edge === edge && one.steps[0] === u && one.steps[1] === v;

/** By the kinds of the two ends and the weight, and then by the order. Undefined if one question has two answers. */
function answersOf(
  kinds: Kinds,
  stepsOf: (effect: Effect) => KindStep[],
): Map<string, Map<string, KindMove>> | undefined {
  const { ends } = kinds;
  const { automaton } = ends;
  const answers = new Map<string, Map<string, KindMove>>();
  for (const meeting of automaton.meetings.u.keys()) {
    const [atU, atV] = automaton.effectsIn(meeting).map(stepsOf);
    const [edge, trees] = [automaton.edgeOf(meeting), treesOf(ends, meeting)];
    const asked =
      automaton.isOrdinal && kinds.has('order') && automaton.situationOf(automaton.questionOf(meeting));
    const order = asked
      ? [asked.u, asked.v].map(({ edges }) => [...edges, asked].map(({ weight }) => Number(weight.n)))
      : [];
    for (const steps of atU.flatMap((u) => atV.map((v) => [u, v]))) {
      const key = `${steps[0].before.id} ${steps[1].before.id} ${edge.weight}`;
      const byOrder = answers.get(key) ?? new Map<string, KindMove>();
      answers.set(key, byOrder);
      const known = byOrder.get(order.join(' '));
      if (known && !(isSame(known, edge, steps) && known.trees === trees)) return undefined;
      byOrder.set(order.join(' '), { edge, steps, trees, orders: [order] });
    }
  }
  return answers;
}

/** Undefined where the kinds are too coarse to state the rule, and to show that it is legal. */
export function tableOf(kinds: Kinds): KindTable | undefined {
  const { ends, features, list } = kinds;
  if (!kinds.has('degree') && list.some(({ isOpen }) => !isOpen)) return undefined;
  const hidesChanges = ends.changes.length > 0 && !kinds.has('edges');
  const keepsKinds = ({ from, to }: (typeof ends.farSteps)[number]): boolean =>
    kinds.kindOf[from.id] === kinds.kindOf[to.id];
  if (hidesChanges && !ends.farSteps.every(keepsKinds)) return undefined;
  const stepsOf = hidesChanges ? stepsByKinds(kinds) : (effect: Effect) => kinds.stepsOf(effect);
  const answers = stepsOf && answersOf(kinds, stepsOf);
  if (!answers) return undefined;
  // Of two edges that a kind does not tell apart, the table could not say which one changes.
  const isVague = ({ fates }: KindStep): boolean =>
    fates.some(({ held, to }, at) => held === fates[at - 1]?.held && to !== fates[at - 1].to);
  if (!hidesChanges && kinds.arrivalSteps().some(isVague)) return undefined;
  const holdings = hidesChanges ? new Kinds(ends, [...features, 'edges']) : undefined;
  const loaded = holdings ?? kinds;
  if (!boundsLoads([...loaded.arrivalSteps(), ...loaded.farSteps()])) return undefined;
  // Each holding must have every step of its kind, which those at the degree limit lack.
  if (holdings && !kinds.has('degree') && holdings.list.some(({ isOpen }) => !isOpen)) return undefined;

  const isMirror = (u: number, v: number): boolean =>
    v > u &&
    ends.automaton.model.weights.every((_, weight) =>
      [...(answers.get(`${u} ${v} ${weight}`)?.values() ?? [])].every(({ edge, steps, orders = [] }) => {
        const other = answers.get(`${v} ${u} ${weight}`)?.get(orders[0].toReversed().join(' '));
        return other && isSame(other, edge, steps.toReversed());
      }),
    );
  const moves: KindMove[] = [];
  const open = list.filter(({ isOpen }) => isOpen).map(({ id }) => id);
  for (const v of classOf(ends.automaton.model.graph).isOneTree ? [0] : open) {
    for (const u of open.filter((u) => v === 0 || (u > 0 && !isMirror(u, v)))) {
      for (const weight of ends.automaton.model.weights.keys()) {
        const distinct: KindMove[] = [];
        for (const move of answers.get(`${u} ${v} ${weight}`)?.values() ?? []) {
          const first = distinct.find((one) => isSame(one, move.edge, move.steps));
          if (first) first.orders?.push(...(move.orders ?? []));
          else distinct.push({ ...move, orders: move.orders?.slice() });
        }
        if (distinct.length === 1) delete distinct[0].orders;
        moves.push(...distinct);
      }
    }
  }
  return { kinds, moves, steps: sorted(moves.flatMap(({ steps }) => steps)), holdings };
}

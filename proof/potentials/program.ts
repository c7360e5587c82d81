/**
 * The linear program of docs/internals/proofs.md.
 * It has too many rows to write out, so it offers those that a point breaks.
 */
import { classOf } from '../../engine/game/graph-class.js';
import { Fraction, toDouble } from '../../engine/rational.js';
import { arrivingIn } from '../../search/automaton/automaton.js';
import type { EndKind, Ends, FarStep, LabelChange } from '../../search/automaton/ends.js';
import type { ProofAutomaton } from '../prove/proof-automaton.js';
import { type PotentialShape, RATIO, SURPLUS, type Terms } from './shapes.js';

/** An arrival between two ends, given by its meeting and its step at each end. */
export interface Encounter {
  meeting: number;
  steps: [number, number];
  isMatched: boolean;
}

/** terms + ratio × `opt` ≤ `alg`, both in the automaton's units. */
export interface PotentialRow {
  terms: Terms;
  alg: bigint;
  opt: bigint;
  encounter?: Encounter;
}

/** A row that is broken by less than this counts as kept. */
const NOISE = 1e-9;

/** What a meeting adds to the number of trees. Only on forests is a surplus of any use, so elsewhere none is counted. */
export function treesOf({ automaton }: Ends<ProofAutomaton>, meeting: number): number {
  const { hasCycles, isOneTree } = classOf(automaton.model.graph);
  if (hasCycles || isOneTree) return 0;
  const [u, v] = automaton.effectsIn(meeting);
  if (automaton.isOrdinal)
    return automaton.edgeOf(meeting).weight * (1 - Number(u.view.hadHeavy) - Number(v.view.hadHeavy));
  return Number(u.view.isNew) + Number(v.view.isNew) - 1;
}

export class PotentialProgram {
  /** The table's units in 1 of the solver's. The weights then lie around 1, where its tolerances are meant for. */
  readonly scale: bigint;
  /** For each slot, the most that one of its steps costs at the last point, and that step. */
  private readonly worstCost: Float64Array;
  private readonly worstStep: Int32Array;
  private readonly gains: Float64Array;
  private readonly weights: Float64Array;
  private readonly trees: Int8Array;

  constructor(readonly ends: Ends<ProofAutomaton>) {
    const { automaton } = ends;
    const { effects, meetings } = automaton;
    const positive = [...new Set(automaton.labels.map(({ opt }) => opt))].filter((opt) => opt > 0n);
    this.scale = positive.sort((a, b) => Number(a - b))[positive.length >> 1] ?? 1n;
    this.worstCost = new Float64Array(2 * effects.length);
    this.worstStep = new Int32Array(2 * effects.length);
    const doubles = new Map<bigint, number>();
    const scaled = (units: bigint): number => {
      if (!doubles.has(units)) doubles.set(units, this.scaled(units));
      return doubles.get(units) as number;
    };
    // These only steer the search for rows, so a sum of doubles will do, and spares millions of exact ones.
    const changes = effects.map(({ view, labels }) =>
      scaled(view.edges.reduce((sum, old, at) => sum + labels[at].alg - old.alg, 0n)),
    );
    const [algs, opts] = (['alg', 'opt'] as const).map((key) =>
      effects.map((one) => scaled(arrivingIn(one)[key])),
    );
    this.gains = new Float64Array(meetings.u.map((u, at) => algs[u] + changes[u] + changes[meetings.v[at]]));
    this.weights = new Float64Array(meetings.u.map((u) => opts[u]));
    this.trees = Int8Array.from(meetings.u, (_, meeting) => treesOf(ends, meeting));
  }

  scaled(units: bigint): number {
    return toDouble(new Fraction(units, this.scale));
  }

  /** Rows that the values break: for each column, the worst whose `u` leaves it and the worst whose `u` enters it. */
  broken(shape: PotentialShape, values: Float64Array): PotentialRow[] {
    const { steps, farSteps } = this.ends;
    const { meetings } = this.ends.automaton;
    const sumOf = (terms: Terms): number =>
      terms.reduce((sum, [column, times]) => sum + times * values[column], 0);
    const potentials = Float64Array.from(shape.potentials, sumOf);
    const transfers = shape.transfers.map(sumOf);
    this.price(potentials, transfers);

    const { worstCost, worstStep, gains, weights, trees } = this;
    const columnOf = Int32Array.from(shape.potentials, (terms) => terms[0]?.[0] ?? RATIO);
    const excess = new Float64Array(2 * shape.columns).fill(NOISE);
    const worst = new Int32Array(2 * shape.columns).fill(-1);
    for (let meeting = 0; meeting < gains.length; meeting++) {
      for (let matched = 0; matched < 2; matched++) {
        const atU = 2 * meetings.u[meeting] + matched;
        const atV = 2 * meetings.v[meeting] + matched;
        const due = matched * values[RATIO] * weights[meeting] + trees[meeting] * values[SURPLUS];
        const over = worstCost[atU] + worstCost[atV] + due - gains[meeting];
        if (over <= NOISE) continue;
        const leaving = 2 * columnOf[steps.from[worstStep[atU]]];
        const entering = 2 * columnOf[steps.to[worstStep[atU]]] + 1;
        if (over > excess[leaving]) [excess[leaving], worst[leaving]] = [over, 2 * meeting + matched];
        if (over > excess[entering]) [excess[entering], worst[entering]] = [over, 2 * meeting + matched];
      }
    }
    const rows = [...new Set(worst)]
      .filter((at) => at >= 0)
      .map((at) => this.meetingRow(shape, at >> 1, at & 1));
    for (const far of farSteps) {
      if (potentials[far.to.id] - potentials[far.from.id] - transfers[far.change.id] > NOISE)
        rows.push(farStepRow(shape, far));
    }
    return rows;
  }

  private price(potentials: Float64Array, transfers: number[]): void {
    const { slot, from, to, bundle } = this.ends.steps;
    const paid = this.ends.bundles.map((changes) => changes.reduce((sum, { id }) => sum + transfers[id], 0));
    const { worstCost, worstStep } = this;
    worstCost.fill(-Infinity);
    for (let step = 0; step < slot.length; step++) {
      const cost = potentials[to[step]] - potentials[from[step]] + paid[bundle[step]];
      if (cost <= worstCost[slot[step]]) continue;
      worstCost[slot[step]] = cost;
      worstStep[slot[step]] = step;
    }
  }

  private meetingRow(shape: PotentialShape, meeting: number, matched: number): PotentialRow {
    const { automaton, steps, bundles, list } = this.ends;
    const pair = automaton.effectsIn(meeting).map(({ id }) => this.worstStep[2 * id + matched]);
    const terms = pair.flatMap((step) =>
      costOf(shape, list[steps.from[step]], list[steps.to[step]], bundles[steps.bundle[step]], 1),
    );
    return {
      terms: collected([...terms, [SURPLUS, this.trees[meeting]]]),
      alg: automaton.gainOf(meeting),
      opt: matched ? automaton.edgeOf(meeting).opt : 0n,
      encounter: { meeting, steps: [pair[0], pair[1]], isMatched: matched === 1 },
    };
  }
}

function costOf(
  shape: PotentialShape,
  from: EndKind,
  to: EndKind,
  changes: readonly LabelChange[],
  sign: number,
): Terms {
  const times = (terms: Terms, factor: number): Terms => terms.map(([column, old]) => [column, old * factor]);
  return [
    ...shape.potentials[to.id],
    ...times(shape.potentials[from.id], -1),
    ...changes.flatMap(({ id }) => times(shape.transfers[id], sign)),
  ];
}

function farStepRow(shape: PotentialShape, { change, from, to }: FarStep): PotentialRow {
  return { terms: collected(costOf(shape, from, to, [change], -1)), alg: 0n, opt: 0n };
}

/** Each column once, in order, and none with 0. */
function collected(terms: Terms): Terms {
  const sums = new Map<number, number>();
  for (const [column, times] of terms) sums.set(column, (sums.get(column) ?? 0) + times);
  return [...sums].filter(([, times]) => times !== 0).sort((a, b) => a[0] - b[0]);
}

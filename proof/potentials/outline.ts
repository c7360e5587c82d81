/**
 * A proof by potentials as the sums that a reader checks. They are worked out from the table of moves and the
 * potentials alone, so they lean on nothing that a page leaves out. All amounts are in units of weight.
 */

import { Fraction, ZERO } from '../../engine/rational.js';
import type { EdgeLabel } from '../../search/automaton/views.js';
import type { KindMove, KindTable } from './kind-table.js';
import type { Cover, EdgeChange, Kind, KindStep } from './kinds.js';

/** Potentials on the kinds of a table. */
export interface KindPotentials {
  ratio: Fraction;
  surplus: Fraction;
  /** For each way in which M can meet the kind. */
  ofKind: Map<Kind, Map<Cover, Fraction>>;
  /** Where the table has holdings: outside M, and in M. */
  ofEdge: Map<EdgeLabel, Fraction[]>;
}

export interface Sum {
  terms: [sign: 1 | -1, value: Fraction][];
  total: Fraction;
}

/** A sum for one way in which M meets the vertex. `change` is what happens to its edge in M, if anything does. */
export interface CoveredSum extends Sum {
  cover: Cover;
  change?: EdgeChange;
}

/** What one change of an older edge costs beyond the arriving edge's ends. */
export interface Charge {
  from: EdgeLabel;
  to: EdgeLabel;
  /** Outside M and, if it can happen there, in M. */
  amounts: Sum[];
  /** The rises at each far end, of which the amounts are the most. */
  far: { step: KindStep; rises: CoveredSum[][] }[];
}

export interface StepCost {
  /** With the arriving edge outside M. */
  outside: CoveredSum[];
  most: Fraction;
  inside: Sum;
}

export interface MoveCase {
  move: KindMove;
  gain: Sum;
  /** With the edge outside M, and in M. */
  costs: Sum[];
}

export interface Outline extends KindPotentials {
  table: KindTable;
  charges: Charge[];
  stepCosts: Map<KindStep, StepCost>;
  cases: MoveCase[];
}

/** The sums need a potential that was not found, or one of them breaks its inequality. */
class Gap extends Error {}

function gap(): never {
  throw new Gap();
}

const plus = (value: Fraction): Sum['terms'][number] => [1, value];
const minus = (value: Fraction): Sum['terms'][number] => [-1, value];

function sum(...terms: Sum['terms']): Sum {
  return { terms, total: terms.reduce((total, [sign, value]) => total.add(value.mul(sign)), ZERO) };
}

const highest = <S extends Sum>(sums: readonly S[]): S =>
  sums.reduce((most, one) => (one.total.gt(most.total) ? one : most));

class Outliner {
  readonly charges = new Map<string, Charge>();

  constructor(
    private readonly table: KindTable,
    private readonly potentials: KindPotentials,
  ) {
    for (const { before, changes } of table.steps) {
      for (const { from, to, held } of changes) {
        const charge = this.charges.get(`${from.id} ${to.id}`) ?? { from, to, amounts: [sum()], far: [] };
        this.charges.set(`${from.id} ${to.id}`, charge);
        if (!held || this.coversOf(before).has(held)) charge.amounts[1] = sum();
      }
    }
    const farSteps = table.holdings ? [] : table.kinds.farSteps();
    for (const charge of this.charges.values()) {
      if (table.holdings) this.chargeEdge(charge);
      else this.chargeFarEnds(charge, farSteps);
    }
  }

  costOf(step: KindStep): StepCost {
    const charged = (inM?: EdgeChange): Sum['terms'] =>
      step.changes.map((change) => plus(this.amountOf(change, change === inM).total));
    const inside = this.rise(step, 'free', step.arriving, this.table.holdings ? [] : charged());
    const outside = this.table.holdings ? this.risesByKind(step) : this.rises(step, charged);
    return { outside, most: highest(outside).total, inside };
  }

  caseOf(move: KindMove, costs: StepCost[]): MoveCase {
    const { ratio, surplus, ofEdge } = this.potentials;
    const { edge, steps, trees } = move;
    const changes = this.table.holdings ? [] : steps.flatMap((step) => step.changes);
    const gain = sum(plus(this.worth(edge)), ...changes.map((change) => minus(this.loss(change))));
    const weight = this.table.kinds.ends.automaton.model.weights[edge.weight];
    const rest = (matched: number): Sum['terms'] => [
      ...(ofEdge.size > 0 ? [plus(ofEdge.get(edge)?.[matched] ?? ZERO)] : []),
      ...(surplus.n > 0n ? [plus(surplus.mul(trees))] : []),
    ];
    const both = [
      sum(...costs.map(({ most }) => plus(most)), ...rest(0)),
      sum(plus(ratio.mul(weight)), ...costs.map(({ inside }) => plus(inside.total)), ...rest(1)),
    ];
    return both.every(({ total }) => total.lte(gain.total)) ? { move, gain, costs: both } : gap();
  }

  private coversOf(kind: Kind): Map<Cover, Fraction> {
    return this.potentials.ofKind.get(kind) ?? gap();
  }

  private worth({ alg }: EdgeLabel): Fraction {
    return new Fraction(alg, this.table.kinds.ends.automaton.unit);
  }

  private loss({ from, to }: EdgeChange): Fraction {
    return this.worth(from).sub(this.worth(to));
  }

  private amountOf({ from, to }: EdgeChange, isMatched: boolean): Sum {
    return this.charges.get(`${from.id} ${to.id}`)?.amounts[Number(isMatched)] ?? gap();
  }

  private rise({ before, after }: KindStep, cover: Cover, next: Cover, more: Sum['terms']): CoveredSum {
    const [was, is] = [this.coversOf(before).get(cover) ?? gap(), this.coversOf(after).get(next) ?? gap()];
    return { cover, ...sum(plus(is), minus(was), ...more) };
  }

  /** For each way in which M can meet the vertex. Of two equal edges with different fates, either may be in M. */
  private rises(step: KindStep, charged: (inM?: EdgeChange) => Sum['terms']): CoveredSum[] {
    return [...this.coversOf(step.before).keys()].flatMap((cover) => {
      if (typeof cover === 'string') return [this.rise(step, cover, cover, charged())];
      return step.fates
        .filter(({ held }) => held === cover)
        .filter(({ to }, at, fates) => fates.findIndex((fate) => fate.to === to) === at)
        .map((fate) => ({
          ...this.rise(step, cover, fate.becomes, charged(fate)),
          change: fate.from === fate.to ? undefined : fate,
        }));
    });
  }

  /** No change costs anything outside M, and at most one edge at the vertex is in M. */
  private risesByKind(step: KindStep): CoveredSum[] {
    const amounts = step.changes.map((change) => this.amountOf(change, true));
    const worst = amounts.length > 0 ? [plus(highest([sum(), ...amounts]).total)] : [];
    return [...this.coversOf(step.before).keys()].map((cover) =>
      this.rise(step, cover, cover, cover === 'free' ? [] : worst),
    );
  }

  private chargeEdge(charge: Charge): void {
    charge.amounts = [0, 1].map((matched) => {
      const [was, is] = [charge.from, charge.to].map(
        (label) => this.potentials.ofEdge.get(label)?.[matched] ?? ZERO,
      );
      return sum(plus(this.loss(charge)), plus(is), minus(was));
    });
    if (charge.amounts[0].total.gt(ZERO)) gap();
  }

  private chargeFarEnds(charge: Charge, farSteps: KindStep[]): void {
    charge.far = farSteps
      .filter(({ changes: [{ from, to }] }) => from === charge.from && to === charge.to)
      .map((step) => {
        // An edge that never changes while it is in M may have no potential afterwards.
        const isAsked = ({ held }: EdgeChange): boolean =>
          charge.amounts.length > 1 || held !== step.changes[0].held;
        const fates = step.fates.filter((fate) => fate.from === fate.to || isAsked(fate));
        const rises = this.rises({ ...step, fates }, () => []);
        return { step, rises: [rises.filter(({ change }) => !change), rises.filter(({ change }) => change)] };
      });
    charge.amounts = charge.amounts.map((_, matched) =>
      highest(charge.far.flatMap(({ rises }) => rises[matched])),
    );
  }
}

/** Undefined where the sums do not make a proof, though finer facts about the rule might. */
export function outlineOf(table: KindTable, potentials: KindPotentials): Outline | undefined {
  try {
    const outliner = new Outliner(table, potentials);
    const stepCosts = new Map(table.steps.map((step) => [step, outliner.costOf(step)]));
    const cases = table.moves.map((move) =>
      outliner.caseOf(
        move,
        move.steps.map((step) => stepCosts.get(step) as StepCost),
      ),
    );
    const charges = [...outliner.charges.values()].sort(
      (a, b) => b.from.share - a.from.share || b.to.share - a.to.share,
    );
    return { ...potentials, table, charges, stepCosts, cases };
  } catch (error) {
    if (error instanceof Gap) return undefined;
    throw error;
  }
}

/**
 * An ordinal rule over all weights. Each edge is light or heavy, and counts 0 or 1. A view holds the order of its
 * edges, and an arrival chooses how the orders of its two ends merge.
 * docs/internals/proofs.md, "All weights", has the argument.
 */
import type { EndSituation, Situation } from '../../engine/ask/situation.js';
import { LimitError } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import type { Arrival } from '../../engine/game/instance.js';
import { parseWeights } from '../../engine/game/model.js';
import { Fraction } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { toleranceOf } from '../../engine/verdict/verdict.js';
import { arrivingIn, type Effect } from '../../search/automaton/automaton.js';
import type { EdgeLabel, EndView, ViewPair } from '../../search/automaton/views.js';
import {
  type ArrivalRanks,
  closeGaps,
  LIGHT_AND_HEAVY,
  MOST_RANKS,
  ordersBetween,
  type Ranked,
  rankCount,
  ranked,
} from '../verify/orders.js';
import { type OrderedArrival, ranksOfPlay } from './ordinal-ranks.js';
import { type AskedArrival, ProofAutomaton, type ProofModel, type WeightedPlay } from './proof-automaton.js';

interface AutomatonTask {
  rule: Rule;
  model: ProofModel;
  maxSymbols: number;
  claim?: Fraction;
}

/** An instance comes at least within one part in so many of the ratio that it stands for. */
const CLOSENESS = 1000n;

const rankedIn = ({ ranks = [], edges }: EndView): Ranked =>
  ranked(
    ranks,
    edges.map(({ weight }) => weight),
  );

/** All that the number of orders depends on. */
function sizeOf(view: EndView): string {
  const { ranks, firstHeavy } = rankedIn(view);
  return `${rankCount(ranks)} ${firstHeavy}`;
}

export class OrdinalAutomaton extends ProofAutomaton {
  override readonly isOrdinal = true;
  /** By the two views: their orders, and where those begin in the row of `meetingIds`. */
  private readonly pairs: { orders: ArrivalRanks[]; first: number }[][] = [];
  private readonly rowLengths: number[] = [];
  /** By meeting. */
  private readonly askedAt: ViewPair[] = [];
  private readonly closeness: bigint;

  constructor(
    { rule, model, maxSymbols, claim }: AutomatonTask,
    private readonly marksHeavy: boolean,
  ) {
    super(rule, { ...model, weights: parseWeights(LIGHT_AND_HEAVY) }, maxSymbols);
    // A play that is below the claim at all is below it by 1/(this × OPT), so its instance is below it too.
    const gap = (claim?.d ?? 1n) * (toleranceOf(rule)?.d ?? 1n) * BigInt(rule.denominator);
    this.closeness = gap > CLOSENESS ? gap : CLOSENESS;
  }

  override choices(u: EndView, v: EndView): number {
    return this.pairOf(u, v).orders.length;
  }

  override choicesAmong(us: readonly EndView[], vs: readonly EndView[]): number {
    const [atU, atV] = [us, vs].map((views) => {
      const alike = new Map<string, [EndView, number]>();
      for (const view of views) alike.set(sizeOf(view), [view, 1 + (alike.get(sizeOf(view))?.[1] ?? 0)]);
      return [...alike.values()];
    });
    const counts = atU.flatMap(([u, many]) => atV.map(([v, more]) => many * more * this.choices(u, v)));
    return counts.reduce((sum, count) => sum + count, 0);
  }

  override meet(u: EndView, v: EndView, choice: number): number {
    const meeting = super.meet(u, v, choice);
    if (meeting === this.askedAt.length) this.askedAt.push({ u, v, weight: choice });
    return meeting;
  }

  override questionOf(meeting: number): ViewPair {
    return this.askedAt[meeting];
  }

  override effectsOf(u: EndView, v: EndView, choice: number): [Effect, Effect] | undefined {
    const effects = super.effectsOf(u, v, choice);
    const { ends } = this.pairOf(u, v).orders[choice];
    effects?.forEach((effect, side) => {
      effect.ranks ??= closeGaps(ends[side].filter((_, at) => effect.labels[at].isSeen));
    });
    return effects;
  }

  override situationOf({ u, v, weight: choice }: ViewPair): Situation {
    const { ends } = this.pairOf(u, v).orders[choice];
    const weightAt = (side: number, at: number): Fraction => new Fraction(ends[side][at] + 1);
    const [atU, atV] = [u, v].map((view, side): EndSituation => {
      const end = this.endOf(view);
      return { ...end, edges: end.edges.map((edge, at) => ({ ...edge, weight: weightAt(side, at) })) };
    });
    return { weight: weightAt(0, u.edges.length), u: atU, v: atV };
  }

  override viewAfter(effect: Effect): EndView {
    const { view, state, labels, isParent, ranks } = effect;
    const hadHeavy = this.marksHeavy && (view.hadHeavy || arrivingIn(effect).weight === 1);
    effect.after ??= this.view(state, labels, isParent ? 0 : view.parent, view.hidden, ranks, hadHeavy);
    return effect.after;
  }

  override relabelled(view: EndView, at: number, label: EdgeLabel): EndView {
    const { state, edges, parent, hidden, ranks = [], hadHeavy } = view;
    const left = label.isSeen ? ranks : closeGaps(ranks.toSpliced(at, 1));
    return this.view(state, edges.with(at, label), parent, hidden, left, hadHeavy);
  }

  override weightOf(u: EndView, v: EndView, choice: number): number {
    return this.pairOf(u, v).orders[choice].weight;
  }

  /** Light edges weigh 1, 2, … by rank, and heavy ones a large power of ten and up. The play must be of a forest. */
  override weighted(play: readonly AskedArrival[]): WeightedPlay {
    const ranks = ranksOfPlay(play.map((arrival) => this.ordered(arrival)));
    const slack = BigInt(ranks.reduce((sum, rank, at) => sum + rank + Number(play[at].weight.n === 0n), 0));
    const unit = slack === 0n ? 1n : 10n ** BigInt(String(slack * this.closeness).length);
    const arrivals = play.map(
      ({ u, v, weight }, at): Arrival => ({
        ...{ u, v },
        weight: new Fraction((weight.n === 0n ? 1n : unit) + BigInt(ranks[at])),
      }),
    );
    return { arrivals, unit, slack };
  }

  protected override slotOf(u: EndView, v: EndView, choice: number): number {
    return this.pairOf(u, v).first + choice;
  }

  ordered({ u, v, weight, question }: AskedArrival): OrderedArrival {
    const asked = question ?? { u: this.fresh, v: this.fresh, weight: 0 };
    const effects = this.effectsOf(asked.u, asked.v, asked.weight) ?? [];
    return {
      ends: [u, v],
      isHeavy: weight.n > 0n,
      ranks: this.pairOf(asked.u, asked.v).orders[asked.weight].ends,
      stays: effects.map(({ labels }) => labels.map(({ isSeen }) => isSeen)),
    };
  }

  private pairOf(u: EndView, v: EndView): { orders: ArrivalRanks[]; first: number } {
    const known = this.pairs[u.id]?.[v.id];
    if (known) return known;
    const [atU, atV] = [rankedIn(u), rankedIn(v)];
    if (rankCount(atU.ranks) + rankCount(atV.ranks) > MOST_RANKS) {
      throw new LimitError(
        `${this.rule.name} is undecided: the ends of one edge hold more than ${MOST_RANKS} distinct weights, which can be ordered in too many ways. Let it hold fewer edges, or give --max-degree or a menu of --weights.`,
      );
    }
    const pair = { orders: ordersBetween(atU, atV), first: this.rowLengths[u.id] ?? 0 };
    this.rowLengths[u.id] = pair.first + pair.orders.length;
    this.pairs[u.id] ??= [];
    this.pairs[u.id][v.id] = pair;
    return pair;
  }
}

/** The automaton in the alphabet of the task's weights. */
export function automatonFor(task: AutomatonTask, method: 'grammar' | 'potentials'): ProofAutomaton {
  const { rule, model, maxSymbols } = task;
  if (!model.isOrdinal) return new ProofAutomaton(rule, model, maxSymbols);
  const { hasCycles, isOneTree } = classOf(model.graph);
  // A light edge starts a tree at no cost, so only the trees of the heavy edges can keep a surplus.
  return new OrdinalAutomaton(task, method === 'potentials' && !hasCycles && !isOneTree);
}

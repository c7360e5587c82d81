/**
 * The direct board under `--weights any`. It lets an arrival be tried at several weights before one is played, and
 * remembers the responses, for one task. `Board` spends several calls of the rule on each new view, which does not
 * repay itself when most weights are tried only once.
 */
import { askRepeatedly, impureRule } from '../../engine/ask/ask.js';
import type { EndSituation, Response, Situation, WholeSituation } from '../../engine/ask/situation.js';
import type { Fraction } from '../../engine/rational.js';
import { DirectBoard } from '../direct-board.js';
import type { Space } from '../space.js';
import { TripleMap } from '../triple-map.js';
import { mix } from './dice.js';
import { NONE } from './graph.js';
import { doubleAt, fractionAt, rungOf } from './ladder.js';
import { ILLEGAL, type NumberedState, outlineOf, Responses } from './responses.js';

/** Shares that are closer than one part in this many look alike to the landmarks. */
const SHARE_CLASSES = 24;

/** The price of the work, in the steps of position.ts. */
const PRICE = { arrival: 220, response: 10, call: 2400, olderEdge: 360 };

/** Primes, as round weights are the common ones. One call in this many is made twice, to catch slips and impure rules. */
const ASK_TWICE_EVERY = { weight: 251, rank: 17 };

/** A quick question needs no exact weight, which takes longer to work out than most rules take to respond. */
class RungSituation implements Situation {
  constructor(
    private readonly rung: number,
    readonly u: EndSituation,
    readonly v: EndSituation,
    readonly whole: WholeSituation | undefined,
  ) {}

  get weight(): Fraction {
    return fractionAt(this.rung);
  }

  get double(): number {
    return doubleAt(this.rung);
  }
}

/** An arrival that has been put to the rule since the board last changed, with the answers by rung. */
interface Question extends Omit<Situation, 'weight'> {
  shares: number[];
  rungs: number[];
  answers: (Response | undefined)[];
}

const stateIdOf = ({ stateId = 0 }: NumberedState): number => stateId;

export class LadderBoard extends DirectBoard {
  /** These number views and arrivals. A view is its state, and then edge after edge. */
  private readonly viewIds: TripleMap = new TripleMap();
  private readonly arrivalIds: TripleMap = new TripleMap();
  readonly responses: Responses;
  private readonly seesRanks: boolean;
  /** The arrival in hand: its ends, the edges that the rule may lower, its number, and what it has been asked. */
  private u: number = NONE;
  private v: number = NONE;
  private older: readonly number[] = [];
  private arrival = 0;
  private question: Question | undefined;

  constructor(
    space: Space,
    maxVertices: number,
    private readonly meter: { graph: { steps: number }; learning: number },
  ) {
    super(space, maxVertices, space.spec.maxEdges);
    this.responses = new Responses(space.rule.denominator);
    this.seesRanks = space.rule.ordinal === true && space.rule.scope !== 'global';
  }

  /** Takes in hand an edge between these vertices, until the board changes. */
  consider(first: number, second: number): void {
    const isTurned = this.degree[first] === 0 && this.degree[second] > 0;
    const u = isTurned ? second : first;
    const v = isTurned ? first : second;
    if (this.u === u && this.v === v) return;
    this.u = u;
    this.v = v;
    this.older = this.olderAt(u, v);
    this.question = undefined;
    this.meter.graph.steps += PRICE.arrival;
    if (this.space.rule.scope === 'global') this.arrival++;
    else this.arrival = this.arrivalIds.numberOf(this.viewAt(u), this.viewAt(v), 0);
  }

  /** The place among the `responses` of that to the edge in hand, at this weight. */
  responseAt(rung: number): number {
    this.meter.graph.steps += PRICE.response;
    const seen = this.seenAs(rung);
    const known = this.responses.find(this.arrival, seen);
    if (known >= 0) return known;
    const answer = this.answerAt(rung);
    const { shares } = this.question as Question;
    this.meter.learning += PRICE.call + PRICE.olderEdge * shares.length;
    return this.responses.add(this.arrival, seen, answer, shares);
  }

  /** The change in ALG by a legal response to the edge in hand, in units of share × weight. */
  gainOf(place: number, rung: number): number {
    const { older, responses } = this;
    let gain = responses.shareOf(place, older.length) * doubleAt(rung);
    for (let at = 0; at < older.length; at++) {
      const change = responses.shareOf(place, at) - this.shareOf(older[at]);
      if (change !== 0) gain += change * doubleAt(this.rungAt(older[at]));
    }
    return gain;
  }

  /** Of the edges that the edge in hand may lower: the total weight, the most, the least, and the rest. */
  weightsInView(): number[] {
    let [sum, most, least] = [0, 0, Infinity];
    for (const edge of this.older) {
      const weight = doubleAt(this.rungAt(edge));
      sum += weight;
      most = Math.max(most, weight);
      least = Math.min(least, weight);
    }
    return [sum, most, least, sum - most - least];
  }

  /** The weight of the heaviest edge that holds a share at a vertex, or 0. */
  heaviestAt(vertex: number): number {
    const edges = this.live[vertex];
    let code = 0;
    for (let at = 0; at < edges.length; at++) code = Math.max(code, this.weight[edges[at]]);
    return code && doubleAt(rungOf(code));
  }

  /** The rungs of the edges that hold a share at either vertex. */
  rungsAt(u: number, v: number): number[] {
    const rungs: number[] = [];
    for (const edge of this.live[u]) rungs.push(this.rungAt(edge));
    for (const edge of this.live[v]) rungs.push(this.rungAt(edge));
    return rungs;
  }

  /** A coarse hash of the view at a vertex, with its weights as multiples of `unit`. */
  viewKey(vertex: number, unit: number): number {
    let key = mix(outlineOf(this.vertices[vertex].state), outlineOf(this.ownStates[this.edgeCount]));
    for (const edge of this.live[vertex]) {
      const { share, state } = this.labels[edge];
      const halfOctaves = Math.min(8, Math.ceil(2 * Math.log2(unit / doubleAt(this.rungAt(edge)))));
      key = mix(key, 2 * halfOctaves + Number(edge === this.parentEdge[vertex]));
      key = mix(
        mix(key, Math.round((SHARE_CLASSES * share) / this.space.rule.denominator)),
        outlineOf(state),
      );
    }
    return key;
  }

  protected override play(u: number, v: number, code: number): boolean {
    const { responses } = this;
    this.consider(u, v);
    const place = this.responseAt(rungOf(code));
    if (place === ILLEGAL) return false;
    const gain = this.gainOf(place, rungOf(code));
    if (this.space.rule.scope === 'global') this.apply(this.recall(rungOf(code)), u, v, code);
    else {
      if (!responses.isKept(place)) responses.keep(place, this.recall(rungOf(code)));
      this.apply(responses.rebuilt(place, this.live[u].length), u, v, code);
    }
    this.alg += gain;
    this.u = NONE;
    return true;
  }

  protected override rewind(trailLength: number): void {
    super.rewind(trailLength);
    this.u = NONE;
  }

  protected override fractionOf(code: number): Fraction {
    return fractionAt(rungOf(code));
  }

  protected override doubleOf(code: number): number {
    return doubleAt(rungOf(code));
  }

  private rungAt(edge: number): number {
    return rungOf(this.weight[edge]);
  }

  /** All that the rule can tell of a weight. An ordinal one sees only its rank, and so has few questions to answer. */
  private seenAs(rung: number): number {
    if (!this.seesRanks) return rung;
    let rank = 0;
    for (const edge of this.older) rank += 1 + Math.sign(rung - this.rungAt(edge));
    return rank;
  }

  /** Undefined for an illegal one. */
  private answerAt(rung: number): Response | undefined {
    this.question ??= this.pose();
    const { u, v, whole, rungs, answers } = this.question;
    const times = rung % ASK_TWICE_EVERY[this.seesRanks ? 'rank' : 'weight'] === 0 ? 2 : 1;
    const answer = askRepeatedly(this.space.rule, new RungSituation(rung, u, v, whole), times);
    const response = 'fault' in answer ? undefined : answer;
    rungs.push(rung);
    answers.push(response);
    return response;
  }

  /** The answer at a weight that has been tried and found legal. */
  private recall(rung: number): Response {
    const at = this.question?.rungs.lastIndexOf(rung) ?? -1;
    const response = at < 0 ? this.answerAt(rung) : this.question?.answers[at];
    if (!response) throw impureRule(this.space.rule, 'it answered the same view in two ways');
    return response;
  }

  private pose(): Question {
    const { u, v, whole } = this.situationAt(this.u, this.v);
    return { u, v, whole, shares: this.older.map((edge) => this.shareOf(edge)), rungs: [], answers: [] };
  }

  private viewAt(vertex: number): number {
    if (this.degree[vertex] === 0) return -1;
    const { viewIds } = this;
    let id = -2 - stateIdOf(this.vertices[vertex]);
    for (const edge of this.live[vertex]) {
      const label = this.labels[edge];
      id = viewIds.numberOf(
        id,
        label.share,
        2 * this.seenAs(this.rungAt(edge)) + Number(edge === this.parentEdge[vertex]),
      );
      if (label.state !== undefined) id = viewIds.numberOf(id, stateIdOf(label), -1);
    }
    return id;
  }
}

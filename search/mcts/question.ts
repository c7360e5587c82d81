/** An arrival whose weight is still open, and what the rule replies to each weight that has been tried. */
import { askRepeatedly } from '../../engine/ask/ask.js';
import type { Label, Response, Situation } from '../../engine/ask/situation.js';
import type { State } from '../../engine/ask/state.js';
import type { Rule } from '../../engine/rule/rule.js';
import { mix } from './dice.js';
import { doubleAt, fractionAt } from './ladder.js';

/** One call in this many is made twice, to catch a rule that is not a pure function. */
const ASK_TWICE_EVERY = 32;
/** A larger whole number in a state is more likely a weight than a name or a count. */
const LARGEST_COUNT = 64;

export interface Reply {
  /** Absent where it is illegal. */
  response?: Response;
  /** The labels of the older edges, in the order of the question's `older`. */
  older: readonly Label[];
  /** The change in ALG, in units of share × weight. */
  gain: number;
  /** A hash of what kind of reply it is: which edges are held, which are lowered, and the outlines of the states. */
  kind: number;
  /** The last board that paid for it. */
  paidBy?: symbol;
}

/** A hash of a state without the numbers that would change with every weight. */
export function outlineOf(state: State): number {
  if (typeof state === 'number')
    return Number.isInteger(state) && Math.abs(state) <= LARGEST_COUNT ? mix(1, state) : 2;
  let hash = 3;
  if (typeof state === 'object' && state !== null) {
    for (const item of Object.values(state)) hash = mix(hash, outlineOf(item));
    return hash;
  }
  const text = String(state ?? '');
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

export class Question {
  private readonly replies: Map<number, Reply> = new Map();

  /** `older` are the edges that the rule may lower: the live ones at u and then at v, or all for a global rule. */
  constructor(
    private readonly rule: Rule,
    private readonly situation: Omit<Situation, 'weight'>,
    readonly older: readonly { share: number; rung: number }[],
  ) {}

  known(rung: number): Reply | undefined {
    return this.replies.get(rung);
  }

  put(rung: number): Reply {
    const times = rung % ASK_TWICE_EVERY === 0 ? 2 : 1;
    const answer = askRepeatedly(this.rule, { ...this.situation, weight: fractionAt(rung) }, times);
    const reply = 'fault' in answer ? { older: [], gain: 0, kind: 0 } : this.replyOf(answer, rung);
    this.replies.set(rung, reply);
    return reply;
  }

  /** How far apart two legal replies are: the shares that differ, as parts of a whole, and 1 for another kind. */
  distance(one: Reply, other: Reply): number {
    let units = Math.abs((one.response?.edge.share ?? 0) - (other.response?.edge.share ?? 0));
    for (let at = 0; at < one.older.length; at++)
      units += Math.abs(one.older[at].share - other.older[at].share);
    return units / this.rule.denominator + Number(one.kind !== other.kind);
  }

  private replyOf(response: Response, rung: number): Reply {
    const { edge, u, v, whole } = response;
    const older = whole?.edges ?? [...u.edges, ...v.edges];
    let gain = edge.share * doubleAt(rung);
    let kind = [edge.state, u.state, v.state, whole?.state].map(outlineOf).reduce(mix, Math.sign(edge.share));
    older.forEach(({ share, state }, at) => {
      const before = this.older[at];
      gain += (share - before.share) * doubleAt(before.rung);
      kind = mix(mix(kind, share === 0 ? 0 : share === before.share ? 1 : 2), outlineOf(state));
    });
    return { response, older, gain, kind };
  }
}

/** The one door through which a rule is run: the referee, the search and the prover all come through here. */
import { InputError } from '../errors.js';
import { Fraction, orDecimal, show, withDecimal } from '../rational.js';
import type { Rule } from '../rule/rule.js';
import { hasTrace, traceOf } from './answer-trace.js';
import type { Fault, Place } from './fault.js';
import { roundOntoGrid, shownShare, totalShare, UNROUNDED } from './grid.js';
import { matchingFault } from './matching-fault.js';
import { type Look, runRule } from './run-rule.js';
import type { Answer, Label, Response, Situation, WholeSituation } from './situation.js';
import { type State, stateKey } from './state.js';

/** The number of the edge that the referee is putting to a rule, or 0. It lets a hang be reported with its edge. */
export const asking = { arrival: 0 };

/** A share in units of 1/denominator, as a fraction string. */
export function showShare(units: number, denominator: number): string {
  return show(new Fraction(BigInt(units), BigInt(denominator)));
}

const told = (units: number, { denominator }: Rule): string =>
  (denominator === UNROUNDED ? orDecimal : withDecimal)(showShare(units, denominator));

const overfullAt = (at: 'u' | 'v', filled: string): Fault => ({
  kind: 'overfull',
  place: { at },
  text: `is filled to ${filled}`,
});

function shareFault(rule: Rule, share: unknown, before: number | undefined, place: Place): Fault | undefined {
  const { denominator } = rule;
  if (typeof share !== 'number' || !Number.isInteger(share) || share < 0) {
    const written =
      typeof share === 'string' ? `"${share}"` : typeof share === 'object' ? 'an object' : String(share);
    const wanted = rule.real
      ? 'is a number from 0 to 1'
      : `counts units of 1/${denominator}: a whole number from 0 to ${denominator}`;
    return { kind: 'share', place, text: `gets share ${written}, but a share ${wanted}` };
  }
  if (before === undefined || share === before || (share < before && rule.disposal !== false))
    return undefined;
  const change = `from ${told(before, rule)} to ${told(share, rule)}`;
  return share > before
    ? { kind: 'raised', place, text: `is raised ${change}, but a share never rises` }
    : { kind: 'lowered', place, text: `is lowered ${change}, but there is no disposal` };
}

function olderFault(
  rule: Rule,
  at: 'u' | 'v' | 'graph',
  before: readonly Label[],
  after: readonly Label[],
): Fault | undefined {
  for (let index = 0; index < after.length; index++) {
    if (after[index].share === before[index].share) continue;
    const fault = shareFault(rule, after[index].share, before[index].share, { at, index });
    if (fault) return fault;
  }
  return undefined;
}

function loadFault(rule: Rule, at: 'u' | 'v', older: readonly Label[], edge: Label): Fault | undefined {
  // Sums on the grid of doubles are not exact, and have been checked with an allowance for that.
  if (rule.denominator === UNROUNDED) return undefined;
  const filled = totalShare(older) + edge.share;
  return filled > rule.denominator ? overfullAt(at, told(filled, rule)) : undefined;
}

function findFault(rule: Rule, situation: Situation, { edge, u, v, whole }: Response): Fault | undefined {
  return (
    shareFault(rule, edge.share, undefined, { at: 'edge' }) ??
    olderFault(rule, 'u', situation.u.edges, u.edges) ??
    olderFault(rule, 'v', situation.v.edges, v.edges) ??
    (situation.whole && whole && olderFault(rule, 'graph', situation.whole.edges, whole.edges)) ??
    loadFault(rule, 'u', u.edges, edge) ??
    loadFault(rule, 'v', v.edges, edge)
  );
}

/** A global rule sees each end twice, as `u` or `v` and inside `graph`. An edit through either counts for both. */
function mergeEdits(rule: Rule, whole: WholeSituation, response: Response): Fault | undefined {
  const far = response.whole as NonNullable<Response['whole']>;
  let clash = false;
  const pick = <T extends State>(before: T, near: T, other: T): T => {
    if (stateKey(near) === stateKey(before)) return other;
    clash ||= stateKey(other) !== stateKey(before) && stateKey(other) !== stateKey(near);
    return near;
  };
  for (const at of ['u', 'v'] as const) {
    const [vertex, end] = [whole[at], response[at]];
    end.state = far.vertices[vertex] = pick(whole.vertices[vertex].state, end.state, far.vertices[vertex]);
    let slot = 0;
    whole.edges.forEach((old, index) => {
      if (old.share === 0 || (old.u !== vertex && old.v !== vertex)) return;
      const [near, other] = [end.edges[slot], far.edges[index]];
      const shown = shownShare(rule, old.share);
      const share = near.share === shown ? other.share : near.share;
      clash ||= other.share !== shown && !Object.is(other.share, share);
      far.edges[index] = { share, state: pick(old.state, near.state, other.state) };
      end.edges[slot++] = { ...far.edges[index] };
    });
    if (clash)
      return { kind: 'view', place: { at }, text: `is edited in two ways, through ${at} and through graph` };
  }
  return undefined;
}

function judgedAnswer(rule: Rule, situation: Situation, look: Look): Answer {
  const response = runRule(rule, situation, look);
  if ('fault' in response) return response;
  const clash = situation.whole && mergeEdits(rule, situation.whole, response);
  const overfull = rule.real ? roundOntoGrid(rule, situation, response) : undefined;
  const fault =
    clash ??
    matchingFault(rule, situation, response) ??
    findFault(rule, situation, response) ??
    (overfull && overfullAt(overfull.at, `${Number(overfull.filled.toPrecision(9))} before rounding`));
  if (!fault) return response;
  if (
    fault.kind !== 'overfull' ||
    rule.real !== 'fine' ||
    (rule.sees ?? 'all') === 'all' ||
    look === 'second'
  )
    return { fault };
  // A vertex that is full of many hidden shares may have looked not quite full, through their rounding alone.
  const second = judgedAnswer(rule, situation, 'second');
  return 'fault' in second ? { fault } : second;
}

/** The key under which a rule may hold an `Around`, by which its loader watches it. */
export const AROUND: unique symbol = Symbol.for('edgeduel.around');

/** Called for every question. `rule` is the one that is asked, and `answer` runs it. */
export type Around = (situation: Situation, answer: () => Answer, rule: Rule, isQuick?: boolean) => Answer;

function answerOf(rule: Rule, situation: Situation, isQuick: boolean): Answer {
  if (!isQuick || situation.whole) return judgedAnswer(rule, situation, 'first');
  const quick = judgedAnswer(rule, situation, 'unguarded');
  if (!('fault' in quick)) return quick;
  const guarded = judgedAnswer(rule, situation, 'first');
  // Only these kinds can be false alarms. Any other that is gone a moment later shows an impure rule, and must be seen.
  return 'fault' in guarded || quick.fault.kind === 'view' || quick.fault.kind === 'state' ? guarded : quick;
}

/**
 * The rule's response to one arrival, or the fault that makes it illegal. With `isQuick` the answer is the same, and
 * comes many times sooner, but a slip may get no warning.
 */
export function ask(rule: Rule, situation: Situation, isQuick = false): Answer {
  const around = (rule as { [AROUND]?: Around })[AROUND];
  return around
    ? around(situation, () => answerOf(rule, situation, isQuick), rule, isQuick)
    : answerOf(rule, situation, isQuick);
}

/** Thrown when a rule answers one view in two ways. No verdict on such a rule means anything. */
export function impureRule(rule: Rule, evidence: string): InputError {
  return new InputError(
    `${rule.name} is not a pure function of its view: ${evidence}. ` +
      'Take out random numbers, the clock and variables outside respond, and keep what the rule remembers in state. ' +
      'For a rule that flips coins, give their chances to defineRandomized.',
  );
}

/**
 * As `ask`, for an answer that will be memoised. Several times over, it warns of slips, and catches many impure rules,
 * though not all. Just once, it is quick.
 */
export function askRepeatedly(rule: Rule, situation: Situation, times = 3): Answer {
  if (times === 1) return ask(rule, situation, true);
  const answer = ask(rule, situation);
  const trace = traceOf(answer);
  for (let again = 1; again < times; again++) {
    if (!hasTrace(ask(rule, situation, true), trace))
      throw impureRule(rule, 'it answered the same view in two ways');
  }
  return answer;
}

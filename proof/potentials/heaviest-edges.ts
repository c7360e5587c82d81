/**
 * Recognises, from its complete table of ordinal moves, a rule that discards an edge only where it keeps two that are
 * no lighter. On forests its share is then its ratio. Potentials cannot show that: a single edge leaves them no surplus,
 * and without one they would prove the same on graphs with cycles, where it is false.
 */
import { LimitError } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import type { Pace } from '../../engine/pace.js';
import { Fraction } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { Ends } from '../../search/automaton/ends.js';
import { OrdinalAutomaton } from '../prove/ordinal-automaton.js';
import type { ProofModel } from '../prove/proof-automaton.js';
import { closeGaps } from '../verify/orders.js';
import { exploreEnds } from './find-potentials.js';

/** What an end does, by the ranks of its held edges, oldest first, and then of the arriving one. */
export interface EndChoice {
  ranks: number[];
  /** The place in `ranks` of the edge that it gives up, if it holds two. An edge is taken unless an end gives it up. */
  discards?: number;
}

export interface HeaviestEdges {
  /** The share of each edge that is held. */
  ratio: Fraction;
  choices: EndChoice[];
}

/** Such a rule has few views, so one with many is soon given up. */
const MAX_SYMBOLS = 20_000;
/** Of one, two and three edges, with ties. */
const ORDERS = 1 + 3 + 13;

/** The choices that explain every move of the table, if there are any and each discards a lightest edge of three. */
function choicesIn(automaton: OrdinalAutomaton): EndChoice[] | undefined {
  const moves = automaton.meetings.u.map((_, meeting) => {
    const asked = automaton.situationOf(automaton.questionOf(meeting));
    return automaton.effectsIn(meeting).map(({ view, labels }, side) => ({
      isNew: view.isNew,
      ranks: closeGaps([...[asked.u, asked.v][side].edges, asked].map(({ weight }) => Number(weight.n))),
      gone: [...labels.keys()].filter((at) => labels[at].share === 0),
    }));
  });
  // Towards a new vertex an end decides alone.
  const choices = new Map<string, EndChoice>();
  for (const [{ ranks, gone }, v] of moves)
    if (v.isNew) choices.set(`${ranks}`, { ranks, discards: gone[0] });
  const discardsLightest = ({ ranks, discards }: EndChoice): boolean =>
    discards === undefined ? ranks.length < 3 : ranks.length === 3 && ranks[discards] === 0;
  if (choices.size !== ORDERS || ![...choices.values()].every(discardsLightest)) return undefined;
  const followsChoices = moves.every((ends) => {
    const chosen = ends.map(({ ranks }) => choices.get(`${ranks}`));
    const isRefused = chosen.some((choice) => choice?.discards === 2);
    return ends.every(
      ({ ranks, gone }, side) =>
        chosen[side] && `${gone}` === `${isRefused ? ranks.length - 1 : (chosen[side].discards ?? '')}`,
    );
  });
  return followsChoices ? [...choices.values()] : undefined;
}

export async function heaviestEdges(
  rule: Rule,
  model: ProofModel,
  pace: Pace,
): Promise<HeaviestEdges | undefined> {
  if (!rule.ordinal || rule.scope === 'global' || classOf(model.graph).hasCycles) return undefined;
  const automaton = new OrdinalAutomaton({ rule, model, maxSymbols: MAX_SYMBOLS }, false);
  const ends = new Ends(automaton, false);
  try {
    await exploreEnds(ends, pace);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
  const held = automaton.labels.filter(({ share }) => share > 0);
  const hasOneShare = held.length > 0 && held.every(({ share, isSeen }) => isSeen && share === held[0].share);
  const choices = ends.isWhole && hasOneShare ? choicesIn(automaton) : undefined;
  return choices && { ratio: new Fraction(held[0].share, rule.denominator), choices };
}

/** Nothing that a proof finds is reported before the referee has played it. */
import { impureRule } from '../../engine/ask/ask.js';
import { type Arrival, type Instance, renumber, toInstance } from '../../engine/game/instance.js';
import { Game, type Illegal } from '../../engine/game/referee.js';
import { optimumInStages } from '../../engine/matching/optimum.js';
import type { Pace } from '../../engine/pace.js';
import { Fraction, ratioOf, show } from '../../engine/rational.js';
import { type Derivation, type PlayTotals, totalsOf } from './derivation.js';
import type { Grammar } from './grammar.js';
import type { AskedArrival, ProofAutomaton } from './proof-automaton.js';
import { unfold } from './unfold.js';
import { type Pump, repeat } from './witness.js';

export interface ScoredInstance {
  /** The referee's ratio on the instance. */
  ratio: string;
  instance: Instance;
}

export interface PatternPart {
  edges: number;
  alg: string;
  /** The weight of a matching, so OPT is at least the sum of these. */
  opt: string;
}

export interface Repeated extends ScoredInstance {
  /** For each edge of `instance`, the repeat that it belongs to, or 0 for the fixed part. */
  repeatOf: number[];
}

/** The fixed part and any number of repeats, of which `instance` has three. The ratios tend to `each.alg / each.opt`. */
export interface Pattern extends Repeated {
  fixed: PatternPart;
  each: PatternPart;
}

type RuleInModel = Pick<ProofAutomaton, 'rule' | 'model'>;

export const REPEATS_SHOWN = 3;
const DISAGREES = 'in a replay it answered a view otherwise than in the proof';

async function play(
  { rule, model }: RuleInModel,
  arrivals: Arrival[],
  pace: Pace,
): Promise<{ game: Game; illegal?: Illegal }> {
  const game = new Game(rule, model.graph, model.maxDegree);
  for (const arrival of arrivals) {
    const move = game.reveal(arrival);
    if ('illegal' in move) return { game, illegal: move.illegal };
    if (pace.isDue()) await pace.rest('replaying the instance', game.edges.length / arrivals.length);
  }
  return { game };
}

export async function replayIllegal(
  automaton: ProofAutomaton,
  found: AskedArrival[],
  pace: Pace,
): Promise<{ instance: Instance; illegal: Illegal }> {
  const arrivals = renumber(automaton.weighted(found).arrivals);
  const { illegal } = await play(automaton, arrivals, pace);
  if (illegal?.step !== arrivals.length) throw impureRule(automaton.rule, DISAGREES);
  return { instance: toInstance(automaton.model.graph, arrivals), illegal };
}

/** `expected` is the score of the play and of a matching in it, where the proof has worked those out. */
export async function replayScored(
  automaton: ProofAutomaton,
  found: AskedArrival[],
  pace: Pace,
  expected?: PlayTotals,
): Promise<ScoredInstance> {
  const { arrivals: weighted, unit, slack } = automaton.weighted(found);
  const arrivals = renumber(weighted);
  const { game, illegal } = await play(automaton, arrivals, pace);
  const extra = expected && game.alg().sub(new Fraction(expected.alg * unit, automaton.unit));
  if (illegal || extra?.lt(0) || extra?.gt(slack)) throw impureRule(automaton.rule, DISAGREES);
  const stages = optimumInStages(game.vertices.length, game.edges);
  let stage = stages.next();
  for (; !stage.done; stage = stages.next())
    if (pace.isDue(Infinity)) await pace.rest('finding the optimum', 1);
  const ratio = ratioOf(game.alg(), stage.value.weight);
  if (expected && stage.value.weight.lt(new Fraction(expected.opt * unit, automaton.unit)))
    throw new Error('a derivation holds no matching');
  return { ratio: show(ratio), instance: toInstance(automaton.model.graph, arrivals) };
}

export async function replayTree(grammar: Grammar, tree: Derivation, pace: Pace): Promise<ScoredInstance> {
  return replayScored(grammar.automaton, (await unfold(grammar, tree, pace)).arrivals, pace, tree);
}

export async function replayPattern(
  grammar: Grammar,
  pump: Pump,
  pace: Pace,
  repeats: number = REPEATS_SHOWN,
): Promise<Pattern> {
  const { automaton } = grammar;
  const marked = new Map<Derivation, number>();
  const tree = repeat(pump, repeats, marked);
  const { arrivals, marks } = await unfold(grammar, tree, pace, marked);
  const asTheyAppear = new Map([...new Set([0, ...marks])].map((mark, at) => [mark, at]));
  const partOf = ({ edges, alg, opt }: PlayTotals): PatternPart => ({
    edges,
    alg: show(new Fraction(alg, automaton.unit)),
    opt: show(new Fraction(opt, automaton.unit)),
  });
  return {
    fixed: partOf(repeat(pump, 0)),
    each: partOf(totalsOf(pump.loop)),
    ...(await replayScored(automaton, arrivals, pace, tree)),
    repeatOf: marks.map((mark) => asTheyAppear.get(mark) as number),
  };
}

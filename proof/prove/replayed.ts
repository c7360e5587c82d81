/** Nothing that the grammar finds is reported before the referee has played it. */
import { impureRule } from '../../engine/ask.js';
import { type Arrival, type Instance, renumber, toInstance } from '../../engine/instance.js';
import { Fraction, show } from '../../engine/rational.js';
import { Game, type Illegal } from '../../engine/referee.js';
import { type Derivation, type Totals, totalsOf } from './derivation.js';
import type { Grammar } from './grammar.js';
import type { Pace } from './pace.js';
import type { Table } from './table.js';
import { unfold } from './unfold.js';
import { type Pump, repeat } from './witness.js';

export interface Scored {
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

/** A family of instances: the fixed part and any number of repeats. Its ratios tend to `each.alg / each.opt`. */
export interface Pattern extends Scored {
  fixed: PatternPart;
  each: PatternPart;
  /** `instance` has three repeats. For each of its edges, the repeat that it belongs to, or 0 for the fixed part. */
  repeatOf: number[];
}

export const REPEATS_SHOWN = 3;
const DISAGREES = 'in a replay it answered a view otherwise than in the proof';

async function play(
  { rule, model }: Table,
  arrivals: Arrival[],
  pace: Pace,
): Promise<{ game: Game; illegal?: Illegal }> {
  const game = new Game(rule, model.graph);
  for (const arrival of arrivals) {
    const move = game.reveal(arrival);
    if ('illegal' in move) return { game, illegal: move.illegal };
    if (pace.isDue()) await pace.rest('replaying the instance', game.edges.length / arrivals.length);
  }
  return { game };
}

export async function replayIllegal(
  table: Table,
  found: Arrival[],
  pace: Pace,
): Promise<{ instance: Instance; illegal: Illegal }> {
  const arrivals = renumber(found);
  const { illegal } = await play(table, arrivals, pace);
  if (illegal?.step !== arrivals.length) throw impureRule(table.rule, DISAGREES);
  return { instance: toInstance(table.model.graph, arrivals), illegal };
}

async function score(table: Table, found: Arrival[], { alg, opt }: Totals, pace: Pace): Promise<Scored> {
  const arrivals = renumber(found);
  const { game, illegal } = await play(table, arrivals, pace);
  if (illegal || !game.alg().equals(new Fraction(alg, table.unit))) throw impureRule(table.rule, DISAGREES);
  const ratio = game.ratio();
  if (opt > 0n && ratio.gt(new Fraction(alg, opt))) throw new Error('a derivation holds no matching');
  return { ratio: show(ratio), instance: toInstance(table.model.graph, arrivals) };
}

export async function replayTree(grammar: Grammar, tree: Derivation, pace: Pace): Promise<Scored> {
  return score(grammar.table, (await unfold(grammar, tree, pace)).arrivals, tree, pace);
}

export async function replayPattern(grammar: Grammar, pump: Pump, pace: Pace): Promise<Pattern> {
  const { table } = grammar;
  const marked = new Map<Derivation, number>();
  const tree = repeat(pump, REPEATS_SHOWN, marked);
  const { arrivals, marks } = await unfold(grammar, tree, pace, marked);
  const asTheyAppear = [...new Set([0, ...marks])];
  const partOf = ({ edges, alg, opt }: Totals): PatternPart => ({
    edges,
    alg: show(new Fraction(alg, table.unit)),
    opt: show(new Fraction(opt, table.unit)),
  });
  return {
    fixed: partOf(repeat(pump, 0)),
    each: partOf(totalsOf(pump.loop)),
    ...(await score(table, arrivals, tree, pace)),
    repeatOf: marks.map((mark) => asTheyAppear.indexOf(mark)),
  };
}

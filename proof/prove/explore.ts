import { LimitError } from '../../engine/errors.js';
import type { Arrival } from '../../engine/instance.js';
import { stateKey } from '../../engine/state.js';
import type { Grammar, History } from './grammar.js';
import { shortestIllegal } from './illegal.js';
import { MAX_INSTANCE_EDGES, Overgrown } from './limits.js';
import type { Pace } from './pace.js';
import { Round } from './round.js';
import type { Table } from './table.js';
import type { View } from './views.js';

export interface Explored {
  /** Every legal play. Absent only where an illegal one was found first. */
  grammar?: Grammar;
  /** With the grammar, no illegal sequence is shorter. */
  illegal?: Arrival[];
}

/** Once an illegal move is in hand, more work can only shorten its instance. */
const SYMBOLS_AFTER_ILLEGAL = 100_000;

/** Repeats rounds until one meets no new view and finds no label unsettled, and then adds the matching. */
export async function explore(table: Table, pace: Pace): Promise<Explored> {
  const { limits, model } = table;
  let lowerViews: View[] = [table.fresh];
  let round = new Round(table, lowerViews, false);
  let illegal: Arrival[] | undefined;
  let hasSought = false;
  const seekIllegal = async (): Promise<void> => {
    if (table.faults.length === 0 || hasSought) return;
    hasSought = true;
    const found = await shortestIllegal(round, pace);
    if (found && found.length < (illegal?.length ?? Infinity)) illegal = found;
    if (illegal) limits.symbols = Math.min(limits.symbols, SYMBOLS_AFTER_ILLEGAL);
  };
  try {
    for (;;) {
      const [unsettled, known] = [table.unsettled, lowerViews.length];
      await round.run(pace);
      await seekIllegal();
      if (model.graph === 'forest') lowerViews = [...round.meetings.keys()];
      if (table.unsettled === unsettled && lowerViews.length === known) break;
      [round, hasSought] = [new Round(table, lowerViews, false), false];
    }
    if (table.faults.length > 0 && !illegal) {
      throw new LimitError(
        `${table.rule.name} makes an illegal move, but only on more than ${MAX_INSTANCE_EDGES.toLocaleString('en-US')} edges, too many to replay. Try a smaller --max-degree.`,
      );
    }
    round = new Round(table, lowerViews, true);
    await round.run(pace);
    return { grammar: round, illegal };
  } catch (error) {
    if (!(error instanceof Overgrown)) throw error;
    const symbols = limits.symbols;
    limits.symbols = Infinity;
    await seekIllegal();
    if (illegal) return { illegal };
    throw new LimitError(
      `${table.rule.name} is undecided: its proof needs ${error.message}. ${diagnose(round, error)} ` +
        `For small instances use "edgeduel search". If the rule is finite, raise --max-symbols from ${symbols}.`,
    );
  }
}

function rewritesIn(history: History): number {
  let rewrites = 0;
  for (let at = history; at.earlier; at = at.earlier)
    if (at.earlier.label.share === at.label.share) rewrites++;
  return rewrites;
}

function diagnose({ table, histories }: Round, { quantity }: Overgrown): string {
  const { states, views, model } = table;
  const rewrites = Math.max(0, ...histories.slice(-100).map(rewritesIn));
  if (rewrites > 3) {
    return `It rewrites the state of one live edge again and again (${rewrites} times so far). Keep that memory at a vertex, or set --max-degree.`;
  }
  if (quantity === 'states' || quantity === 'characters in one state' || states.length > views.length / 4) {
    const text = stateKey(states[states.length - 1]);
    const latest = text.length > 60 ? `${text.slice(0, 60)}…` : text;
    return `Its states keep growing: the latest of ${states.length.toLocaleString('en-US')} is ${latest}. Cap what the rule counts or remembers, or set --max-degree.`;
  }
  const widest = views.reduce((most, view) => Math.max(most, view.edges.length), 0);
  const narrower = [
    ...(model.graph === 'forest' ? ['--graph tree'] : []),
    ...(model.weights.length > 1 ? ['fewer --weights'] : []),
    model.maxDegree < Infinity ? 'a smaller --max-degree' : '--max-degree',
  ];
  const cause =
    quantity === 'edge histories'
      ? `Its edges are born and changed in too many ways, with ${table.labels.length.toLocaleString('en-US')} combinations of share, weight and state`
      : `It has ${views.length.toLocaleString('en-US')} views so far, and the most live edges in one is ${widest}`;
  return `${cause}. Try ${narrower.join(' or ')}.`;
}

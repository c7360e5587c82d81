/** Among the potentials that prove a ratio, some that depend on little, so that a person can check them. */

import { classOf } from '../../engine/game/graph-class.js';
import type { Pace } from '../../engine/pace.js';
import { type Fraction, ZERO } from '../../engine/rational.js';
import type { EndKind } from '../../search/automaton/ends.js';
import type { EdgeLabel } from '../../search/automaton/views.js';
import { type Solved, solveExactly } from './find-potentials.js';
import { type KindTable, tableOf } from './kind-table.js';
import { type Cover, FEATURES, type Feature, type Kind, Kinds } from './kinds.js';
import { type KindPotentials, type Outline, outlineOf } from './outline.js';
import { PotentialProgram } from './program.js';
import { sumOf } from './recover.js';
import { Columns, type PotentialShape, type Terms, withTransfers } from './shapes.js';

/** Past these, no table is short enough to print, and each further program takes long. */
const MOST_KINDS = 600;
const MOST_MOVES = 3000;
const MOST_PROGRAMS = 8;

async function potentialsOn(
  { kinds, holdings }: KindTable,
  program: PotentialProgram,
  ratio: Fraction,
  pace: Pace,
): Promise<KindPotentials | undefined> {
  const { ends, kindOf } = kinds;
  const placeOf = (kind: Kind, cover: Cover): number =>
    typeof cover === 'object' ? kind.edges.indexOf(cover) : cover === 'free' ? -1 : kind.edges.length;
  const columns = new Columns();
  const own = (end: EndKind, among = columns): Terms =>
    end.view.isNew
      ? []
      : [[among.of(`${kindOf[end.id].id} ${placeOf(kindOf[end.id], kinds.coverOf(end))}`), 1]];
  // Each end holds half of an edge's potential, so a change transfers the half at the far end.
  const half = (label: EdgeLabel, isMatched: boolean, times = 1): Terms =>
    label.isSeen ? [[columns.of(`edge ${label.id} ${isMatched}`), times]] : [];
  const withEdges = (): PotentialShape => {
    const potentials = ends.list.map((end) => [
      ...own(end),
      ...end.view.edges.flatMap((label, at) => half(label, at === end.mate)),
    ]);
    const transfers = ends.changes.map(({ from, to, isMatched }) => [
      ...half(to, isMatched),
      ...half(from, isMatched, -1),
    ]);
    return { columns: columns.count, signedFrom: columns.count, potentials, transfers };
  };
  const solved = await solveExactly(program, holdings ? withEdges() : withTransfers(ends, own), pace, ratio);
  if (!solved) return undefined;

  const ofKind = new Map(kinds.list.map((kind) => [kind, new Map<Cover, Fraction>()]));
  const rankOf = (end: EndKind): number => placeOf(kindOf[end.id], kinds.coverOf(end));
  for (const end of ends.list.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const potential = holdings ? sumOf(own(end), solved.values) : solved.potentials[end.id];
    ofKind.get(kindOf[end.id])?.set(kinds.coverOf(end), potential);
  }
  const ofEdge = new Map<EdgeLabel, Fraction[]>();
  for (const label of holdings ? ends.automaton.labels : []) {
    const both = [false, true].map(
      (isMatched) => solved.values[half(label, isMatched)[0]?.[0]]?.mul(2) ?? ZERO,
    );
    if (both.some(({ n }) => n > 0n)) ofEdge.set(label, both);
  }
  return { ratio, surplus: solved.surplus, ofKind, ofEdge };
}

/** Each way to put vertices together, from the fewest kinds to the most, and then from the fewest features. */
async function coarsestFirst({ ends }: Solved, pace: Pace): Promise<Kinds[]> {
  const { isOrdinal, model, views } = ends.automaton;
  const isIdle = (feature: Feature): boolean =>
    (feature === 'past' && !views.some(({ hadHeavy }) => hadHeavy)) ||
    (feature === 'degree' && model.maxDegree === Infinity);
  const found = [new Kinds(ends, [])];
  for (const feature of FEATURES.filter((one) => !isIdle(one))) {
    for (const kinds of found.slice()) {
      if ((feature === 'parent' || feature === 'order') && !kinds.has('edges')) continue;
      const finer = new Kinds(ends, [...kinds.features, feature]);
      // The order of the weights at an arrival tells more, even where it splits no kind.
      const tellsMore =
        finer.list.length > kinds.list.length ||
        ['degree', 'edges'].includes(feature) ||
        (feature === 'order' && isOrdinal);
      if (tellsMore && finer.list.length <= MOST_KINDS) found.push(finer);
      if (pace.isDue(Infinity)) await pace.rest('looking for a short proof', 0);
    }
  }
  return found.sort((a, b) => a.list.length - b.list.length || a.features.length - b.features.length);
}

/** Undefined where no proof was found that is short enough to print. */
export async function simplify(solved: Solved, pace: Pace): Promise<Outline | undefined> {
  let program: PotentialProgram | undefined;
  const { graph, weights } = solved.ends.automaton.model;
  let programs = 0;
  for (const kinds of await coarsestFirst(solved, pace)) {
    if (pace.isDue(Infinity)) await pace.rest('looking for a short proof', 0);
    const open = kinds.list.filter(({ isOpen }) => isOpen).length;
    const pairs = classOf(graph).isOneTree ? open : (open * (open + 1)) / 2;
    const table = pairs * weights.length <= MOST_MOVES && tableOf(kinds);
    if (!table) continue;
    if (table.moves.reduce((rows, { orders }) => rows + (orders?.length ?? 1), 0) > MOST_MOVES) continue;
    if ((table.holdings?.list.length ?? 0) > MOST_KINDS) continue;
    program ??= new PotentialProgram(solved.ends);
    const potentials = await potentialsOn(table, program, solved.ratio, pace);
    const outline = potentials && outlineOf(table, potentials);
    if (outline || ++programs === MOST_PROGRAMS) return outline;
  }
  return undefined;
}

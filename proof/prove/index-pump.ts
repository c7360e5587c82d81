/**
 * The plays of a pump as one family with indices.
 *
 * Each vertex belongs to a repeat or to the fixed part, and each edge goes with its lower end. What the rule does
 * depends only on the order of events at each vertex, and over all weights on the order of the weights in view. Both
 * relate edges that are at most `reach` repeats apart, and in the same way all along. So a long play is unfolded, and
 * the loops in its order are found. If they hold every edge within reach of the middle, then one more repeat there,
 * as one more turn of each loop, keeps all those orders. That gives the family for every larger k.
 */
import { Pace } from '../../engine/pace.js';
import type { Derivation } from './derivation.js';
import {
  confirmed,
  type FamilyStage,
  type IndexedEdge,
  type IndexedFamily,
  type IndexedVertex,
  type Linear,
} from './family.js';
import type { Config, Grammar, History } from './grammar.js';
import { OrdinalAutomaton } from './ordinal-automaton.js';
import { type Comparisons, comparisonsIn } from './ordinal-ranks.js';
import { inOrder, unfold } from './unfold.js';
import { type Pump, repeat } from './witness.js';

/** Something in the long play. Those of one kind are the same thing in different repeats. */
interface Occurrence {
  kind: string;
  /** Absent in the fixed part. */
  copy?: number;
}

/** A stretch of a list that goes through the same `size` kinds for one repeat after another, up or down. */
interface Loop {
  start: number;
  size: number;
  turns: number;
  step: number;
}

/** The long play has this many times the reach in repeats. */
const REACHES = 4;

const isAfter = (a: Occurrence | undefined, b: Occurrence | undefined, step: number): boolean =>
  a?.copy !== undefined && a.kind === b?.kind && a.copy + step === b.copy;

/** In order. Undefined if something within reach of the middle is in none. */
function loopsIn(list: readonly Occurrence[], copies: number): Loop[] | undefined {
  const loops: Loop[] = [];
  const isInLoop = (at: number): boolean => loops.some((loop) => holds(loop, at));
  for (const [at, one] of list.entries()) {
    if (one.copy !== copies / 2 || isInLoop(at)) continue;
    const next = list.findIndex(
      (other, to) => to > at && (isAfter(one, other, 1) || isAfter(one, other, -1)),
    );
    if (next < 0) return undefined;
    const [size, step] = [next - at, isAfter(one, list[next], 1) ? 1 : -1];
    let [start, end] = [at, next];
    while (isAfter(list[start - 1], list[start - 1 + size], step)) start--;
    while (isAfter(list[end - size], list[end], step)) end++;
    loops.push({ start, size, step, turns: Math.floor((end - start) / size) });
  }
  const isNear = (copy = Infinity): boolean => Math.abs(copy - copies / 2) <= copies / REACHES;
  return list.every(({ copy }, at) => !isNear(copy) || isInLoop(at)) ? loops : undefined;
}

const holds = ({ start, size, turns }: Loop, at: number): boolean => at >= start && at < start + size * turns;

/** A repeat is counted from the nearer end, so that it keeps its place when more are put in the middle. */
const fromAnEnd = (copy: number, copies: number): Linear =>
  copy <= copies / 2 ? [copy, 0, 0] : [copy - copies, 1, 0];

/** The first, with the second in the place of its i. */
const compose = ([constant, perK, perI]: Linear, inner: Linear): Linear => [
  constant + perI * inner[0],
  perK + perI * inner[1],
  perI * inner[2],
];

/** Each edge's place among the light or the heavy weights, where i is its repeat. Found by loops, as arrivals are. */
function ranksOf(
  edges: readonly Occurrence[],
  isHeavy: readonly boolean[],
  { tiedTo, steps }: Comparisons,
  copies: number,
): Linear[] | undefined {
  const ties = edges.map(() => ({ members: [] as number[], after: [], isPlaced: false }) as Tie);
  for (const [edge, tie] of tiedTo.entries()) ties[tie].members.push(edge);
  for (const [lighter, heavier] of steps) ties[heavier].after.push(ties[lighter]);
  const ranks: Linear[] = [];
  for (const weight of [false, true]) {
    const order = inOrder(tiedTo.flatMap((tie, edge) => (isHeavy[edge] === weight ? [ties[tie]] : [])));
    // A tie that runs through the repeats is one weight for them all.
    const list = order.map(({ members }): Occurrence => {
      const isOneOfEach = new Set(members.map((edge) => edges[edge].kind)).size === members.length;
      return isOneOfEach ? edges[members[0]] : { kind: '' };
    });
    const loops = loopsIn(list, copies);
    if (!loops) return undefined;
    for (const [at, { members }] of order.entries()) {
      const loop = loops.find((one) => holds(one, at));
      const passed = loops.filter((one) => (one === loop ? one.step < 0 : one.start < at));
      const [perK, perI] = [
        passed.reduce((sum, { size }) => sum + size, 0),
        loop ? loop.size * loop.step : 0,
      ];
      for (const edge of members) {
        const copy = edges[edge].copy ?? list[at].copy ?? 0;
        const rank: Linear = [at + 1 - perK * copies - perI * copy, perK, perI];
        ranks[edge] = edges[edge].copy === undefined ? compose(rank, fromAnEnd(copy, copies)) : rank;
      }
    }
  }
  return ranks;
}

interface Tie {
  members: number[];
  after: Tie[];
  isPlaced: boolean;
}

/** A fixed vertex that stands where the repeat before the first, or after the last, would have one takes its name. */
function extendNames(vertices: Occurrence[], pairs: readonly number[][], copies: number): void {
  const middle = pairs.filter(([, lower]) => vertices[lower].copy === copies / 2);
  const above = new Map(middle.map(([upper, lower]) => [vertices[lower].kind, vertices[upper]]));
  const taken = new Set<string>();
  for (const [upper, lower] of pairs.filter((pair) => vertices[pair[1]].copy !== undefined)) {
    const { kind, copy: usual } = above.get(vertices[lower].kind) as Occurrence;
    if (usual === undefined || vertices[upper].copy !== undefined) continue;
    const copy = usual - copies / 2 + (vertices[lower].copy as number);
    if ((copy >= 1 && copy <= copies) || taken.has(`${kind} ${copy}`)) continue;
    taken.add(`${kind} ${copy}`);
    vertices[upper] = { kind, copy };
  }
}

/** Undefined where the order of the arrivals, or of the weights, is not that of loops over one repeat at a time. */
export async function indexPump(grammar: Grammar, pump: Pump): Promise<IndexedFamily | undefined> {
  const { automaton, symbols } = grammar;
  // An edge waits in a slot for at most as many repeats as there are slots, at each of its two ends.
  const reach = 2 * ((symbols[pump.inner.production.head] as Partial<Config>).slots?.length ?? 0) + 6;
  const copies = REACHES * reach;
  const marked = new Map<Derivation, number>();
  const tree = repeat(pump, copies, marked);
  const { arrivals, lives, lifeMarks } = await unfold(grammar, tree, new Pace({}), marked);

  // Repeats are numbered so that the middle of the play first goes through them upward.
  const marks = arrivals.map(({ u, v }) => lifeMarks[Math.max(Number(u), Number(v))]);
  const isReversed = marks.indexOf(copies / 2 + 1) < marks.indexOf(copies / 2);
  const counts = new Array<number>(copies + 1).fill(0);
  const vertices = lifeMarks.map(
    (mark): Occurrence =>
      mark === 0
        ? { kind: `fixed ${counts[0]++}` }
        : { kind: `repeated ${counts[mark]++}`, copy: isReversed ? copies + 1 - mark : mark },
  );
  const pairs = arrivals.map(({ u, v }) => [Number(u), Number(v)].sort((a, b) => a - b));
  const edges = pairs.map(([, lower]) => vertices[lower]);
  extendNames(vertices, pairs, copies);

  const isHeavy = arrivals.map(({ weight }) => weight.n > 0n);
  const ranks =
    automaton instanceof OrdinalAutomaton
      ? ranksOf(edges, isHeavy, comparisonsIn(arrivals.map((one) => automaton.ordered(one))), copies)
      : [];
  if (!ranks) return undefined;
  /** `indexOf` says how a repeat is to be written. */
  const edgeAt = (at: number, indexOf: (copy: number) => Linear): IndexedEdge => {
    const { u, v, weight } = arrivals[at];
    const ends = [u, v].map((end): IndexedVertex => {
      const { kind, copy } = vertices[Number(end)];
      return { stem: kind, index: copy === undefined ? undefined : indexOf(copy) };
    });
    const { isMatched } = symbols[lives[pairs[at][1]].production.head] as History;
    return { ends, weight, isMatched, rank: ranks[at] && compose(ranks[at], indexOf(edges[at].copy ?? 0)) };
  };
  const list = edges.map(({ kind, copy }, at): Occurrence => {
    if (copy === undefined) return { kind };
    const { ends, rank } = edgeAt(at, (other) => [other - copy, 0, 1]);
    return { kind: JSON.stringify([kind, ends, rank]), copy };
  });
  const loops = loopsIn(list, copies);
  if (!loops) return undefined;

  const stages: FamilyStage[] = [];
  const between = (from: number, to: number, indexOf: (copy: number) => Linear): IndexedEdge[] =>
    Array.from({ length: to - from }, (_, at) => edgeAt(from + at, indexOf));
  const once = (from: number, to: number): FamilyStage => ({
    edges: between(from, to, (copy) => fromAnEnd(copy, copies)),
  });
  let done = 0;
  for (const { start, size, turns, step } of loops) {
    const first = step > 0 ? 1 : turns;
    const turn = between(start, start + size, (copy) => [copy - first, 0, 1]);
    stages.push(once(done, start), { edges: turn, last: [turns - copies, 1, 0], isDescending: step < 0 });
    done = start + size * turns;
  }
  stages.push(once(done, list.length));
  return confirmed(
    automaton,
    stages.filter((stage) => stage.edges.length > 0),
    copies,
  );
}

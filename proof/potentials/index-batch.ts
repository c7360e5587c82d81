/**
 * A batch as a family with indices. Each arrival takes its ends from what its own batch has left so far, or else from
 * an earlier batch. Small trees stand in for the batches before the first. The rule changes no older edge, so a vertex
 * is at the same end whichever way it came, and every batch plays alike.
 */
import { Pace } from '../../engine/pace.js';
import type { Ends } from '../../search/automaton/ends.js';
import {
  confirmed,
  type IndexedEdge,
  type IndexedFamily,
  type IndexedVertex,
  writeOut,
} from '../prove/family.js';
import type { ProofAutomaton } from '../prove/proof-automaton.js';
import { type Repeated, replayScored } from '../prove/replayed.js';
import type { Counts } from './batch.js';
import { cheapestTrees } from './cheapest-trees.js';
import { copiesIn } from './double-cover.js';
import { InstanceBuilder } from './instance-builder.js';
import type { Encounter } from './program.js';

/** A vertex of one batch. */
interface Member {
  id: number;
  /** The end at which it joins the batch, which is 0 for a new vertex, and the one that it is at. */
  first: number;
  end: number;
  /** Unless it is new: who it was, so many batches before. */
  source?: Member;
  delay: number;
}

/** Putting a batch in order takes cubic time. */
const MOST_ARRIVALS = 500;
const MOST_DELAYS = 200;
const MOST_STOCK_EDGES = 100_000;

/** One batch, in an order that takes little from earlier ones. */
function playOnce({ steps }: Ends, batch: readonly Encounter[]): { pair: Member[]; encounter: Encounter }[] {
  const members: Member[] = [];
  const played: { pair: Member[]; encounter: Encounter }[] = [];
  const joined = new Set<string>();
  const isIdle = (step: number): boolean => steps.from[step] === steps.to[step];
  const endsFor = (encounter: Encounter): (Member | undefined)[] => {
    // A step that leaves its vertex as it was gets a vertex of its own, which so meets no other twice.
    const [atU, atV] = encounter.steps.map((step) =>
      isIdle(step) ? [] : members.filter((one) => one.end === steps.from[step] && !one.source),
    );
    for (const u of atU) for (const v of atV) if (u !== v && !joined.has(`${u.id} ${v.id}`)) return [u, v];
    return atU.length > 0 ? [atU[0], undefined] : [undefined, atV[0]];
  };
  const lacking = (encounter: Encounter): number =>
    endsFor(encounter).filter((member, side) => {
      const step = encounter.steps[side];
      return !member && steps.from[step] !== 0 && !isIdle(step);
    }).length;
  for (const left = [...batch]; left.length > 0; ) {
    const encounter = [...new Set(left)].reduce((best, one) => (lacking(one) < lacking(best) ? one : best));
    left.splice(left.indexOf(encounter), 1);
    const pair = endsFor(encounter).map((found, side) => {
      const first = steps.from[encounter.steps[side]];
      const member = found ?? members[members.push({ id: members.length, first, end: first, delay: 1 }) - 1];
      member.end = steps.to[encounter.steps[side]];
      if (isIdle(encounter.steps[side])) member.source = member;
      return member;
    });
    joined.add(`${pair[0].id} ${pair[1].id}`).add(`${pair[1].id} ${pair[0].id}`);
    played.push({ pair, encounter });
  }
  // The batch balances, so it leaves a vertex for each that it took. One that is its own source is in every batch.
  const unused = new Set(members.filter(({ source }) => !source));
  for (const suits of [
    (one: Member) => one.first === 0,
    (one: Member, to: Member) => one === to,
    () => true,
  ]) {
    for (const member of members.filter(({ first, source }) => first !== 0 && !source)) {
      member.source = [...unused].find((one) => one.end === member.first && suits(one, member));
      unused.delete(member.source as Member);
    }
  }
  return played;
}

/** In the batch i. Undefined for vertices that take turns in a ring, which one index cannot name. */
function nameOf(member: Member): IndexedVertex | undefined {
  if (member.source === member) return { stem: `hub ${member.id}` };
  let [born, back] = [member, 0];
  for (; born.source; born = born.source) {
    if (born.source === member) return undefined;
    back += born.delay;
  }
  return { stem: `repeated ${born.id}`, index: [-back, 0, 1] };
}

/** Takes vertices from further back until no pair is joined twice in any number of batches. False if that fails. */
function keepSimple(pairs: readonly Member[][]): boolean {
  for (let delays = 0; delays < MOST_DELAYS; delays++) {
    const seen = new Map<string, Member[]>();
    let twice: Member[] | undefined;
    for (const pair of pairs) {
      const [u, v] = pair.map(nameOf);
      if (!u || !v || (!u.index && !v.index)) return false;
      const gap = u.index && v.index ? u.index[0] - v.index[0] : 0;
      const earlier = seen.get(`${u.stem} ${v.stem} ${gap}`);
      if (earlier) twice = [...pair, ...earlier];
      seen.set(`${u.stem} ${v.stem} ${gap}`, pair).set(`${v.stem} ${u.stem} ${-gap}`, pair);
    }
    if (!twice) return true;
    const taken = twice.filter((one) => one.source && one.source !== one);
    if (taken.length === 0) return false;
    // In a changing order, since two vertices that are put off in turn would only meet again.
    taken[Math.floor(Math.sqrt(delays)) % taken.length].delay++;
  }
  return false;
}

/** Undefined where it is too large, or would join some pair twice. */
export async function indexBatch(
  ends: Ends<ProofAutomaton>,
  counts: Counts,
): Promise<IndexedFamily | undefined> {
  const { automaton } = ends;
  if (counts.reduce((sum, [, count]) => sum + count, 0n) > MOST_ARRIVALS) return undefined;
  const batch = counts.flatMap(([encounter, count]) => new Array<Encounter>(Number(count)).fill(encounter));
  const played = playOnce(ends, batch);
  if (!keepSimple(played.map(({ pair }) => pair))) return undefined;
  const repeated = played.map(
    ({ pair, encounter: { meeting, isMatched } }): IndexedEdge => ({
      ends: pair.map((member) => nameOf(member) as IndexedVertex),
      weight: automaton.model.weights[automaton.edgeOf(meeting).weight],
      isMatched,
    }),
  );

  const cheapest = await cheapestTrees(ends, new Pace({}));
  const taken = [...new Set(played.flatMap(({ pair }) => pair))].filter(({ source }) => source);
  if (taken.reduce((sum, { first, delay }) => sum + delay * cheapest[first].edges, 0) > MOST_STOCK_EDGES)
    return undefined;
  const builder = new InstanceBuilder(ends, cheapest);
  const names = new Map<unknown, IndexedVertex>();
  for (const member of taken) {
    const { stem, index } = nameOf(member) as IndexedVertex;
    for (let i = 1; i <= member.delay; i++)
      names.set(builder.make(member.first).name, { stem, index: index && [index[0] + i, 0, 0] });
  }
  const stock = builder.arrivals.map(
    ({ u, v, weight }): IndexedEdge => ({
      ends: [u, v].map((end) => names.get(end) ?? { stem: `fixed ${end}` }),
      weight,
      isMatched: false,
    }),
  );

  const inClass = (edges: IndexedEdge[]): IndexedEdge[] =>
    copiesIn(automaton.model.graph) === 1
      ? edges
      : edges.flatMap((edge) =>
          [1, 0].map((side) => ({
            ...edge,
            ends: edge.ends.with(side, { ...edge.ends[side], stem: `${edge.ends[side].stem}′` }),
          })),
        );
  const stages = [{ edges: inClass(stock) }, { edges: inClass(repeated), last: [0, 1, 0] as const }];
  // By then the first batch that takes nothing from the small trees has been played.
  const sure = 1 + Math.max(0, ...taken.map((member) => -(nameOf(member)?.index?.[0] ?? 0)));
  return confirmed(
    automaton,
    stages.filter((stage) => stage.edges.length > 0),
    sure,
  );
}

export async function repeatBatch(
  ends: Ends<ProofAutomaton>,
  counts: Counts,
  repeats: number,
  checkSize: (fixed: number, each: number) => void,
  pace: Pace,
): Promise<Repeated | undefined> {
  const { stages } = (await indexBatch(ends, counts)) ?? {};
  if (!stages) return undefined;
  checkSize(writeOut(stages, 0).length, stages[stages.length - 1].edges.length);
  const arrivals = writeOut(stages, repeats);
  return {
    ...(await replayScored(ends.automaton, arrivals, pace)),
    repeatOf: arrivals.map(({ turn }) => turn),
  };
}

/** One order of all the edges of a play that agrees with the order that each arrival saw. A forest always has one. */
import type { VertexName } from '../../engine/game/instance.js';

export interface OrderedArrival {
  ends: VertexName[];
  isHeavy: boolean;
  /** At each end, for its live edges and then the arriving one: their ranks, and whether they stay live. */
  ranks: number[][];
  stays: boolean[][];
}

/** What the arrivals saw of the weights. */
export interface Comparisons {
  /** For each edge, the one that stands for all that must weigh the same. */
  tiedTo: number[];
  /** Between such edges, both light or both heavy. */
  steps: [lighter: number, heavier: number][];
}

export function comparisonsIn(play: readonly OrderedArrival[]): Comparisons {
  const tiedTo = play.map((_, edge) => edge);
  const classOf = (edge: number): number => {
    let at = edge;
    while (tiedTo[at] !== at) at = tiedTo[at] = tiedTo[tiedTo[at]];
    return at;
  };
  const steps: Comparisons['steps'] = [];
  const live = new Map<VertexName, number[]>();
  const dropped = new Set<number>();
  play.forEach(({ ends, ranks, stays }, edge) => {
    const byRank: number[] = [];
    const held = ends.map((end) => [...(live.get(end) ?? []).filter((old) => !dropped.has(old)), edge]);
    held.forEach((edges, side) => {
      live.set(ends[side], edges);
      edges.forEach((one, at) => {
        byRank[ranks[side][at]] ??= one;
        tiedTo[classOf(one)] = classOf(byRank[ranks[side][at]]);
        if (!stays[side]?.[at]) dropped.add(one);
      });
    });
    for (let rank = 1; rank < byRank.length; rank++) steps.push([byRank[rank - 1], byRank[rank]]);
  });
  return {
    tiedTo: play.map((_, edge) => classOf(edge)),
    steps: steps
      .filter(([lighter, heavier]) => play[lighter].isHeavy === play[heavier].isHeavy)
      .map(([lighter, heavier]) => [classOf(lighter), classOf(heavier)]),
  };
}

/** For each edge its rank from 0, counted among the light edges or among the heavy ones. */
export function ranksOfPlay(play: readonly OrderedArrival[]): number[] {
  const { tiedTo, steps } = comparisonsIn(play);
  const above = play.map((): number[] => []);
  const waiting = play.map(() => 0);
  for (const [lighter, heavier] of steps) {
    above[lighter].push(heavier);
    waiting[heavier]++;
  }
  const ranks = play.map(() => 0);
  const ready = [...play.keys()].filter((edge) => waiting[edge] === 0);
  for (const edge of ready) {
    for (const heavier of above[edge]) {
      ranks[heavier] = Math.max(ranks[heavier], ranks[edge] + 1);
      if (--waiting[heavier] === 0) ready.push(heavier);
    }
  }
  if (ready.length < play.length) throw new Error('the orders of a play contradict each other');
  return tiedTo.map((edge) => ranks[edge]);
}

/** The instances that MCTS is scored against, each written down from an argument and not from a search. */
import type { EdgeJson } from '../../../../engine/game/instance.js';

const upTo = (count: number): number[] => [...Array(count).keys()];

/** Each vertex in turn gets a leaf, and then an edge to each of the same hubs, which push the leaf out. */
export function leavesThenHubs(vertices: number, hubs: number): EdgeJson[] {
  return upTo(vertices).flatMap((vertex): EdgeJson[] => [
    [vertex, `leaf${vertex}`],
    ...upTo(hubs).map((hub): EdgeJson => [vertex, `hub${hub}`]),
  ]);
}

/** A matching blocks the leaves for a greedy rule, and one hub then takes them from a rule that keeps the newest. */
export function pairsThenLeavesThenHub(pairs: number): EdgeJson[] {
  return [...upTo(pairs).map((pair): EdgeJson => [2 * pair, 2 * pair + 1]), ...leavesThenHubs(2 * pairs, 1)];
}

/** Each round matches the set at its first weight. One end of each edge leaves with a leaf of the second, and at last both do. */
export function knockout(rounds: [edge: number, leaf: number][]): EdgeJson[] {
  return rounds.flatMap(([edge, leaf], round) =>
    upTo(2 ** (rounds.length - 1 - round)).flatMap((pair): EdgeJson[] => {
      const ends = [2 * pair, 2 * pair + 1].map((place) => place << round);
      const leaving = round === rounds.length - 1 ? ends : ends.slice(1);
      return [
        [ends[0], ends[1], String(edge)],
        ...leaving.map((end): EdgeJson => [end, `leaf${end}`, String(leaf)]),
      ];
    }),
  );
}

/** Each round lays a cycle through the set, so that every vertex is full, and half of it leaves with a refused leaf. */
export function halvingCycles(vertices: number, rounds: [edge: number, leaf: number][]): EdgeJson[] {
  return rounds.flatMap(([edge, leaf], round) => {
    const set = upTo(vertices >> round).map((place) => place << round);
    const leaving = set.filter((_, place) => place % 2 === 1 || round === rounds.length - 1);
    return [
      ...set.map((vertex, place): EdgeJson => [vertex, set[(place + 1) % set.length], String(edge)]),
      ...leaving.map((vertex): EdgeJson => [vertex, `leaf${vertex}`, String(leaf)]),
    ];
  });
}

/** Each layer is joined in full to the next at twice the last weight, and then gets leaves that are just refused. */
export function doublingLayers(width: number, rounds: number): EdgeJson[] {
  const layer = (round: number): number[] => upTo(width).map((place) => width * round + place);
  return upTo(rounds).flatMap((round) => [
    ...layer(round).flatMap((near) =>
      layer(round + 1).map((far): EdgeJson => [near, far, String(2 ** round)]),
    ),
    ...[...layer(round), ...(round === rounds - 1 ? layer(rounds) : [])].map(
      (end): EdgeJson => [end, `leaf${end}`, (1.999 * 2 ** round).toPrecision(4)],
    ),
  ]);
}

/** Each vertex gets a leaf, and then the edge from the one before, just heavy enough to displace that leaf and the last such edge. */
export function displacingComb(teeth: number): EdgeJson[] {
  let potential = 1;
  return upTo(teeth).flatMap((tooth): EdgeJson[] => {
    const leaf: EdgeJson = [tooth, `leaf${tooth}`];
    if (tooth === 0) return [leaf];
    const weight = (1.502 * (potential + 1)).toPrecision(4);
    potential = Number(weight) - potential;
    return [leaf, [tooth - 1, tooth, weight]];
  });
}

/** Each edge of the spine gets a half and is then halved again, and the vertex before it refuses a leaf of all its value. */
export function levelCaterpillar(stages: number): EdgeJson[] {
  const stage = (vertex: number): EdgeJson[] => [
    [vertex, vertex + 1, '2'],
    [vertex, `leaf${vertex}`, '1.5'],
  ];
  return [['root', 0], ...upTo(stages).flatMap(stage)];
}

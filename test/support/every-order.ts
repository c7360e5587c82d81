import type { Arrival } from '../../engine/game/instance.js';
import { type ModelOptions, parseModel } from '../../engine/game/model.js';
import { replay } from '../../engine/game/replay.js';
import { Shape, ShapeError } from '../../engine/game/shape.js';
import { type Fraction, ONE, show } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';

function fits(options: ModelOptions, arrivals: Arrival[]) {
  const shape = new Shape(options.graph ?? 'tree');
  try {
    for (const arrival of arrivals) shape.add(arrival);
    return true;
  } catch (error) {
    if (error instanceof ShapeError) return false;
    throw error;
  }
}

/** Every arrival sequence of 1 to `maxEdges` edges, shortest first, with vertices numbered as they appear. */
export function* everyOrder(options: ModelOptions, maxEdges: number): Generator<Arrival[]> {
  const { weights, maxDegree } = parseModel(options, 'tree');
  let level: Arrival[][] = [[]];
  for (let size = 1; size <= maxEdges; size++) {
    level = level.flatMap((prefix) => {
      const ends = prefix.flatMap(({ u, v }) => [u, v]);
      const fresh = new Set(ends).size;
      const open = [...new Set(ends)].filter(
        (end) => ends.filter((other) => other === end).length < maxDegree,
      );
      const pairs = [[fresh, fresh + 1], ...open.flatMap((u) => [...open, fresh].map((v) => [u, v]))];
      return pairs
        .filter(([u, v]) => fits(options, [...prefix, { u, v, weight: ONE }]))
        .flatMap(([u, v]) => weights.map((weight) => [...prefix, { u, v, weight }]));
    });
    yield* level;
  }
}

/** The referee on every arrival order: the worst ratio with at most 1, 2, … edges, up to the first illegal size. */
export function bruteForce(rule: Rule, options: ModelOptions, maxEdges: number) {
  const worst: Fraction[] = [];
  for (const arrivals of everyOrder(options, maxEdges)) {
    const { game, illegal } = replay(rule, options.graph ?? 'tree', arrivals);
    const index = arrivals.length - 1;
    if (illegal) return { curve: worst.slice(0, index).map(show), illegalAt: arrivals.length };
    const [ratio, known] = [game.ratio(), worst[index] ?? worst[index - 1] ?? ONE];
    worst[index] = ratio.lt(known) ? ratio : known;
  }
  while (worst.length < maxEdges) worst.push(worst[worst.length - 1]);
  return { curve: worst.map(show), illegalAt: undefined };
}

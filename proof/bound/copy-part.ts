/**
 * Copies a part of the family to another place, slightly changed. Hard families repeat a motif, and a motif pays
 * only once it is whole, so adding one edge at a time finds it slowly.
 */
import type { FamilyEnding, Prefix } from './family.js';
import { type BoundSpace, type MenuEdge, vertexCountOf } from './space.js';

/** The part of the family with positive multipliers. */
export interface Support {
  /** For each prefix, the part of the bound that rests on it. */
  masses: Map<Prefix, number>;
  endings: Set<FamilyEnding>;
}

export interface PartCopy {
  source: Prefix;
  target: Prefix;
  /** The target's vertex for each of the source's. One that has none becomes a new vertex when it is needed. */
  names: (number | undefined)[];
  /** Steps up the weight menu. */
  shift: number;
}

/** Copies what matters below the source to the target, as far as the model allows. Returns the number of prefixes copied. */
export function copyPart(space: BoundSpace, support: Support, first: PartCopy): number {
  const shifted = (weight: number): number =>
    Math.max(0, Math.min(space.menu.length - 1, weight + first.shift));
  const queue = [first];
  for (const { source, target, names, shift } of queue) {
    const fresh = vertexCountOf(target.edges);
    for (const ending of source.endings.filter((known) => support.endings.has(known))) {
      const leaves = ending.leaves
        .map(({ vertex, weight }) => ({ vertex: names[vertex] ?? fresh, weight: shifted(weight) }))
        .filter(({ vertex }) => vertex < fresh && space.hasRoomAt(target.edges, vertex))
        .sort((a, b) => a.vertex - b.vertex);
      if (target.parent && target.edges.length + leaves.length <= space.maxEdges) target.end(space, leaves);
    }
    for (const child of source.children.filter((known) => support.masses.has(known))) {
      const { u, v, weight } = child.edges[source.edges.length];
      const next = [...names];
      let unused = fresh;
      const [a, b] = [u, v].map((end) => (next[end] ??= unused++));
      const edge = { u: Math.min(a, b), v: Math.max(a, b), weight: shifted(weight) };
      if (space.allows(target.edges, edge))
        queue.push({ source: child, target: target.extend(edge), names: next, shift });
    }
  }
  return queue.length;
}

/** A change to what follows `source`: a weight altered, an edge put in or left out, or all of it moved to `other`. */
export function randomCopy(
  space: BoundSpace,
  source: Prefix,
  other: Prefix,
  extra: MenuEdge | undefined,
  random: () => number,
): PartCopy | undefined {
  const count = vertexCountOf(source.edges);
  const names: (number | undefined)[] = Array.from({ length: count }, (_, vertex) => vertex);
  const step = random() < 0.5 ? 1 : -1;
  const shift = random() < 0.6 ? 0 : step;
  const [last, parent] = [source.edges.at(-1), source.parent];
  const kind = random();
  if (!last || !parent) return { source, target: source, names, shift: step };
  if (kind < 0.35) {
    if (!extra) return undefined;
    if (extra.v >= count && extra.u < count && random() < 0.6) names[extra.u] = extra.v;
    return { source, target: source.extend(extra), names, shift };
  }
  if (kind < 0.55 && space.menu[last.weight + step]) {
    return { source, target: parent.extend({ ...last, weight: last.weight + step }), names, shift };
  }
  if (kind < 0.65) {
    const kept = vertexCountOf(parent.edges);
    return { source, target: parent, names: names.slice(0, kept), shift };
  }
  // The latest vertices of one prefix stand for the latest of the other.
  const offset = vertexCountOf(other.edges) - count;
  return {
    source,
    target: other,
    names: names.map((_, vertex) => (vertex + offset < 0 ? undefined : vertex + offset)),
    shift: (other.edges.at(-1) ?? last).weight - last.weight,
  };
}

import type { Duals, Position } from '../engine/authoring.js';

const SURPLUS = 2;

/**
 * The parent end of each growing edge, and the roots. Both follow from the order of arrival. An isolated edge
 * hangs from its `u` until the next edge touches it, and from the touched end after that.
 */
function orient({ edges }: Position): { parents: (number | undefined)[]; roots: Set<number> } {
  const parents: (number | undefined)[] = [];
  const roots = new Set<number>();
  const isolatedAt = new Map<number, number>();
  const touch = (vertex: number, isRoot: boolean): void => {
    const index = isolatedAt.get(vertex);
    if (index === undefined) return;
    for (const end of [edges[index].u, edges[index].v]) {
      isolatedAt.delete(end);
      roots.delete(end);
    }
    parents[index] = vertex;
    if (isRoot) roots.add(vertex);
  };
  let known = 0;
  edges.forEach(({ u, v }, index) => {
    if (u >= known) {
      isolatedAt.set(u, index).set(v, index);
      parents[index] = u;
      roots.add(u);
    } else if (v >= known || isolatedAt.has(v) || isolatedAt.has(u)) {
      const [parent, child] = v >= known || isolatedAt.has(v) ? [u, v] : [v, u];
      parents[index] = parent;
      touch(parent, true);
      touch(child, false);
    }
    known = Math.max(known, u + 1, v + 1);
  });
  return { parents, roots };
}

/**
 * A growing edge's share goes to its parent end, and a root gives up its tree's surplus. A vertex of type B keeps
 * its dual in its state. Jiang and Zhang, arXiv 2410.21727, Proposition 13 and Algorithm 4.
 */
export function dualsInEighths(position: Position): Duals {
  const { parents, roots } = orient(position);
  const earned = position.vertices.map((_, vertex): number => (roots.has(vertex) ? -SURPLUS : 0));
  position.edges.forEach(({ share }, index) => {
    const parent = parents[index];
    if (parent !== undefined) earned[parent] += share;
  });
  return {
    vertices: position.vertices.map(({ state }, vertex) =>
      typeof state === 'number' ? state : earned[vertex],
    ),
    uncertain: position.edges.map(({ state }) => (state === 'uncertain' ? 1 : 0)),
    surplus: SURPLUS,
  };
}

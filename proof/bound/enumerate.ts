/** The family of every instance of a model, less what cannot matter. */
import { Prefix } from './family.js';
import { checkSize } from './size-limit.js';
import { type BoundSpace, type MenuEdge, vertexCountOf } from './space.js';

/** Throws as soon as the count passes the limit, and keeps nothing. */
export function checkEnumerable(space: BoundSpace): void {
  let size = 0;
  const visit = (edges: MenuEdge[], copies: number): void => {
    const ends = space.nextEnds(edges);
    // The weights do not change which edges may follow, so one walk counts for all of them.
    const next = copies * space.menu.length;
    size += ends.length * next * (edges.length + 1);
    checkSize(size);
    if (edges.length + 1 < space.maxEdges)
      for (const [u, v] of ends) visit([...edges, { u, v, weight: 0 }], next);
  };
  visit([], 1);
}

export function everyInstance(space: BoundSpace): Prefix {
  const visit = (prefix: Prefix, opt: bigint): void => {
    const { edges } = prefix;
    const fresh = vertexCountOf(edges);
    const isLast = edges.length > 0 && edges.length + 1 === space.maxEdges;
    for (const [u, v] of space.nextEnds(edges)) {
      // An isolated last edge is taken whole, which cannot lower the ratio.
      if (isLast && u === fresh) continue;
      for (const weight of space.menu.keys()) {
        const raised = space.opt([...edges, { u, v, weight }]);
        // A last edge that leaves OPT as it was can be refused at no cost.
        if (isLast && raised === opt) continue;
        if (isLast && v === fresh) {
          prefix.endings.push({ leaves: [{ vertex: u, weight }], opt: raised });
          continue;
        }
        const child = prefix.extend({ u, v, weight });
        // Without disposal ALG never falls, so the ratio can fall only where OPT rises.
        if (raised > (space.disposal ? 0n : opt)) child.endings.push({ leaves: [], opt: raised });
        visit(child, raised);
      }
    }
  };
  const root = new Prefix();
  visit(root, 0n);
  return root;
}

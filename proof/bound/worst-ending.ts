/** Finds the ending that hurts given shares most, by dynamic programming over a forest. A heuristic, in doubles. */
import type { Leaf } from './family.js';
import { type BoundSpace, degreesOf, type MenuEdge } from './space.js';

export interface WorstEnding {
  leaves: Leaf[];
  /** ALG − ratio × OPT after the best response. */
  slack: number;
}

/** A vertex is free, or matched to a child, or has the leaf with menu index (state − LEAF). */
const [FREE, MATCHED, LEAF] = [0, 1, 2];

export class EndingFinder {
  /** Parents before children. */
  private readonly order: number[] = [];
  private readonly parent: number[];
  private readonly upEdge: number[];
  /** Edges that close a cycle. They are never matched, and are charged to each end apart. */
  private readonly chords: number[];
  private readonly degrees: number[];
  /** The weight of the leaf in each state. */
  private readonly hung: number[];

  constructor(
    private readonly space: BoundSpace,
    private readonly edges: readonly MenuEdge[],
    random: () => number,
  ) {
    this.degrees = degreesOf(edges);
    this.hung = [0, 0, ...space.rough];
    const around = this.degrees.map((): number[] => []);
    edges.forEach(({ u, v }, at) => {
      for (const end of [u, v]) {
        if (space.graph.hasCycles && random() < 0.5) around[end].unshift(at);
        else around[end].push(at);
      }
    });
    this.parent = around.map(() => -2);
    this.upEdge = around.map(() => -1);
    const inForest = edges.map(() => false);
    // Depth first, since long paths hold large matchings.
    const visit = (vertex: number, parent: number, up: number): void => {
      if (this.parent[vertex] !== -2) return;
      this.parent[vertex] = parent;
      this.upEdge[vertex] = up;
      if (up >= 0) inForest[up] = true;
      this.order.push(vertex);
      for (const at of around[vertex]) visit(edges[at].u ^ edges[at].v ^ vertex, vertex, at);
    };
    const first = Math.floor(random() * around.length);
    for (const vertex of around.keys()) visit((first + vertex) % around.length, -1, -1);
    this.chords = [...edges.keys()].filter((at) => !inForest[at]);
  }

  find(shares: readonly number[], ratio: number): WorstEnding {
    const { space, edges, order, parent, upEdge, hung } = this;
    const states = hung.length;
    const floor = space.disposal ? 0 : -Infinity;
    const cost = new Array<number>(order.length * states);
    // For a vertex and its parent's state, its own best state; and the child that a MATCHED vertex takes.
    const choice = new Array<number>(order.length * states);
    const mate = new Array<number>(order.length);
    for (const vertex of order) {
      const isOpen = this.degrees[vertex] < space.maxDegree && edges.length < space.maxEdges;
      cost[vertex * states + FREE] = 0;
      cost[vertex * states + MATCHED] = Infinity;
      for (let state = LEAF; state < states; state++)
        cost[vertex * states + state] = isOpen ? (1 - ratio) * hung[state] : Infinity;
    }
    let slack = 0;
    for (const at of this.chords) {
      const weight = space.rough[edges[at].weight];
      slack += shares[at] * weight;
      for (const end of [edges[at].u, edges[at].v]) {
        for (let state = LEAF; state < states; state++) {
          cost[end * states + state] += shares[at] * (Math.max(floor, weight - hung[state]) - weight);
        }
      }
    }
    for (let index = order.length - 1; index >= 0; index--) {
      const vertex = order[index];
      const [own, above, up] = [vertex * states, parent[vertex] * states, upEdge[vertex]];
      const share = up < 0 ? 0 : shares[up];
      const weight = up < 0 ? 0 : space.rough[edges[up].weight];
      const matched = up < 0 ? Infinity : cost[above + FREE] + cost[own + FREE] + (share - ratio) * weight;
      for (let outer = 0; outer < (up < 0 ? 1 : states); outer++) {
        let best = Infinity;
        for (let state = 0; state < states; state++) {
          const total = cost[own + state] + share * Math.max(floor, weight - hung[outer] - hung[state]);
          if (total < best) {
            best = total;
            choice[own + outer] = state;
          }
        }
        if (up < 0) slack += best;
        else cost[above + outer] += best;
      }
      if (up >= 0 && matched < cost[above + MATCHED]) {
        cost[above + MATCHED] = matched;
        mate[parent[vertex]] = vertex;
      }
    }

    const chosen = new Array<number>(order.length);
    for (const vertex of order) {
      const outer = parent[vertex] < 0 ? FREE : chosen[parent[vertex]];
      chosen[vertex] =
        outer === MATCHED && mate[parent[vertex]] === vertex ? FREE : choice[vertex * states + outer];
    }
    const leaves: Leaf[] = [];
    for (let vertex = 0; vertex < order.length; vertex++) {
      if (chosen[vertex] >= LEAF) leaves.push({ vertex, weight: chosen[vertex] - LEAF });
    }
    const room = space.maxEdges - edges.length;
    return { leaves: leaves.length > room ? leaves.slice(-room) : leaves, slack };
  }
}

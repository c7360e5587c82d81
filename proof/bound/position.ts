/** What the two-player search needs to know of one position: its key, and the moves that differ. */
import { KEY_WORDS, scramble } from '../../search/key.js';
import { type BoundSpace, type MenuEdge, vertexCountOf } from './space.js';

export interface AdversaryMove {
  edge: MenuEdge;
  /** OPT once the edge has arrived, in whole weights. */
  opt: number;
}

const mixed = new Int32Array(KEY_WORDS);

/** A sum of keys, and what a matching gains by using one vertex. */
interface TreeSide {
  a: number;
  b: number;
  c: number;
  gain: number;
}

function addMixed(sum: TreeSide, a: number, b: number, c: number): void {
  scramble(a, b, c, mixed, 0);
  sum.a = (sum.a + mixed[0]) | 0;
  sum.b = (sum.b + mixed[1]) | 0;
  sum.c = (sum.c + mixed[2]) | 0;
}

const emptySide = (): TreeSide => ({ a: 0x243f6a88, b: 0x13198a2e, c: 0x03707344, gain: 0 });

export class BoundPosition {
  /** In a forest, the same for positions that differ only in names and in the order of arrival. */
  readonly key: TreeSide = emptySide();
  /** The edges at each vertex. */
  readonly around: number[][] = [];
  /** In a forest, each vertex's tree as seen from it. */
  private readonly views: TreeSide[] = [];
  private readonly sides: TreeSide[] = [];

  constructor(
    private readonly space: BoundSpace,
    readonly edges: readonly MenuEdge[],
    readonly shares: readonly number[],
  ) {
    for (let vertex = vertexCountOf(edges); vertex > 0; vertex--) this.around.push([]);
    edges.forEach(({ u, v, weight }, at) => {
      this.around[u].push(at);
      this.around[v].push(at);
      if (space.graph.hasCycles) addMixed(this.key, (u << 16) | v, (at << 16) | shares[at], weight);
    });
    if (space.graph.hasCycles) return;
    this.views = this.around.map((_, vertex) => this.sideOf(vertex, -1));
    for (const { a, b, c } of this.views) addMixed(this.key, a, b, c);
  }

  /** The tree at `vertex` without the edge `cut`. */
  private sideOf(vertex: number, cut: number): TreeSide {
    const side = emptySide();
    for (const at of this.around[vertex]) {
      if (at === cut) continue;
      const { u, v, weight } = this.edges[at];
      const slot = 2 * at + (vertex === u ? 0 : 1);
      this.sides[slot] ??= this.sideOf(u ^ v ^ vertex, at);
      const far = this.sides[slot];
      addMixed(
        side,
        far.a ^ Math.imul(this.shares[at] + 1, 0x9e3779b1),
        far.b ^ Math.imul(weight + 1, 0x85ebca6b),
        far.c,
      );
      side.gain = Math.max(side.gain, this.space.rough[weight] - far.gain);
    }
    return side;
  }

  /** The adversary's moves, those that raise OPT most coming first. */
  moves(opt: number): AdversaryMove[] {
    const { space, edges, views } = this;
    const isFirstAlike = views.map(
      (view, vertex) =>
        views.findIndex(({ a, b, c }) => a === view.a && b === view.b && c === view.c) === vertex,
    );
    const moves: AdversaryMove[] = [];
    for (const [u, v] of space.nextEnds(edges)) {
      if (v === views.length && isFirstAlike[u] === false) continue;
      const lost = (views[u]?.gain ?? 0) + (views[v]?.gain ?? 0);
      space.rough.forEach((whole, weight) => {
        const edge = { u, v, weight };
        const raised = space.graph.hasCycles
          ? Number(space.opt([...edges, edge]))
          : opt + Math.max(0, whole - lost);
        moves.push({ edge, opt: raised });
      });
    }
    return moves.sort((first, second) => second.opt - first.opt);
  }
}

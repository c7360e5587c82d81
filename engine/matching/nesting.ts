/**
 * The state of Edmonds' primal-dual method: a matching, the duals, and the odd cycles that are shrunk.
 * Edge k is the half-edges 2k and 2k + 1. Half-edge h leaves `ends[h]` and enters `ends[h ^ 1]`.
 * Duals are doubled, which keeps them whole. Nothing here recurses, since cycles can nest thousands deep.
 */
export const NONE = -1;

/** A node's place in the search tree is the rate at which the duals of its vertices move. */
export const OUTER = -1;
export const INNER = 1;
export const OFF_TREE = 0;

/** A vertex, or an odd cycle of blossoms. */
export class Blossom {
  parent: Blossom | undefined;
  /** The cycle, starting at the child that holds the base. Empty for a vertex. */
  children: Blossom[] = [];
  /** Half-edge i leads from child i to the next. Those at odd places are matched. */
  links: number[] = [];
  size = 1;
  /** Shared with the largest child, so that shrinking and splitting touch only the vertices of the others. */
  group: { top: Blossom } = { top: this };
  /** What the cycle would add to each of its vertices' duals if it were dissolved, as of the time `since`. */
  dual = 0n;
  since = 0n;
  label: number = OFF_TREE;
  /** The half-edge from here towards the root of the search tree. */
  entry: number = NONE;
  visit = 0;

  constructor(public base: number) {}
}

export class Nesting {
  readonly ends: number[] = [];
  /** Doubled, one for each edge. */
  readonly weights: bigint[] = [];
  readonly leaving: number[][] = [];
  /** The matched half-edge that leaves each vertex. */
  readonly mate: number[] = [];
  readonly duals: bigint[] = [];
  /** The doubled weight of the matching, kept twice: once at each end. */
  total = 0n;
  private readonly vertices: Blossom[] = [];
  private readonly groups: Blossom['group'][] = [];

  addEdge(u: number, v: number, weight: bigint): void {
    for (let vertex = this.vertices.length; vertex <= Math.max(u, v); vertex++) {
      const single = new Blossom(vertex);
      this.vertices.push(single);
      this.groups.push(single.group);
      this.leaving.push([]);
      this.mate.push(NONE);
      this.duals.push(0n);
    }
    this.leaving[u].push(this.ends.push(u) - 1);
    this.leaving[v].push(this.ends.push(v) - 1);
    this.weights.push(2n * weight);
  }

  /** The outermost blossom around a vertex. */
  top(vertex: number): Blossom {
    return this.groups[vertex].top;
  }

  setMate(vertex: number, half: number): void {
    if (this.mate[vertex] !== NONE) this.total -= this.weights[this.mate[vertex] >> 1];
    if (half !== NONE) this.total += this.weights[half >> 1];
    this.mate[vertex] = half;
  }

  verticesOf(blossom: Blossom): number[] {
    if (blossom.size === 1) return [blossom.base];
    const found: number[] = [];
    for (const stack = [blossom]; stack.length > 0; ) {
      const next = stack.pop() as Blossom;
      if (next.size === 1) found.push(next.base);
      for (const child of next.children) stack.push(child);
    }
    return found;
  }

  /** The blossoms around a vertex, from the vertex itself out to `outer`. */
  chain(vertex: number, outer: Blossom): Blossom[] {
    const chain = [this.vertices[vertex]];
    for (let at = chain[0]; at !== outer; chain.push(at)) at = at.parent as Blossom;
    return chain;
  }

  shrink(children: Blossom[], links: number[]): Blossom {
    const blossom = new Blossom(children[0].base);
    blossom.children = children;
    blossom.links = links;
    blossom.size = children.reduce((sum, child) => sum + child.size, 0);
    blossom.group = children.reduce((best, child) => (child.size > best.size ? child : best)).group;
    blossom.group.top = blossom;
    for (const child of children) {
      child.parent = blossom;
      if (child.group !== blossom.group) this.regroup(child, blossom.group);
    }
    return blossom;
  }

  split(blossom: Blossom): void {
    for (const child of blossom.children) {
      child.parent = undefined;
      child.group.top = child;
      if (child.group !== blossom.group) this.regroup(child, child.group);
    }
  }

  /** Rematches the inside of a blossom so that `vertex` is the one left over. */
  rebase(outermost: Blossom, vertex: number): void {
    for (const tasks: [Blossom, number][] = [[outermost, vertex]]; tasks.length > 0; ) {
      const [outer, base] = tasks.pop() as [Blossom, number];
      if (outer.base === base) continue;
      const chain = this.chain(base, outer);
      for (let level = 1; level < chain.length; level++) {
        const blossom = chain[level];
        const { children, links } = blossom;
        const at = children.indexOf(chain[level - 1]);
        // Of the two ways round the cycle to the old base, the one of even length changes sides.
        const [from, to] = at % 2 === 1 ? [at + 1, links.length] : [0, at];
        for (let index = from; index < to; index += 2) {
          const [near, far] = [this.ends[links[index]], this.ends[links[index] ^ 1]];
          this.setMate(near, links[index]);
          this.setMate(far, links[index] ^ 1);
          tasks.push([children[index], near], [children[(index + 1) % links.length], far]);
        }
        blossom.children = [...children.slice(at), ...children.slice(0, at)];
        blossom.links = [...links.slice(at), ...links.slice(0, at)];
        blossom.base = base;
      }
    }
  }

  /** Multiplies every weight and dual. */
  scale(factor: bigint): void {
    for (const values of [this.weights, this.duals]) {
      for (let index = 0; index < values.length; index++) values[index] *= factor;
    }
    this.total *= factor;
    // A set's iterator also visits what is added on the way.
    const blossoms = new Set(this.vertices);
    for (const blossom of blossoms) {
      blossom.dual *= factor;
      if (blossom.parent) blossoms.add(blossom.parent);
    }
  }

  private regroup(blossom: Blossom, group: Blossom['group']): void {
    for (const vertex of this.verticesOf(blossom)) this.groups[vertex] = group;
  }
}

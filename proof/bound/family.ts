/** A family of instances, as the tree of their prefixes. */
import { type EdgeJson, toArrivals } from '../../engine/game/instance.js';
import { show } from '../../engine/rational.js';
import { checkSize } from './size-limit.js';
import { type BoundSpace, type MenuEdge, vertexCountOf } from './space.js';

/** A new leaf, hung on `vertex` by an edge of this index into the menu. */
export interface Leaf {
  vertex: number;
  weight: number;
}

/**
 * A way to stop after a prefix: hang leaves on some distinct vertices, or on none, and compare ALG with OPT.
 * The best response to that is linear in the shares, so an ending costs one row and no variable.
 */
export interface FamilyEnding {
  leaves: Leaf[];
  opt: bigint;
}

export function withLeaves(edges: readonly MenuEdge[], leaves: readonly Leaf[]): MenuEdge[] {
  const fresh = vertexCountOf(edges);
  return [...edges, ...leaves.map(({ vertex, weight }, at) => ({ u: vertex, v: fresh + at, weight }))];
}

export class Prefix {
  children: Prefix[] = [];
  endings: FamilyEnding[] = [];

  /** The empty prefix has no parent. */
  constructor(
    readonly edges: readonly MenuEdge[] = [],
    readonly parent?: Prefix,
  ) {}

  child(edge: MenuEdge): Prefix | undefined {
    const at = this.edges.length;
    return this.children.find(
      ({ edges }) => edges[at].u === edge.u && edges[at].v === edge.v && edges[at].weight === edge.weight,
    );
  }

  extend(edge: MenuEdge): Prefix {
    let child = this.child(edge);
    if (!child) {
      child = new Prefix([...this.edges, edge], this);
      this.children.push(child);
    }
    return child;
  }

  /** Adds an ending, unless it is there already or its OPT is 0. */
  end(space: BoundSpace, leaves: Leaf[] = []): boolean {
    const isSame = (known: FamilyEnding): boolean =>
      known.leaves.length === leaves.length &&
      known.leaves.every(
        ({ vertex, weight }, at) => vertex === leaves[at].vertex && weight === leaves[at].weight,
      );
    if (this.endings.some(isSame)) return false;
    const opt = space.opt(withLeaves(this.edges, leaves));
    if (opt > 0n) this.endings.push({ leaves, opt });
    return opt > 0n;
  }

  /** This prefix and all that extend it, each before its children. */
  all(): Prefix[] {
    const found: Prefix[] = [this];
    for (const prefix of found) for (const child of prefix.children) found.push(child);
    return found;
  }
}

/**
 * Renames the vertices so that sequences that are equal up to renaming become equal, prefix by prefix.
 * The only freedom is which end of an isolated edge is which: the end that is touched first gets the lower number.
 */
export function canonical<Name>(edges: readonly { u: Name; v: Name; weight: number }[]): MenuEdge[] {
  const numbers = new Map<Name, number>();
  const twins = new Map<Name, Name>();
  return edges.map(({ u, v, weight }) => {
    const isIsolated = !numbers.has(u) && !numbers.has(v);
    const [a, b] = [u, v].map((name) => {
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      const twin = twins.get(name);
      if (twin !== undefined) {
        const pair = [numbers.get(name), numbers.get(twin)] as number[];
        numbers.set(name, Math.min(...pair)).set(twin, Math.max(...pair));
        twins.delete(name);
        twins.delete(twin);
      }
      return numbers.get(name) as number;
    });
    if (isIsolated) twins.set(u, v).set(v, u);
    return { u: Math.min(a, b), v: Math.max(a, b), weight };
  });
}

/** A sequence that lies inside the model, in canonical names. */
function readSequence(space: BoundSpace, sequence: readonly EdgeJson[]): MenuEdge[] {
  const indices = new Map(space.menu.map((weight, index) => [show(weight), index]));
  return canonical(
    toArrivals(sequence).map(({ u, v, weight }) => ({
      u: String(u),
      v: String(v),
      weight: indices.get(show(weight)) as number,
    })),
  );
}

/** The family in which the adversary may stop after any edge of a sequence, or at the end of an instance. */
export function familyOf(
  space: BoundSpace,
  sequences: readonly EdgeJson[][],
  instances: readonly EdgeJson[][] = [],
): Prefix {
  const root = new Prefix();
  let size = 0;
  const add = (sequence: readonly EdgeJson[]): Prefix =>
    readSequence(space, sequence).reduce((prefix, edge) => {
      if (!prefix.child(edge)) size += prefix.edges.length + 1;
      checkSize(size);
      return prefix.extend(edge);
    }, root);
  for (const sequence of sequences) add(sequence);
  for (const prefix of root.all()) prefix.end(space);
  for (const instance of instances) add(instance).end(space);
  return root;
}

/** Turns each unbranched last run of leaves into one ending, which leaves the family's value as it is. */
export function foldLeaves(space: BoundSpace, root: Prefix): void {
  for (const prefix of root.all().reverse()) {
    const { parent, edges, children, endings } = prefix;
    if (!parent?.parent || children.length > 0 || endings.length !== 1) continue;
    const { u, v, weight } = edges[edges.length - 1];
    const fresh = vertexCountOf(parent.edges);
    const leaves = [{ vertex: u, weight }, ...endings[0].leaves];
    if (v !== fresh || leaves.slice(1).some(({ vertex }) => vertex === u || vertex === v)) continue;
    parent.children = parent.children.filter((child) => child !== prefix);
    parent.end(
      space,
      leaves.sort((a, b) => a.vertex - b.vertex),
    );
  }
}

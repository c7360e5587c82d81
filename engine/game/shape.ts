import { InputError } from '../errors.js';
import { type Arrival, edgeName, type VertexName } from './instance.js';
import { type GraphClass, isWithin } from './model.js';

/** An edge that the graph class does not allow. `index` counts arrivals from 0. */
export class ShapeError extends InputError {
  constructor(
    message: string,
    readonly index: number,
    /** The narrowest class that would take the edge. Absent for a loop or a repeated edge. */
    readonly needs?: GraphClass,
  ) {
    super(message);
  }
}

/** An edge past the limit on degrees. */
export class DegreeError extends ShapeError {}

/** The bare graph as it grows: numbers the vertices and refuses an edge outside the class. */
export class Shape {
  readonly names: VertexName[] = [];
  /** The narrowest class that holds the arrivals so far. */
  narrowest: GraphClass = 'tree';
  /** The most edges at one vertex so far. */
  largestDegree = 0;
  private edgeCount = 0;
  private readonly degrees: number[] = [];
  /** Holds a name only where it differs from its vertex's number, which spares most large games the map. */
  private readonly numbers = new Map<VertexName, number>();
  private readonly leader: number[] = [];
  /** The edges between two known vertices. Any other edge is the first at one of its ends, and `first` has it. */
  private readonly pairs = new Set<number>();
  private readonly first: number[] = [];

  constructor(
    readonly graph: GraphClass,
    readonly maxDegree: number = Infinity,
  ) {}

  numberOf(name: VertexName): number | undefined {
    return this.find(keyOf(name));
  }

  /** Adds an edge and returns the numbers of its ends, as listed. */
  add(edge: { u: VertexName; v: VertexName }): [number, number] {
    const refuse = (cause: string, needs?: GraphClass): never => {
      throw new ShapeError(`edge ${edgeName(edge)} ${cause}`, this.edgeCount, needs);
    };
    const [keyU, keyV] = [keyOf(edge.u), keyOf(edge.v)];
    if (keyU === keyV) refuse('is a loop');
    const [knownU, knownV] = [this.find(keyU), this.find(keyV)];
    let needs: GraphClass = 'tree';
    if (knownU === undefined && knownV === undefined) {
      if (this.edgeCount > 0) needs = 'forest';
    } else if (knownU !== undefined && knownV !== undefined) {
      const isFirst = this.first[knownU] === knownV || this.first[knownV] === knownU;
      if (isFirst || this.pairs.has(pairKey(knownU, knownV))) refuse('has already arrived');
      needs = this.componentOf(knownU) === this.componentOf(knownV) ? 'general' : 'forest';
    }
    if (!isWithin(needs, this.graph)) {
      refuse(needs === 'general' ? 'closes a cycle' : 'does not touch the tree so far', needs);
    }
    const [atU, atV] = [knownU, knownV].map((end) => (end === undefined ? 1 : this.degrees[end] + 1));
    if (Math.max(atU, atV) > this.maxDegree) {
      const cause = `gives vertex ${atU > atV ? edge.u : edge.v} more edges than the limit of ${this.maxDegree}`;
      throw new DegreeError(`edge ${edgeName(edge)} ${cause}`, this.edgeCount);
    }
    this.largestDegree = Math.max(this.largestDegree, atU, atV);
    if (!isWithin(needs, this.narrowest)) this.narrowest = needs;
    const [u, v] = [knownU ?? this.addVertex(edge.u, keyU), knownV ?? this.addVertex(edge.v, keyV)];
    this.degrees[u] = atU;
    this.degrees[v] = atV;
    this.leader[this.componentOf(v)] = this.componentOf(u);
    if (knownU === undefined) this.first.push(v);
    if (knownV === undefined) this.first.push(u);
    if (knownU !== undefined && knownV !== undefined) this.pairs.add(pairKey(u, v));
    this.edgeCount++;
    return [u, v];
  }

  /** One vertex that stands for all those connected to this one. */
  componentOf(vertex: number): number {
    const { leader } = this;
    while (leader[vertex] !== vertex) vertex = leader[vertex] = leader[leader[vertex]];
    return vertex;
  }

  private find(key: VertexName): number | undefined {
    const isOwnNumber = typeof key === 'number' && key in this.names && keyOf(this.names[key]) === key;
    return isOwnNumber ? key : this.numbers.get(key);
  }

  private addVertex(name: VertexName, key: VertexName): number {
    const number = this.names.push(name) - 1;
    if (key !== number) this.numbers.set(key, number);
    this.leader.push(number);
    return number;
  }
}

function keyOf(name: VertexName): VertexName {
  if (typeof name !== 'string') return name;
  const number = Number(name);
  return Number.isFinite(number) && String(number) === name ? number : name;
}

function pairKey(a: number, b: number): number {
  return a < b ? a * 2 ** 26 + b : b * 2 ** 26 + a;
}

/** The graph of these edges, in this order. */
export function shapeOf(arrivals: readonly Pick<Arrival, 'u' | 'v'>[]): Shape {
  const shape = new Shape('general');
  for (const arrival of arrivals) shape.add(arrival);
  return shape;
}

/** The narrowest class in which the edges can arrive in this order. */
export function narrowestClass(arrivals: readonly Pick<Arrival, 'u' | 'v'>[]): GraphClass {
  return shapeOf(arrivals).narrowest;
}

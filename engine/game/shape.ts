import { InputError } from '../errors.js';
import { classOf, type EdgeKind, type GraphClass, narrowestWith } from './graph-class.js';
import { type Arrival, edgeName, type VertexName } from './instance.js';

/** An edge that the graph class does not allow. `index` counts arrivals from 0. */
export class ShapeError extends InputError {
  constructor(
    message: string,
    readonly index: number,
    /** The class to advise, which would take the edge. Absent for a loop or a repeated edge. */
    readonly needs?: GraphClass,
  ) {
    super(message);
  }
}

/** An edge past the limit on degrees. */
export class DegreeError extends ShapeError {}

/** Why a class that does not allow a kind of edge refuses it. */
const CAUSES: Record<EdgeKind, string> = {
  leaf: 'hangs a new leaf',
  separate: 'does not touch the tree so far',
  join: 'joins two trees',
  'even-cycle': 'closes an even cycle',
  'odd-cycle': 'closes an odd cycle',
};

/** All that a shape knows, as plain data. */
export interface ShapeData {
  names: VertexName[];
  narrowest: GraphClass;
  largestDegree: number;
  edgeCount: number;
  degrees: number[];
  /** Holds a name only where it differs from its vertex's number, which spares most large games the map. */
  numbers: Map<VertexName, number>;
  /** At the head of a component, minus its size. The smaller joins the larger, so a look-up is short and writes nothing. */
  leader: number[];
  /** 1 where a vertex and its leader are on opposite sides. */
  crosses: number[];
  /** The edges between two known vertices. Any other edge is the first at one of its ends, and `first` has it. */
  pairs: Set<number>;
  first: number[];
}

/** The bare graph as it grows: numbers the vertices and refuses an edge outside the class. Only `add` writes to `data`. */
export class Shape {
  constructor(
    readonly graph: GraphClass,
    readonly maxDegree: number = Infinity,
    readonly data: ShapeData = {
      names: [],
      narrowest: 'tree',
      largestDegree: 0,
      edgeCount: 0,
      degrees: [],
      numbers: new Map(),
      leader: [],
      crosses: [],
      pairs: new Set(),
      first: [],
    },
  ) {}

  get names(): VertexName[] {
    return this.data.names;
  }

  /** The narrowest class that holds the arrivals so far. */
  get narrowest(): GraphClass {
    return this.data.narrowest;
  }

  /** The most edges at one vertex so far. */
  get largestDegree(): number {
    return this.data.largestDegree;
  }

  numberOf(name: VertexName): number | undefined {
    return this.find(keyOf(name));
  }

  /** Adds an edge and returns the numbers of its ends, as listed. */
  add(edge: { u: VertexName; v: VertexName }): [number, number] {
    const { data } = this;
    const refuse = (cause: string, needs?: GraphClass): never => {
      throw new ShapeError(`edge ${edgeName(edge)} ${cause}`, data.edgeCount, needs);
    };
    const keyU = keyOf(edge.u);
    const keyV = keyOf(edge.v);
    if (keyU === keyV) refuse('is a loop');
    const knownU = this.find(keyU);
    const knownV = this.find(keyV);
    const kind = this.kindOf(knownU, knownV) ?? refuse('has already arrived');
    const allowed = classOf(this.graph);
    if (!allowed.allows(kind)) {
      const cause = kind.endsWith('cycle') && !allowed.hasCycles ? 'closes a cycle' : CAUSES[kind];
      refuse(cause, classOf(narrowestWith([this.graph], [kind])).inferredAs);
    }
    const atU = knownU === undefined ? 1 : data.degrees[knownU] + 1;
    const atV = knownV === undefined ? 1 : data.degrees[knownV] + 1;
    if (Math.max(atU, atV) > this.maxDegree) {
      const cause = `gives vertex ${atU > atV ? edge.u : edge.v} more edges than the limit of ${this.maxDegree}`;
      throw new DegreeError(`edge ${edgeName(edge)} ${cause}`, data.edgeCount);
    }
    data.largestDegree = Math.max(data.largestDegree, atU, atV);
    if (!classOf(data.narrowest).allows(kind)) data.narrowest = narrowestWith([data.narrowest], [kind]);
    const u = knownU ?? this.addVertex(edge.u, keyU);
    const v = knownV ?? this.addVertex(edge.v, keyV);
    data.degrees[u] = atU;
    data.degrees[v] = atV;
    this.connect(u, v);
    if (knownU === undefined) data.first.push(v);
    if (knownV === undefined) data.first.push(u);
    if (knownU !== undefined && knownV !== undefined) data.pairs.add(pairKey(u, v));
    data.edgeCount++;
    return [u, v];
  }

  /** The kind of an edge between two vertices, by number, or new ones. Undefined if it has already arrived. */
  kindOf(u: number | undefined, v: number | undefined): EdgeKind | undefined {
    const { edgeCount, first, pairs } = this.data;
    if (u === undefined || v === undefined) return u === v && edgeCount > 0 ? 'separate' : 'leaf';
    if (first[u] === v || first[v] === u || pairs.has(pairKey(u, v))) return undefined;
    if (this.componentOf(u) !== this.componentOf(v)) return 'join';
    return this.sideOf(u) === this.sideOf(v) ? 'odd-cycle' : 'even-cycle';
  }

  /** The pairs of vertex numbers that may come next. New vertices take the next free numbers. */
  *moves(): Generator<[u: number, v: number]> {
    const allowed = classOf(this.graph);
    const fresh = this.names.length;
    const open = [...this.names.keys()].filter((vertex) => this.data.degrees[vertex] < this.maxDegree);
    for (const u of open) yield [u, fresh];
    if (fresh === 0 || allowed.allows('separate')) yield [fresh, fresh + 1];
    if (allowed.isOneTree) return;
    for (const u of open) {
      for (const v of open) {
        const kind = u !== v && this.kindOf(u, v);
        if (kind && allowed.allows(kind)) yield [u, v];
      }
    }
  }

  /** One vertex that stands for all those connected to this one. */
  componentOf(vertex: number): number {
    const { leader } = this.data;
    while (leader[vertex] >= 0) vertex = leader[vertex];
    return vertex;
  }

  private connect(u: number, v: number): void {
    const { leader, crosses } = this.data;
    const a = this.componentOf(u);
    const b = this.componentOf(v);
    if (a === b) return;
    const larger = leader[a] <= leader[b] ? a : b;
    const smaller = larger === a ? b : a;
    crosses[smaller] = 1 ^ this.sideOf(u) ^ this.sideOf(v);
    leader[larger] += leader[smaller];
    leader[smaller] = larger;
  }

  /** 0 or 1. Once a component has an odd cycle, its sides are those of the edges that closed no cycle. */
  private sideOf(vertex: number): number {
    const { leader, crosses } = this.data;
    let side = 0;
    for (; leader[vertex] >= 0; vertex = leader[vertex]) side ^= crosses[vertex];
    return side;
  }

  private find(key: VertexName): number | undefined {
    const { names, numbers } = this.data;
    // While the map is empty every name is its own number, and a large game is spared a read from far away.
    const isOwnNumber =
      typeof key === 'number' && key in names && (numbers.size === 0 || keyOf(names[key]) === key);
    return isOwnNumber ? key : numbers.get(key);
  }

  private addVertex(name: VertexName, key: VertexName): number {
    const { names, numbers, leader, crosses } = this.data;
    const number = names.push(name) - 1;
    if (key !== number) numbers.set(key, number);
    leader.push(-1);
    crosses.push(0);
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

/** The graph of these edges, in this order. Throws ShapeError for one outside the class. */
export function shapeOf(
  arrivals: readonly Pick<Arrival, 'u' | 'v'>[],
  graph: GraphClass = 'general',
  maxDegree?: number,
): Shape {
  const shape = new Shape(graph, maxDegree);
  for (const arrival of arrivals) shape.add(arrival);
  return shape;
}

/** The narrowest class in which the edges can arrive in this order. */
export function narrowestClass(arrivals: readonly Pick<Arrival, 'u' | 'v'>[]): GraphClass {
  return shapeOf(arrivals).narrowest;
}

import { NONE } from './graph.js';
import { type Line, numberAt, sizeOf } from './line.js';
import { withRoom } from './room.js';

export const ROOT = 0;

const [U, V, WEIGHT, PARENT, DEPTH, FIRST_CHILD, SIBLING, VISITS] = [0, 1, 2, 3, 4, 5, 6, 7];
const FIELDS = 8;

/** The weight of exploration in the upper confidence bound. Rewards lie between 0 and 1. */
const EXPLORATION = 0.7;

/** The search tree. A node is an arrival sequence, and holds its last edge and what playouts through it earned. */
export class SearchTree {
  count = 0;
  /** Children looked at so far. */
  steps = 0;
  private nodes: Int32Array = new Int32Array(FIELDS << 12);
  /** The best reward, not the mean: the adversary has no opponent to spoil a good line. */
  private reward: Float32Array = new Float32Array(1 << 12);

  constructor() {
    this.add(NONE, NONE, NONE, NONE);
  }

  u(node: number): number {
    return this.nodes[node * FIELDS + U];
  }

  v(node: number): number {
    return this.nodes[node * FIELDS + V];
  }

  weight(node: number): number {
    return this.nodes[node * FIELDS + WEIGHT];
  }

  parent(node: number): number {
    return this.nodes[node * FIELDS + PARENT];
  }

  depth(node: number): number {
    return this.nodes[node * FIELDS + DEPTH];
  }

  ancestor(node: number, depth: number): number {
    while (this.depth(node) > depth) node = this.parent(node);
    return node;
  }

  /** The child by this edge, which is added if it is not there. */
  child(parent: number, u: number, v: number, weight: number): number {
    const { nodes } = this;
    for (
      let node = nodes[parent * FIELDS + FIRST_CHILD];
      node !== NONE;
      node = nodes[node * FIELDS + SIBLING]
    ) {
      const at = node * FIELDS;
      this.steps++;
      if (nodes[at + U] === u && nodes[at + V] === v && nodes[at + WEIGHT] === weight) return node;
    }
    return this.add(parent, u, v, weight);
  }

  insert(line: Line): number {
    let node = ROOT;
    for (let at = 0; at < 3 * sizeOf(line); at += 3)
      node = this.child(node, numberAt(line, at), numberAt(line, at + 1), numberAt(line, at + 2));
    return node;
  }

  /** Writes the node's edges into `moves`, and returns how many there are. */
  read(node: number, moves: Int32Array): number {
    for (let above = node, at = 3 * this.depth(node); above !== ROOT; above = this.parent(above)) {
      moves[--at] = this.weight(above);
      moves[--at] = this.v(above);
      moves[--at] = this.u(above);
    }
    this.steps += this.depth(node);
    return this.depth(node);
  }

  /**
   * UCT with progressive widening: the visited child with the highest upper confidence bound, or NONE where the
   * node is due another child. With a `focus`, only the edges at that vertex count.
   */
  select(parent: number, focus: number): number {
    const { nodes, reward } = this;
    let [children, total] = [0, 0];
    const first = nodes[parent * FIELDS + FIRST_CHILD];
    for (let node = first; node !== NONE; node = nodes[node * FIELDS + SIBLING]) {
      this.steps += 2;
      if (!this.isChoice(node, focus)) continue;
      children++;
      total += nodes[node * FIELDS + VISITS];
    }
    if (children === 0 || total < 4) return NONE;
    const spread = EXPLORATION * Math.sqrt(32 - Math.clz32(total));
    let [chosen, highest] = [NONE, -1];
    for (let node = first; node !== NONE; node = nodes[node * FIELDS + SIBLING]) {
      if (!this.isChoice(node, focus)) continue;
      const bound = reward[node] + spread / Math.sqrt(nodes[node * FIELDS + VISITS]);
      if (bound > highest) {
        highest = bound;
        chosen = node;
      }
    }
    return chosen;
  }

  /** Credits a playout to the nodes from `leaf` up to the one at depth `top`. */
  backUp(leaf: number, top: number, reward: number): void {
    for (let node = leaf; node !== NONE && this.depth(node) >= top; node = this.parent(node)) {
      this.nodes[node * FIELDS + VISITS]++;
      if (reward > this.reward[node]) this.reward[node] = reward;
    }
  }

  visits(node: number): number {
    return this.nodes[node * FIELDS + VISITS];
  }

  private isChoice(node: number, focus: number): boolean {
    return this.visits(node) > 0 && (focus === NONE || this.u(node) === focus || this.v(node) === focus);
  }

  private add(parent: number, u: number, v: number, weight: number): number {
    if (this.count === this.reward.length) {
      this.reward = withRoom(this.reward, this.count + 1);
      this.nodes = withRoom(this.nodes, FIELDS * (this.count + 1));
    }
    const { nodes } = this;
    const node = this.count++;
    const at = node * FIELDS;
    nodes[at + U] = u;
    nodes[at + V] = v;
    nodes[at + WEIGHT] = weight;
    nodes[at + PARENT] = parent;
    nodes[at + FIRST_CHILD] = NONE;
    if (parent !== NONE) {
      nodes[at + DEPTH] = this.depth(parent) + 1;
      nodes[at + SIBLING] = nodes[parent * FIELDS + FIRST_CHILD];
      nodes[parent * FIELDS + FIRST_CHILD] = node;
    }
    return node;
  }
}

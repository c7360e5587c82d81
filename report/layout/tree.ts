/**
 * A tidy tree that grows to the right from its first vertex. A small tree has straight edges. In a bushy one each
 * edge bends into its child's row, where its label has a line to itself. A long thin one winds back and forth.
 */
import { type HierarchyPointNode, hierarchy, tree } from 'd3-hierarchy';
import { VERTEX_HEIGHT } from '../view/markup.js';
import { neighboursOf, type Piece, type Sketch } from './piece.js';

interface Subtree {
  vertex: number;
  /** The edge to the parent, or -1. */
  edge: number;
  size: number;
  children: Subtree[];
}

type PlacedSubtree = HierarchyPointNode<Subtree>;

const MOST_STRAIGHT_EDGES = 24;
const MOST_STRAIGHT_CHILDREN = 4;
/** The length of line that stays in sight beside a label, on both sides together. */
const BARE_LINE = 34;
const LEAST_WINDING_WIDTH = 760;

function rooted(piece: Piece): Subtree[] {
  const neighbours = neighboursOf(piece);
  const branches: Subtree[] = [{ vertex: 0, edge: -1, size: 1, children: [] }];
  for (const branch of branches) {
    branch.children = neighbours[branch.vertex]
      .filter(({ edge }) => edge !== branch.edge)
      .map((child) => ({ ...child, size: 1, children: [] }));
    branches.push(...branch.children);
  }
  for (const branch of branches.toReversed()) for (const child of branch.children) branch.size += child.size;
  return branches;
}

function heaviestChild({ children }: Subtree): Subtree | undefined {
  return children.length > 0
    ? children.reduce((most, child) => (child.size >= most.size ? child : most))
    : undefined;
}

/** Puts the heavy child of a spine last and first by turns, or a caterpillar would drift off diagonally. */
function balanceSpine(root: Subtree): void {
  let isLast = true;
  for (let at = root, heavy = heaviestChild(at); heavy; at = heavy, heavy = heaviestChild(at)) {
    if (at.children.length === 1 || heavy.size * 2 <= at.size) continue;
    const others = at.children.filter((child) => child !== heavy);
    at.children = isLast ? [...others, heavy] : [heavy, ...others];
    isLast = !isLast;
  }
}

/** The tree below `root` by depth. As in d3, a node's `x` is its place across the levels. */
function levelsOf(root: Subtree, pitch: number): PlacedSubtree[][] {
  const levels: PlacedSubtree[][] = [];
  const tidy = tree<Subtree>()
    .nodeSize([pitch, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.1));
  for (const node of tidy(hierarchy(root))) {
    levels[node.depth] ??= [];
    levels[node.depth].push(node);
  }
  return levels;
}

interface Column {
  /** Where edges bend, and where the vertices' boxes begin and end. */
  bend: number;
  start: number;
  end: number;
}

function columnsOf(piece: Piece, levels: PlacedSubtree[][], isStraight: boolean): Column[] {
  let previous = 0;
  return levels.map((level, depth) => {
    const widest = (measure: (node: PlacedSubtree) => number): number => Math.max(...level.map(measure));
    let [bend, start] = [previous, previous];
    if (depth > 0) {
      const rise = widest((node) => Math.abs(node.x - (node.parent as PlacedSubtree).x));
      const label = widest((node) => piece.edges[node.data.edge].labelWidth);
      bend += isStraight || rise < 1 ? 0 : 8 + rise * 0.45;
      start = bend + label + BARE_LINE + (isStraight ? 10 + rise * 0.3 : 0);
    }
    previous = start + widest((node) => piece.vertexWidths[node.data.vertex]);
    return { bend, start, end: previous };
  });
}

/** The vertex of the spine after which the tree goes on in a new row: one with nothing beneath it. */
function turningPoint(
  levels: PlacedSubtree[][],
  columns: Column[],
  width: number,
): PlacedSubtree | undefined {
  if (columns[columns.length - 1].end < width * 1.3) return undefined;
  let at: Subtree | undefined = levels[0][0].data;
  for (let depth = 0; at && depth + 2 < levels.length; depth++, at = heaviestChild(at)) {
    const lowest = levels[depth].at(-1) as PlacedSubtree;
    const goesOn = (heaviestChild(at)?.size ?? 0) > 2;
    if (lowest.data === at && goesOn && columns[depth + 1].end > width) return lowest;
  }
  return undefined;
}

export function sketchTree(piece: Piece): Sketch {
  const branches = rooted(piece);
  const isStraight =
    piece.edges.length <= MOST_STRAIGHT_EDGES &&
    branches.every(({ children }) => children.length <= MOST_STRAIGHT_CHILDREN) &&
    piece.vertexWidths.every((width) => width < 2 * VERTEX_HEIGHT);
  const pitch = isStraight ? 64 : piece.dualWidth > 0 ? 48 : 32;
  balanceSpine(branches[0]);

  const sketch: Sketch = { centres: [], routes: [], labels: [] };
  let root: Subtree | undefined = branches[0];
  let turn: { x: number; y: number } | undefined;
  let [top, direction, width] = [0, 1, 0];
  while (root) {
    let levels = levelsOf(root, pitch);
    let columns = columnsOf(piece, levels, isStraight);
    width ||= Math.max(LEAST_WINDING_WIDTH, Math.sqrt(columns[columns.length - 1].end * 170));
    const isThin: boolean = root.size < levels.length * 5;
    const corner: PlacedSubtree | undefined = isThin ? turningPoint(levels, columns, width) : undefined;
    const rest: Subtree | undefined = corner && heaviestChild(corner.data);
    if (corner) {
      corner.data.children = corner.data.children.filter((child) => child !== rest);
      levels = levelsOf(root, pitch);
      columns = columnsOf(piece, levels, isStraight);
    }

    const rows = levels.flat().map((node) => node.x);
    const down = top - Math.min(...rows);
    const origin = (turn?.x ?? 0) - (direction * columns[0].end) / 2;
    const xOf = (along: number): number => origin + direction * along;
    for (const { data, depth, x, parent } of levels.flat()) {
      const { bend, start, end } = columns[depth];
      const y = x + down;
      const centre = { x: xOf(end - piece.vertexWidths[data.vertex] / 2), y };
      sketch.centres[data.vertex] = centre;
      if (!parent) {
        if (turn) sketch.routes[data.edge] = [turn, centre];
        if (turn) sketch.labels[data.edge] = { x: turn.x, y: top - 38 };
        continue;
      }
      const from = { x: xOf(columns[depth - 1].end - VERTEX_HEIGHT / 2), y: parent.x + down };
      const isLevel = Math.abs(from.y - y) < 1;
      sketch.routes[data.edge] = isStraight || isLevel ? [from, centre] : [from, { x: xOf(bend), y }, centre];
      if (!isStraight) sketch.labels[data.edge] = { x: xOf((bend + start) / 2), y };
    }
    turn = corner && sketch.centres[corner.data.vertex];
    top = Math.max(...rows) + down + 76;
    direction = -direction;
    root = rest;
  }
  return sketch;
}

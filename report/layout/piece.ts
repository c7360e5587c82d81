import type { Point, Size } from '../view/story.js';

/** One connected part of a graph, with its own numbers for vertices and edges, and the room that each needs. */
export interface Piece {
  vertexWidths: number[];
  edges: { u: number; v: number; labelWidth: number }[];
  /** The width of the widest dual, or 0 where there are none. */
  dualWidth: number;
}

/** Where the parts of a piece go. */
export interface Sketch {
  centres: Point[];
  routes: Point[][];
  /** The labels that have a place of their own. The others are fitted along their edges. */
  labels: (Point | undefined)[];
}

/** As much of a piece as says which vertices are neighbours. */
export type Links = Pick<Piece, 'vertexWidths'> & { edges: readonly { u: number; v: number }[] };

export function neighboursOf({ vertexWidths, edges }: Links): { vertex: number; edge: number }[][] {
  const neighbours = vertexWidths.map((): { vertex: number; edge: number }[] => []);
  for (const [edge, { u, v }] of edges.entries()) {
    neighbours[u].push({ vertex: v, edge });
    neighbours[v].push({ vertex: u, edge });
  }
  return neighbours;
}

const LEAST_ROW_WIDTH = 760;

/** Sets rectangles in rows, in order. Returns each one's top left corner, and the size of the whole. */
export function packInRows(sizes: readonly Size[], gap: number): Size & { corners: Point[] } {
  const area = sizes.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const rowWidth = Math.max(LEAST_ROW_WIDTH, Math.sqrt(area * 1.6), ...sizes.map(({ width }) => width));
  const whole = { width: 0, height: 0 };
  let next = { x: 0, y: 0 };
  const corners = sizes.map(({ width, height }) => {
    const corner = next.x + width > rowWidth ? { x: 0, y: whole.height + gap } : next;
    whole.width = Math.max(whole.width, corner.x + width);
    whole.height = Math.max(whole.height, corner.y + height);
    next = { x: corner.x + width + gap, y: corner.y };
    return corner;
  });
  return { ...whole, corners };
}

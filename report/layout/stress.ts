/**
 * A graph with cycles, drawn so that distances on the page follow distances in the graph: stress minimisation by
 * stochastic gradient descent (Zheng, Pawar and Goodman, arXiv 1710.04626), then room for each vertex and label.
 */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { BAND_WIDTH, LABEL_HEIGHT, VERTEX_HEIGHT } from '../view/markup.js';
import type { Point } from '../view/story.js';
import { type Links, neighboursOf, type Piece, type Sketch } from './piece.js';

/** Pair updates to spend. Small graphs spend them on fresh starts, since one start can leave a cycle twisted. */
const EFFORT = 12_000_000;
const MOST_STARTS = 8;
const MOST_SIDESTEPPED_EDGES = 200;
/** The page area for a label, as a multiple of its own. */
const LABEL_ROOM = 9;

/** The number of edges between each two vertices, or 0 where no path joins them. */
export function distancesOf(piece: Links): Uint16Array[] {
  const neighbours = neighboursOf(piece);
  return neighbours.map((_, source) => {
    const distances = new Uint16Array(neighbours.length);
    const queue = [source];
    for (const at of queue) {
      for (const { vertex } of neighbours[at]) {
        if (vertex === source || distances[vertex] > 0) continue;
        distances[vertex] = distances[at] + 1;
        queue.push(vertex);
      }
    }
    return distances;
  });
}

function descend(
  distances: Uint16Array[],
  rounds: number,
  random: () => number,
): { points: Point[]; stress: number } {
  const diameter = distances.reduce((most, row) => Math.max(most, ...row), 1);
  const points = distances.map(() => ({ x: random() * diameter, y: random() * diameter }));
  const order = distances.map((_, vertex) => vertex);
  let stress = 0;
  for (let round = 0; round < rounds; round++) {
    const rate = diameter ** 2 * (0.02 / diameter ** 2) ** (round / (rounds - 1));
    for (let last = order.length - 1; last > 0; last--) {
      const other = Math.floor(random() * (last + 1));
      [order[last], order[other]] = [order[other], order[last]];
    }
    stress = 0;
    for (let i = 1; i < order.length; i++) {
      const [a, row] = [points[order[i]], distances[order[i]]];
      for (let j = 0; j < i; j++) {
        const b = points[order[j]];
        const wanted = row[order[j]];
        const dx = a.x - b.x;
        const dy = a.y - b.y;
        const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
        const pull = (Math.min(1, rate / (wanted * wanted)) * (length - wanted)) / (2 * length);
        a.x -= pull * dx;
        a.y -= pull * dy;
        b.x += pull * dx;
        b.y += pull * dy;
        stress += (length / wanted - 1) ** 2;
      }
    }
  }
  return { points, stress };
}

/** Turns the drawing so that its long axis lies across the page. */
function laidFlat(points: readonly Point[]): Point[] {
  const mean = (measure: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + measure(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - cx) * (y - cy)),
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** Pushes vertices apart until each has a clear margin, or the rounds run out. */
function separate(points: Point[], widths: readonly number[], margin: number): void {
  const reach = Math.max(...widths) + margin;
  for (let round = 0, isClear = false; round < 200 && !isClear; round++) {
    isClear = true;
    const order = [...points.keys()].sort((a, b) => points[a].x - points[b].x);
    for (const [rank, first] of order.entries()) {
      const a = points[first];
      for (let next = rank + 1; next < order.length && points[order[next]].x - a.x < reach; next++) {
        const b = points[order[next]];
        const across = (widths[first] + widths[order[next]]) / 2 + margin - Math.abs(b.x - a.x);
        const down = VERTEX_HEIGHT + margin - Math.abs(b.y - a.y);
        if (across <= 0 || down <= 0) continue;
        isClear = false;
        const axis = across < down ? 'x' : 'y';
        const push = (Math.min(across, down) / 2 + 1) * (b[axis] < a[axis] ? -1 : 1);
        a[axis] -= push;
        b[axis] += push;
      }
    }
  }
}

/** Nudges each vertex off the edges that pass it by, which would otherwise seem to end there. */
function sidestep(points: Point[], { vertexWidths, edges }: Piece): void {
  for (const { u, v } of edges) {
    const [a, b] = [points[u], points[v]];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    for (const [vertex, point] of points.entries()) {
      const along = (point.x - a.x) * dx + (point.y - a.y) * dy;
      if (vertex === u || vertex === v || !(along > 0 && along < length)) continue;
      const aside = (point.y - a.y) * dx - (point.x - a.x) * dy;
      const room = (Math.abs(dy) * (vertexWidths[vertex] - VERTEX_HEIGHT) + VERTEX_HEIGHT) / 2 + BAND_WIDTH;
      const push = Math.max(0, room - Math.abs(aside)) * (aside < 0 ? -0.5 : 0.5);
      point.x -= push * dy;
      point.y += push * dx;
    }
  }
}

/** The same drawing at ever larger sizes. */
export function* sketchGeneral(piece: Piece): Generator<Sketch> {
  const { vertexWidths, edges } = piece;
  const generator = xoroshiro128plus(1);
  const distances = distancesOf(piece);
  const affordable = EFFORT / (vertexWidths.length ** 2 / 2);
  const rounds = Math.max(12, Math.min(60, Math.floor(affordable)));
  const starts = Math.max(1, Math.min(MOST_STARTS, Math.floor(affordable / rounds)));
  const tries = Array.from({ length: starts }, () =>
    descend(distances, rounds, () => uniformFloat64(generator)),
  );
  const points = laidFlat(tries.reduce((best, next) => (next.stress < best.stress ? next : best)).points);

  const extent = (axis: 'x' | 'y'): number =>
    Math.max(
      1,
      Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis])),
    );
  const label = edges.reduce((sum, edge) => sum + edge.labelWidth, 0) / edges.length;
  const vertex = vertexWidths.reduce((sum, width) => sum + width, 0) / vertexWidths.length;
  const typicalLength = edges
    .map(({ u, v }) => Math.hypot(points[u].x - points[v].x, points[u].y - points[v].y))
    .sort((a, b) => a - b)[edges.length >> 2];
  const area =
    LABEL_ROOM * (edges.length * label * LABEL_HEIGHT + vertexWidths.length * vertex * VERTEX_HEIGHT);
  const scale = Math.max(
    (label + vertex + 36) / typicalLength,
    Math.sqrt(area / (extent('x') * extent('y'))),
  );
  const isSmall = edges.length <= MOST_SIDESTEPPED_EDGES;
  for (const growth of isSmall ? [1, 1.15, 1.3, 1.5, 1.75, 2, 2.5] : [1, 1.5]) {
    const centres = points.map(({ x, y }) => ({ x: x * scale * growth, y: y * scale * growth }));
    for (let round = isSmall ? 20 : 1; round > 0; round--) {
      if (isSmall) sidestep(centres, piece);
      separate(centres, vertexWidths, 34 * growth);
    }
    yield { centres, routes: edges.map(({ u, v }) => [centres[u], centres[v]]), labels: [] };
  }
}

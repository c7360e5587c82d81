/**
 * A drawing that grows by one edge at a time, with no knowledge of the edges to come. A new vertex takes the clearest
 * place near its neighbour, and the older ones stay where they are, unless there is no room or two of them are joined.
 * Lengths are in units of one edge.
 */
import type { Point } from '../view/story.js';
import { distancesOf } from './stress.js';

export interface Link {
  u: number;
  v: number;
}

const DIRECTIONS = 24;
const REACHES = [1, 1.35];
/** A place with less clearance than this is crowded. */
const ROOM = 0.42;
/** Pair updates to spend on one move. */
const EFFORT = 250_000;
const MOST_SWEEPS = 60;

const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);
const apart = (a: Point, b: Point): number => length(a.x - b.x, a.y - b.y);

function fromSegment(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy)));
  return length(a.x + along * dx - point.x, a.y + along * dy - point.y);
}

function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  const side = (p: Point, q: Point, r: Point): number =>
    (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** How far a line from `from` to `to`, and its far end, stay from all else. */
function clearance(points: readonly Point[], links: readonly Link[], from: Point, to: Point): number {
  let least = Infinity;
  for (const point of points) {
    if (point !== from && point !== to) least = Math.min(least, fromSegment(point, from, to));
  }
  for (const { u, v } of links) {
    const [a, b] = [points[u], points[v]];
    if (crosses(from, to, a, b)) return 0;
    if (a !== to && b !== to) least = Math.min(least, fromSegment(to, a, b));
  }
  return least;
}

/** Of equally clear places, one that lies outward and to the side is best: it leaves room, and screens are wide. */
function leafPlace(points: readonly Point[], links: readonly Link[], from: Point): [Point, isClear: boolean] {
  const near = links.filter(({ u, v }) => fromSegment(from, points[u], points[v]) < 2.5);
  const around = points.filter((point) => apart(point, from) < 3);
  let best = { place: from, room: 0, merit: -Infinity };
  for (const reach of REACHES) {
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const angle = (2 * Math.PI * turn) / DIRECTIONS;
      const place = { x: from.x + reach * Math.cos(angle), y: from.y + reach * Math.sin(angle) };
      const room = Math.min(1, clearance(points, near, from, place));
      const crowd = around.reduce((sum, point) => sum + 1 / (0.1 + apart(point, place) ** 2), 0);
      const merit = room - 0.2 * crowd - reach + 0.01 * Math.abs(Math.cos(angle));
      if (merit > best.merit + 1e-9) best = { place, room, merit };
    }
  }
  return [best.place, best.room >= ROOM];
}

/** The free pair of places that is nearest to the first edge. */
function pairPlace(points: readonly Point[], links: readonly Link[]): Point[] {
  const [origin] = points;
  for (let ring = 1; ; ring++) {
    for (let turn = 0; turn < 8 * ring; turn++) {
      const angle = Math.PI * (0.5 + turn / (4 * ring));
      const a = { x: origin.x + 1.7 * ring * Math.cos(angle), y: origin.y + ring * Math.sin(angle) };
      const b = { x: a.x + 1, y: a.y };
      if (clearance(points, links, a, b) > 0.8 && clearance(points, links, b, a) > 0.8) return [a, b];
    }
  }
}

/** Stress majorisation, from the drawing as it is. Vertices of different components only keep their distance. */
function relaxed(start: readonly Point[], links: readonly Link[], effort: number): Point[] {
  const distances = distancesOf({ vertexWidths: start.map(() => 0), edges: links });
  // A nudge lets a cycle that was closed along a straight line open up.
  const xs = Float64Array.from(start, ({ x }, vertex) => x + 0.01 * Math.cos(vertex ** 2));
  const ys = Float64Array.from(start, ({ y }, vertex) => y + 0.01 * Math.sin(vertex ** 2));
  for (let sweep = Math.min(MOST_SWEEPS, Math.ceil(effort / start.length ** 2)); sweep > 0; sweep--) {
    for (let a = xs.length - 1; a >= 0; a--) {
      let [x, y, total] = [0, 0, 0];
      for (let b = 0; b < xs.length; b++) {
        const dx = xs[a] - xs[b];
        const dy = ys[a] - ys[b];
        const now = length(dx, dy) || 1e-9;
        const hops = distances[a][b];
        if (a === b || (hops === 0 && now > 0.9)) continue;
        const isClose = now < 0.55;
        const wanted = isClose ? 0.7 : hops || 0.9;
        const weight = isClose ? 4 : 1 / (wanted * wanted);
        x += weight * (xs[b] + (wanted * dx) / now);
        y += weight * (ys[b] + (wanted * dy) / now);
        total += weight;
      }
      [xs[a], ys[a]] = [x / total, y / total];
    }
  }
  return start.map((_, vertex) => ({ x: xs[vertex], y: ys[vertex] }));
}

/** The places after the last of `links` has arrived. With `isPassing`, nobody will look long at this drawing. */
export function grown(before: readonly Point[], links: readonly Link[], isPassing = false): Point[] {
  const older = links.slice(0, -1);
  const { u, v } = links[older.length];
  const [from, to] = [before[Math.min(u, v)], before[Math.max(u, v)]];
  if (!from) return [...before, ...pairPlace(before, older)];
  const [leaf, isClear] = to
    ? [undefined, Math.abs(apart(from, to) - 1.2) < 0.4 && clearance(before, older, from, to) >= ROOM]
    : leafPlace(before, older, from);
  const points = leaf ? [...before, leaf] : [...before];
  return isClear ? points : relaxed(points, links, isPassing ? EFFORT / 4 : EFFORT);
}

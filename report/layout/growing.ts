/**
 * A drawing that grows by one edge at a time, with no knowledge of the edges to come. A new vertex takes the clearest
 * place near its neighbour, and of two components that are joined, the smaller moves over to the other. All else stays
 * where it is, unless there is no room. Lengths are in units of one edge.
 */
import type { Point } from '../view/story.js';
import { distancesOf } from './stress.js';

export interface LayoutLink {
  u: number;
  v: number;
}

type Placement = [points: Point[], isClear: boolean];

const DIRECTIONS = 24;
const REACHES = [1, 1.35];
/** A place with less clearance than this is crowded. */
const ROOM = 0.42;
/** Pair updates to spend on one move. */
const EFFORT = 150_000;
const MOST_SWEEPS = 60;
const TURNS = 12;
/** In a larger drawing than this, only a few vertices make room at a time. */
const MOST_STIRRED = 60;
const FEW = 12;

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
function clearance(points: readonly Point[], links: readonly LayoutLink[], from: Point, to: Point): number {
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

const hopsIn = (points: readonly Point[], edges: readonly LayoutLink[]): Uint16Array[] =>
  distancesOf({ vertexWidths: points.map(() => 0), edges });

/** Of equally clear places, one that lies apart and level with the rest is best, since screens are wide. */
function leafPlace(
  points: readonly Point[],
  links: readonly LayoutLink[],
  from: Point,
): [Point, isClear: boolean] {
  const near = links.filter(({ u, v }) => fromSegment(from, points[u], points[v]) < 2.5);
  const around = points.filter((point) => apart(point, from) < 3);
  const level = points.reduce((sum, { y }) => sum + y, 0) / points.length;
  let best = { place: from, room: 0, merit: -Infinity };
  for (const reach of REACHES) {
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const angle = (2 * Math.PI * turn) / DIRECTIONS;
      const place = { x: from.x + reach * Math.cos(angle), y: from.y + reach * Math.sin(angle) };
      const room = Math.min(1, clearance(points, near, from, place));
      const crowd = around.reduce((sum, point) => sum + 1 / (0.1 + apart(point, place) ** 2), 0);
      const merit = room - 0.2 * crowd - reach - 0.12 * Math.abs(place.y - level);
      if (merit > best.merit + 1e-9) best = { place, room, merit };
    }
  }
  return [best.place, best.room >= ROOM];
}

/** The free pair of places that is nearest to the first edge. */
function pairPlace(points: readonly Point[], links: readonly LayoutLink[]): Point[] {
  const [origin] = points;
  for (let ring = 1; ; ring += 0.5) {
    for (let turn = 0; turn < 8 * ring; turn++) {
      const angle = Math.PI * (0.5 + turn / (4 * ring));
      const a = { x: origin.x + 2.4 * ring * Math.cos(angle), y: origin.y + ring * Math.sin(angle) };
      const b = { x: a.x + 1, y: a.y };
      if (clearance(points, links, a, b) > 0.8 && clearance(points, links, b, a) > 0.8) return [a, b];
    }
  }
}

/** Carries the component of `guest`, turned to where it has most room, to the place of a leaf at `host`. */
function docked(
  points: readonly Point[],
  links: readonly LayoutLink[],
  host: number,
  guest: number,
  moves: boolean[],
): Placement {
  // Far out of sight, the moving vertices are in nobody's way.
  const staying = points.map((point, vertex) => (moves[vertex] ? { x: 1e3, y: points[host].y } : point));
  const fixed = links.filter(({ u }) => !moves[u]);
  const moving = links.filter(({ u }) => moves[u]);
  const [place, isClear] = leafPlace(staying, fixed, points[host]);
  let best = { points: staying, room: -1 };
  for (let turn = 0; turn < TURNS; turn++) {
    const angle = ((turn % 2 ? 1 : -1) * Math.ceil(turn / 2) * 2 * Math.PI) / TURNS;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const turned = points.map((point, vertex) => {
      const [x, y] = [point.x - points[guest].x, point.y - points[guest].y];
      return moves[vertex] ? { x: place.x + x * cos - y * sin, y: place.y + x * sin + y * cos } : point;
    });
    let room = 0.8;
    for (const { u, v } of moving) {
      const [near, far] = v === guest ? [turned[v], turned[u]] : [turned[u], turned[v]];
      if (room > best.room) room = Math.min(room, clearance(staying, fixed, near, far));
    }
    if (room > best.room) best = { points: turned, room };
  }
  return [best.points, isClear && best.room >= ROOM];
}

function joined(points: readonly Point[], links: readonly LayoutLink[], { u, v }: LayoutLink): Placement {
  const [from, to] = [points[u], points[v]];
  if (Math.abs(apart(from, to) - 1.2) < 0.4 && clearance(points, links, from, to) >= ROOM)
    return [[...points], true];
  const hops = hopsIn(points, links);
  if (hops[u][v] > 0) return [[...points], false];
  const [atU, atV] = [u, v].map((end) => points.map((_, vertex) => vertex === end || hops[end][vertex] > 0));
  return atU.filter(Boolean).length < atV.filter(Boolean).length
    ? docked(points, links, v, u, atU)
    : docked(points, links, u, v, atV);
}

/** Stress majorisation, from the drawing as it is. Vertices of different components only keep their distance. */
function relaxed(start: readonly Point[], links: readonly LayoutLink[], effort: number): Point[] {
  const distances = hopsIn(start, links);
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

/** Takes only the longest of the steps from `start` to `goal`. */
function partWay(start: readonly Point[], goal: readonly Point[]): Point[] {
  const steps = start.map((point, vertex) => apart(point, goal[vertex]));
  const least = Math.max(0.1, steps.toSorted((a, b) => b - a)[FEW]);
  return start.map((point, vertex) => (steps[vertex] > least ? goal[vertex] : point));
}

/** The places after the last of `links` has arrived. With `isPassing`, nobody will look long at this drawing. */
export function grown(before: readonly Point[], links: readonly LayoutLink[], isPassing = false): Point[] {
  const older = links.slice(0, -1);
  const { u, v } = links[older.length];
  const [from, to] = [before[Math.min(u, v)], before[Math.max(u, v)]];
  if (!from) return [...before, ...pairPlace(before, older)];
  const leaf = to ? undefined : leafPlace(before, older, from);
  const [points, isClear] = leaf ? [[...before, leaf[0]], leaf[1]] : joined(before, older, { u, v });
  if (isClear) return points;
  const goal = relaxed(points, links, isPassing ? EFFORT / 4 : EFFORT);
  return isPassing || points.length <= MOST_STIRRED ? goal : partWay(points, goal);
}

/** Finds each label the clearest place along its edge, and each dual one beside its vertex. */
import { BAND_WIDTH, LABEL_HEIGHT, VERTEX_HEIGHT } from '../view/markup.js';
import type { Box, Point } from '../view/story.js';
import type { Piece, Sketch } from './piece.js';

const CELL = 96;
const PLACES_ALONG = Array.from(
  { length: 25 },
  (_, rank) => 0.5 + (rank % 2 ? 1 : -1) * 0.03 * Math.ceil(rank / 2),
);
/** What it costs to cover another edge's line, in square pixels of covered text. */
const COVERED_LINE = 12;
/** Past this many edges, only text is kept clear. */
const MOST_LINES = 400;
const MOST_UNOBSTRUCTED_EDGES = 60;

/** The boxes placed so far, filed by the cells of a grid. */
class Taken {
  private readonly cells = new Map<string, Box[]>();

  add(box: Box): void {
    for (const key of this.keysOf(box)) this.cells.set(key, [...(this.cells.get(key) ?? []), box]);
  }

  overlap(box: Box): number {
    let area = 0;
    for (const other of new Set(this.keysOf(box).flatMap((key) => this.cells.get(key) ?? []))) {
      const across = (box.width + other.width) / 2 + 2 - Math.abs(box.x - other.x);
      const down = (box.height + other.height) / 2 + 1 - Math.abs(box.y - other.y);
      if (across > 0 && down > 0) area += 100 + across * down;
    }
    return area;
  }

  private keysOf({ x, y, width, height }: Box): string[] {
    const keys: string[] = [];
    for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2 + 2; column++) {
      for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2 + 2; row++)
        keys.push(`${column},${row}`);
    }
    return keys;
  }
}

function crosses(box: Box, a: Point, b: Point): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  return (
    Math.abs(a.x + b.x - 2 * box.x) < Math.abs(dx) + box.width &&
    Math.abs(a.y + b.y - 2 * box.y) < Math.abs(dy) + box.height &&
    2 * Math.abs(dx * (box.y - a.y) - dy * (box.x - a.x)) <
      Math.abs(dx) * box.height + Math.abs(dy) * box.width
  );
}

function runsThrough(route: readonly Point[], box: Box): boolean {
  return route.some((point, at) => at > 0 && crosses(box, route[at - 1], point));
}

export interface Fitted {
  vertices: Box[];
  labels: Box[];
  duals: Box[];
  /** No text covers other text and, in a small graph, no edge runs behind a vertex that is not its own. */
  isClear: boolean;
}

export function fitLabels(piece: Piece, { centres, routes, labels: fixed }: Sketch): Fitted {
  const taken = new Taken();
  const lines = routes.length <= MOST_LINES ? routes : [];
  let isClear = true;
  const clearest = (places: Box[], own?: Point[]): Box => {
    let [best, least] = [places[0], Infinity];
    for (const [rank, place] of places.entries()) {
      let cost = rank + taken.overlap(place);
      const padded = { ...place, height: place.height + BAND_WIDTH / 2 };
      for (const route of lines) {
        if (route !== own && runsThrough(route, padded)) cost += COVERED_LINE;
      }
      if (cost < least) [best, least] = [place, cost];
      if (least <= rank + 1) break;
    }
    isClear &&= taken.overlap(best) === 0;
    taken.add(best);
    return best;
  };

  const vertices = centres.map((centre, vertex) => ({
    ...centre,
    width: piece.vertexWidths[vertex],
    height: VERTEX_HEIGHT,
  }));
  for (const box of vertices) taken.add(box);
  isClear =
    routes.length > MOST_UNOBSTRUCTED_EDGES ||
    piece.edges.every(({ u, v }, edge) =>
      vertices.every((box, vertex) => vertex === u || vertex === v || !runsThrough(routes[edge], box)),
    );

  // A short edge has the fewest places to choose from, so it chooses first.
  const lengthOf = ([a, b]: Point[]): number => Math.hypot(a.x - b.x, a.y - b.y);
  const labels: Box[] = [];
  for (const [edge, route] of [...routes.entries()].sort(([, a], [, b]) => lengthOf(a) - lengthOf(b))) {
    const [a, b] = route;
    const given = fixed[edge];
    const points = given
      ? [given]
      : PLACES_ALONG.map((t) => ({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }));
    const size = { width: piece.edges[edge].labelWidth, height: LABEL_HEIGHT };
    labels[edge] = clearest(
      points.map((point) => ({ ...point, ...size })),
      route,
    );
  }

  const duals = (piece.dualWidth > 0 ? vertices : []).map(({ x, y, width }) => {
    const [side, rise] = [(width + piece.dualWidth) / 2 + 3, VERTEX_HEIGHT / 2 + 9];
    const offsets = [
      [0, rise],
      [0, -rise],
      ...[0, rise, -rise].flatMap((dy) => [
        [side, dy],
        [-side, dy],
      ]),
    ];
    return clearest(
      offsets.map(([dx, dy]) => ({ x: x + dx, y: y + dy, width: piece.dualWidth, height: 14 })),
    );
  });
  return { vertices, labels, duals, isClear };
}

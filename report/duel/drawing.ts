/** The report's drawing of a graph, with each vertex's load and state beside it and a button over it. */
import { fitLabels } from '../layout/fit-labels.js';
import { labelWidth, lastFrame } from '../view/frame.js';
import { centredText, graphElements } from '../view/graph-svg.js';
import { COLOURS, escapeMarkup, tag, textWidth } from '../view/markup.js';
import type { Layout, Point } from '../view/story.js';
import type { Standing } from './setup.js';

/** Past this many edges, labels take fixed places, since fitting them would slow a move down. */
const MOST_FITTED_EDGES = 60;
const LONGEST_STATE = 12;
const RING = 15;

function noteOf({ load, state = '' }: Standing['vertices'][number]): string {
  const characters = [...state];
  const brief = characters.length > LONGEST_STATE ? `${characters.slice(0, LONGEST_STATE).join('')}…` : state;
  return brief ? `${load.text} · ${brief}` : load.text;
}

/** The notes take the places that a report gives to duals. */
function layoutOf({ story, vertices }: Standing, centres: Point[]): Layout & { notes: Point[] } {
  const routes = story.edges.map(({ u, v }) => [centres[u], centres[v]]);
  const boxes = centres.map((centre, vertex) => ({ ...centre, width: vertex < 100 ? 26 : 28, height: 26 }));
  const frame = { width: 0, height: 0, routes, vertices: boxes };
  if (routes.length > MOST_FITTED_EDGES) {
    const labels = routes.map(([a, b]) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }));
    return { ...frame, labels, notes: centres.map(({ x, y }) => ({ x, y: y + RING + 11 })) };
  }
  const widths = lastFrame(story).edges.map(labelWidth);
  const piece = {
    vertexWidths: centres.map(() => 2 * RING + 4),
    edges: story.edges.map(({ u, v }, index) => ({ u, v, labelWidth: widths[index] })),
    dualWidth: Math.max(...vertices.map((vertex) => textWidth(noteOf(vertex)))),
  };
  const { labels, duals } = fitLabels(piece, { centres, routes, labels: [] });
  const notes = duals.map(({ x, y }, vertex) => ({ x, y: y + 5 * Math.sign(y - centres[vertex].y) }));
  return { ...frame, labels, notes };
}

/** The elements of each layer, under its id. */
export function boardLayers(standing: Standing, centres: Point[]): Record<string, string[]> {
  const { story, vertices } = standing;
  const layout = layoutOf(standing, centres);
  const buttons = vertices.map((vertex, number) => {
    const { load, state } = vertex;
    const circle = { cx: centres[number].x, cy: centres[number].y };
    const ring = {
      ...circle,
      class: 'ring',
      r: RING,
      pathLength: 100,
      'stroke-dasharray': `${100 * load.height} 100`,
    };
    const label = `vertex ${number}, load ${load.text}${state ? `, state ${state}` : ''}`;
    return tag(
      'g',
      { 'data-vertex': number, role: 'button', tabindex: -1, 'aria-label': label },
      tag('circle', { ...circle, class: 'target', r: RING + 9 }) +
        (load.height > 0 ? tag('circle', ring) : ''),
    );
  });
  const notes = vertices.map((vertex, number) =>
    centredText(layout.notes[number], escapeMarkup(noteOf(vertex))),
  );
  if (story.edges.length > 0)
    return { picture: graphElements({ story, layout }, story.edges.length, true), loads: notes, buttons };
  const [first] = centres;
  const picture = [
    tag('circle', { cx: first.x, cy: first.y, r: 13, fill: COLOURS.paper, stroke: COLOURS.ink }),
    centredText(first, '0'),
    centredText({ ...first, y: first.y + 42 }, 'Click or tap this vertex to begin', { fill: COLOURS.accent }),
  ];
  return { picture, loads: [], buttons };
}

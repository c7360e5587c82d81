/** A graph as SVG, with attributes and no style sheet, so that editors and converters read it as browsers do. */
import { dualText, type EdgeFrame, frameAt, labelWidth, strokeWidth } from './frame.js';
import {
  BAND_WIDTH,
  COLOURS,
  escapeMarkup,
  FONT,
  FONT_SIZE,
  LABEL_HEIGHT,
  rounded,
  tag,
  textWidth,
} from './markup.js';
import type { Box, Panel, Point } from './story.js';

export const TEXT_STYLE = { 'font-family': FONT, 'font-size': FONT_SIZE, fill: COLOURS.ink };

type Attributes = Parameters<typeof tag>[1];

export function polyline(route: readonly Point[], attributes: Attributes): string {
  const points = route.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' ');
  return tag('polyline', { points, fill: 'none', 'stroke-linejoin': 'round', ...attributes });
}

function rectangle({ x, y, width, height }: Box, attributes: Attributes): string {
  return tag('rect', { x: x - width / 2, y: y - height / 2, width, height, ...attributes });
}

export function centredText({ x, y }: Point, markup: string, attributes: Attributes = {}): string {
  return tag('text', { x, y: y + 0.35 * FONT_SIZE, 'text-anchor': 'middle', ...attributes }, markup);
}

export function bandSvg(route: readonly Point[]): string {
  return polyline(route, { stroke: COLOURS.band, 'stroke-width': BAND_WIDTH });
}

export function lineSvg(route: readonly Point[], edge: Pick<EdgeFrame, 'share' | 'isIllegal'>): string {
  return polyline(route, {
    stroke: edge.isIllegal ? COLOURS.alarm : COLOURS.ink,
    'stroke-width': strokeWidth(edge),
    'stroke-dasharray': edge.isIllegal ? '8 4' : edge.share === 0 ? '2 3' : undefined,
  });
}

/** With `isLive`, the new edge's label is solid and a label just lowered has a dashed frame. */
export function labelSvg(at: Point, edge: EdgeFrame, isLive: boolean): string {
  const solid = edge.isIllegal ? COLOURS.alarm : isLive && edge.isNew ? COLOURS.accent : undefined;
  const frame =
    isLive && edge.isLowered ? { stroke: COLOURS.alarm, 'stroke-width': 2, 'stroke-dasharray': '4 2' } : {};
  const box = { ...at, width: labelWidth(edge), height: LABEL_HEIGHT };
  const words = tag('tspan', { 'font-weight': 'bold' }, edge.number) + escapeMarkup(edge.detail);
  const states = [
    'label',
    edge.isOptimal && 'optimal',
    edge.isIllegal && 'illegal',
    isLive && edge.isNew && 'new',
    isLive && edge.isLowered && 'lowered',
  ];
  return tag(
    'g',
    { class: states.filter(Boolean).join(' ') },
    rectangle(box, { rx: 4, fill: solid ?? (edge.isOptimal ? COLOURS.band : COLOURS.paper), ...frame }) +
      centredText(at, words, { fill: solid && COLOURS.paper }),
  );
}

function vertexSvg(box: Box, name: string): string {
  const outline = rectangle(box, { rx: box.height / 2, fill: COLOURS.paper, stroke: COLOURS.ink });
  return tag(
    'g',
    { class: 'vertex' },
    outline + centredText(box, escapeMarkup(name), { 'xml:space': 'preserve' }),
  );
}

function dualSvg(at: Point, dual: string): string {
  const text = dualText('y', dual);
  const backing = rectangle({ ...at, width: textWidth(text), height: 14 }, { rx: 3, fill: COLOURS.paper });
  const words = centredText(at, escapeMarkup(text), { 'font-style': 'italic', fill: COLOURS.accent });
  return tag('g', { class: 'dual' }, backing + words);
}

/** The elements of the graph after `count` arrivals, from the bottom up, with the later edges as faint lines. */
export function graphElements({ story, layout }: Panel, count: number, isLive: boolean): string[] {
  const { edges, duals } = frameAt(story, count);
  const { routes, labels, vertices } = layout;
  const present = new Set(story.edges.slice(0, count).flatMap(({ u, v }) => [u, v]));
  // Where labels overlap, those that say most lie on top.
  const rank = (edge: EdgeFrame): number =>
    edge.isNew ? 4 : edge.isLowered ? 3 : edge.isOptimal ? 2 : edge.share ? 1 : 0;
  const stacked = [...edges.entries()].sort(([, a], [, b]) => rank(a) - rank(b));
  const parts = [
    ...routes.slice(count).map((route) => polyline(route, { stroke: COLOURS.faint })),
    ...vertices.map(({ x, y }, vertex) =>
      present.has(vertex) ? '' : tag('circle', { cx: x, cy: y, r: 3, fill: COLOURS.faint }),
    ),
    ...edges.map((edge, index) => (edge.isOptimal ? bandSvg(routes[index]) : '')),
    ...edges.map((edge, index) => lineSvg(routes[index], edge)),
    ...stacked.map(([index, edge]) => labelSvg(labels[index], edge, isLive)),
    ...[...present].map((vertex) => vertexSvg(vertices[vertex], story.names[vertex])),
    ...[...duals].map(([vertex, dual]) =>
      layout.duals && dual !== '0' ? dualSvg(layout.duals[vertex], dual) : '',
    ),
  ];
  return parts.filter(Boolean);
}

export function graphSvg(panel: Panel, count: number, isLive: boolean): string {
  return tag('g', TEXT_STYLE, graphElements(panel, count, isLive).join('\n'));
}

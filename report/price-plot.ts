/** The price of a priced rule against the load, as SVG and as TikZ. */
import type { Priced } from '../engine/price/price.js';
import { Fraction, toDouble } from '../engine/rational.js';
import { polyline, TEXT_STYLE } from './view/graph-svg.js';
import { COLOURS, escapeMarkup, tag, textWidth } from './view/markup.js';
import type { Point, PricePlot, Size } from './view/story.js';

type Label = PricePlot['labels'][number];

const PRICE_AREA = { width: 340, height: 214 };
const BOX = { left: 48, right: 326, top: 22, bottom: 176 };
const CURVE_COLOURS = [COLOURS.accent, COLOURS.alarm, COLOURS.ink, '#2e7d32', '#8e44ad', '#b26a00'];
const LINE_HEIGHT = 14;

const asDouble = (fraction: string): number => toDouble(new Fraction(fraction));
const brief = (fraction: string): string =>
  fraction.length <= 5 ? fraction : String(Number(asDouble(fraction).toFixed(3)));

/** The values to label along an axis: the two ends, and each other one whose text finds room. */
function ticks(
  values: readonly string[],
  place: (value: string) => number,
  size: (text: string) => number,
): string[] {
  const sorted = values.toSorted((a, b) => asDouble(a) - asDouble(b));
  const kept: string[] = [];
  for (const value of ['0', ...sorted.slice(-1), ...sorted]) {
    const isClear = (other: string): boolean =>
      Math.abs(place(value) - place(other)) > (size(brief(value)) + size(brief(other))) / 2;
    if (kept.every(isClear)) kept.push(value);
  }
  return kept;
}

export function pricePlotOf({ price, maxDegree }: Priced): PricePlot {
  // Of a list by degree, the first function is read at load 0 alone, and that of a full vertex never.
  const shown = price.length > 1 ? price.slice(1, Math.min(maxDegree ?? 2, CURVE_COLOURS.length + 1)) : price;
  const corners = shown.flat();
  const highest = corners.reduce((most, [, value]) => Math.max(most, asDouble(value)), 0) || 1;
  const xOf = (load: string): number => BOX.left + (BOX.right - BOX.left) * asDouble(load);
  const yOf = (value: string): number => BOX.bottom - ((BOX.bottom - BOX.top) * asDouble(value)) / highest;
  const across = ticks(['1', ...corners.map(([load]) => load)], xOf, textWidth).map((load) => ({
    text: brief(load),
    x: xOf(load),
  }));
  const up = ticks(
    corners.map(([, value]) => value),
    yOf,
    () => LINE_HEIGHT,
  ).map((value) => ({ text: brief(value), y: yOf(value) }));
  const label = (
    x: number,
    y: number,
    text: string,
    anchor: Label['anchor'],
    colour = COLOURS.muted,
  ): Label => ({ x, y, text, anchor, colour });
  return {
    grid: [
      ...across.map(({ x }) => [BOX.top, BOX.bottom].map((y) => ({ x, y }))),
      ...up.map(({ y }) => [BOX.left, BOX.right].map((x) => ({ x, y }))),
    ],
    curves: shown.map((curve, index) => ({
      points: curve.map(([load, value]) => ({ x: xOf(load), y: yOf(value) })),
      colour: CURVE_COLOURS[index],
    })),
    labels: [
      ...across.map(({ x, text }) => label(x, BOX.bottom + 16, text, 'middle')),
      ...up.map(({ y, text }) => label(BOX.left - 6, y + 4, text, 'end')),
      label((BOX.left + BOX.right) / 2, BOX.bottom + 33, 'load', 'middle'),
      label(BOX.left, BOX.top - 8, 'price', 'start'),
      ...(price.length > 1 ? shown : []).map((_, index) =>
        label(
          BOX.left + 8,
          BOX.top + LINE_HEIGHT * (index + 1),
          `degree ${index + 1}`,
          'start',
          CURVE_COLOURS[index],
        ),
      ),
    ],
  };
}

/** The content of an SVG element of the size `PRICE_AREA`. */
export function priceSvg({ grid, curves, labels }: PricePlot): string {
  const parts = [
    ...grid.map((line) => polyline(line, { stroke: COLOURS.faint })),
    ...curves.map(({ points, colour }) =>
      polyline(points, { class: 'price', stroke: colour, 'stroke-width': 2 }),
    ),
    ...labels.map(({ x, y, text, anchor, colour }) =>
      tag('text', { x, y, 'text-anchor': anchor, fill: colour }, escapeMarkup(text)),
    ),
  ];
  return tag('g', { 'font-size': 12 }, parts.join(''));
}

export function priceSection(plot: PricePlot | undefined): string {
  if (!plot) return '';
  const description = 'The price of a load';
  const frame = {
    viewBox: `0 0 ${PRICE_AREA.width} ${PRICE_AREA.height}`,
    role: 'img',
    'aria-label': description,
  };
  return `<section id="price"><h2>${description}</h2>${tag('svg', { ...frame, ...TEXT_STYLE }, priceSvg(plot))}</section>`;
}

/** The size of a still picture, with the plot if there is one, and the place of that: below the drawings. */
export function withPrice(drawings: Size, plot: PricePlot | undefined): Size & { place: Point } {
  const { width, height } = plot ? PRICE_AREA : { width: 0, height: 0 };
  return {
    width: Math.max(drawings.width, width),
    height: drawings.height + height,
    place: { x: 0, y: drawings.height },
  };
}

/** Lines of TikZ. `at` writes a point of the plot, and `paint` a colour. */
export function priceTikz(
  { grid, curves, labels }: PricePlot,
  at: (point: Point) => string,
  paint: (hex: string) => string,
): string[] {
  const anchors = { start: 'base west', middle: 'base', end: 'base east' };
  // A line a point, since TeX reads a line into a buffer of fixed size.
  const path = (points: Point[]): string => points.map(at).join('\n  -- ');
  return [
    ...grid.map((line) => `\\draw[draw=${paint(COLOURS.faint)}] ${path(line)};`),
    ...curves.map(({ points, colour }) => `\\draw[thick, draw=${paint(colour)}] ${path(points)};`),
    ...labels.map(
      (label) =>
        `\\node[anchor=${anchors[label.anchor]}, text=${paint(label.colour)}] at ${at(label)} {${label.text}};`,
    ),
  ];
}

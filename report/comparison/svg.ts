import { extent, nice, ticks } from 'd3-array';
import { polyline, TEXT_STYLE } from '../view/graph-svg.js';
import { COLOURS, escapeMarkup, tag, textWidth } from '../view/markup.js';
import type { Point } from '../view/story.js';
import { printable, shownName, wrapped } from '../words.js';
import { type Chart, type Comparison, chartOf, notesOf, titleOf } from './rows.js';

const AREA = { left: 64, right: 584, top: 20, bottom: 320 };
const LINE_HEIGHT = 19;
const MOST_DOTS = 60;
/** Okabe and Ito's colours, which colour-blind readers can tell apart. Dashes tell the lines apart in grey. */
const STROKES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const DASHES = [undefined, '7 3', '2 3', '9 3 2 3', '4 4'];

function text({ x, y }: Point, words: string, more: Record<string, string> = {}): string {
  return tag('text', { x, y, fill: COLOURS.ink, ...more }, escapeMarkup(printable(words)));
}

/** The range that an axis shows, which is never a single point. */
function rangeOf(values: number[], least: number): [number, number] {
  const [low = 0, high = 1] = extent(values);
  return low < high ? [low, high] : [low - least, high + least];
}

function axes({ across, series, labels, bound }: Chart): {
  markup: string[];
  at(x: number, y: number): Point;
} {
  const points = series.flatMap((one) => one.points);
  const xs = labels ? labels.map((_, index) => index + 1) : points.map(([x]) => x);
  const [left, right] = rangeOf(xs, 1);
  const [low, high] = nice(...rangeOf([...points.map(([, y]) => y), ...(bound ? [bound] : [])], 0.05), 6);
  const at = (x: number, y: number): Point => ({
    x: AREA.left + 12 + ((AREA.right - AREA.left - 24) * (x - left)) / (right - left),
    y: AREA.bottom - 8 - ((AREA.bottom - AREA.top - 8) * (y - low)) / (high - low),
  });
  const marks = ticks(left, right, 8).filter((x) => Number.isInteger(x) || !xs.every(Number.isInteger));
  const middle = { 'text-anchor': 'middle' };
  const markup = [
    ...ticks(low, high, 6).flatMap((tick) => {
      const { y } = at(left, tick);
      const line = polyline(
        [
          { x: AREA.left, y },
          { x: AREA.right, y },
        ],
        { stroke: COLOURS.faint },
      );
      return [line, text({ x: AREA.left - 6, y: y + 4 }, String(tick), { 'text-anchor': 'end' })];
    }),
    ...marks.map((x) =>
      text({ x: at(x, low).x, y: AREA.bottom + 14 }, shownName(labels ? (labels[x - 1] ?? '') : x), middle),
    ),
    text({ x: (AREA.left + AREA.right) / 2, y: AREA.bottom + 36 }, across, middle),
    text({ x: -(AREA.top + AREA.bottom) / 2, y: 16 }, 'worst ratio', { ...middle, transform: 'rotate(-90)' }),
  ];
  return { markup, at };
}

/** The plot with its legend and, unless a page says it already, what it covers. */
export function toSvg(comparison: Comparison, withCaption = true): string {
  const chart = chartOf(comparison);
  const { markup, at } = axes(chart);
  const lines = chart.series.map(({ name, points }, index) => ({
    name: shownName(name),
    route: points.map(([x, y]) => at(x, y)),
    style: { stroke: STROKES[index % STROKES.length], 'stroke-dasharray': DASHES[index % DASHES.length] },
    hasDots: points.length <= MOST_DOTS,
  }));
  if (chart.bound) {
    const route = [AREA.left, AREA.right].map((x) => ({ x, y: at(0, chart.bound as number).y }));
    const style = { stroke: COLOURS.muted, 'stroke-dasharray': '12 5' };
    lines.unshift({ name: 'bound, all sizes', route, style, hasDots: false });
  }
  for (const [index, { name, route, style, hasDots }] of lines.entries()) {
    const y = AREA.top + 6 + index * LINE_HEIGHT;
    const swatch = [16, 48].map((x) => ({ x: AREA.right + x, y }));
    markup.push(
      ...[route, swatch].map((points) => polyline(points, { ...style, 'stroke-width': 1.8 })),
      ...(hasDots ? route : []).map(({ x, y }) =>
        tag('circle', { cx: x, cy: y, r: 2.2, fill: style.stroke }),
      ),
      text({ x: AREA.right + 56, y: y + 4 }, name),
    );
  }
  const width = AREA.right + 64 + Math.max(0, ...lines.map(({ name }) => textWidth(name)));
  let height = Math.max(AREA.bottom + 46, AREA.top + lines.length * LINE_HEIGHT);
  const undecided = comparison.rows.filter(({ message }) => message).length;
  const caption = [
    `${titleOf(comparison)}.`,
    ...notesOf({ ...comparison, rows: comparison.rows.map((row) => ({ ...row, best: undefined })) }, ''),
    ...(undecided > 0
      ? [`${undecided} of them are illegal or undecided, and drawn only as far as is exact.`]
      : []),
  ].join(' ');
  for (const line of withCaption ? wrapped(caption, width - 24) : []) {
    height += LINE_HEIGHT;
    markup.push(text({ x: 12, y: height - 10 }, line));
  }
  const content = [
    tag('title', {}, escapeMarkup(titleOf(comparison))),
    tag('rect', { width, height, rx: 8, fill: COLOURS.paper }),
    ...markup,
  ];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${width} ${height}`, width, height };
  return `${tag('svg', { ...frame, role: 'img', ...TEXT_STYLE }, `\n${content.join('\n')}\n`)}\n`;
}

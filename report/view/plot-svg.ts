import { polyline, TEXT_STYLE } from './graph-svg.js';
import { COLOURS, escapeMarkup, tag } from './markup.js';
import type { Level, Point } from './story.js';

export interface Plot {
  description: string;
  across: string;
  /** The values at 1, 2, …, with heights from 0 to 1. */
  levels: Level[];
  claim?: Level;
  /** The value to mark, counted from 1. */
  marked: number;
  /** For values that are no ratios: the label at height 1. The axis then starts at 0. */
  top?: string;
}

const AREA = { width: 340, height: 190, left: 40, right: 326, top: 22, bottom: 152 };
const MOST_DOTS = 60;

function plotText({ x, y }: Point, text: string, anchor: string, fill = COLOURS.muted): string {
  const halo = { stroke: COLOURS.paper, 'stroke-width': 3, 'paint-order': 'stroke' };
  return tag('text', { x, y, 'text-anchor': anchor, fill, ...halo }, escapeMarkup(text));
}

function wholeTicks(last: number): number[] {
  const gap = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((size) => last / size <= 7) ?? Math.ceil(last / 5);
  return Array.from({ length: Math.floor(last / gap) }, (_, index) => (index + 1) * gap);
}

/** Heights in tenths, from one below the least up to 1. */
function tenthTicks(least: number): number[] {
  const lowest = Math.max(0, Math.ceil(least * 10 - 1.6));
  const gap = lowest < 5 ? 2 : 1;
  return Array.from({ length: Math.ceil((10 - lowest) / gap) + 1 }, (_, index) => (10 - index * gap) / 10);
}

export function plotSvg({ description, across, levels, claim, marked, top }: Plot): string {
  const least = levels.reduce((low, { height }) => Math.min(low, height), claim?.height ?? 1);
  const ticks = top === undefined ? tenthTicks(least) : [1, 0];
  const floor = ticks[ticks.length - 1];
  const xOf = (count: number): number =>
    AREA.left + 8 + ((AREA.right - AREA.left - 8) * (count - 1)) / Math.max(1, levels.length - 1);
  const yOf = (height: number): number => AREA.top + ((AREA.bottom - AREA.top) * (1 - height)) / (1 - floor);
  const rule = (height: number): Point[] => [AREA.left, AREA.right].map((x) => ({ x, y: yOf(height) }));
  const points = levels.map(({ height }, index) => ({ x: xOf(index + 1), y: yOf(height) }));
  const parts = [
    ...ticks.map((tick) => polyline(rule(tick), { stroke: COLOURS.faint })),
    ...ticks.map((tick) =>
      tick === 1 && top !== undefined
        ? plotText({ x: AREA.left, y: AREA.top - 6 }, top, 'start')
        : plotText({ x: AREA.left - 6, y: yOf(tick) + 4 }, String(tick), 'end'),
    ),
    ...wholeTicks(levels.length).map((tick) => plotText({ x: xOf(tick), y: 169 }, String(tick), 'middle')),
    plotText({ x: (AREA.left + AREA.right) / 2, y: 186 }, across, 'middle'),
  ];
  if (claim) {
    const dashes = { class: 'claim', stroke: COLOURS.alarm, 'stroke-width': 1.5, 'stroke-dasharray': '6 4' };
    const at = { x: AREA.left + 2, y: yOf(claim.height) + 14 };
    parts.push(
      polyline(rule(claim.height), dashes),
      plotText(at, `claim ${claim.text}`, 'start', COLOURS.alarm),
    );
  }
  parts.push(polyline(points, { class: 'values', stroke: COLOURS.ink, 'stroke-width': 1.5 }));
  if (points.length <= MOST_DOTS) {
    for (const [index, { x, y }] of points.entries()) {
      const tip = tag('title', {}, escapeMarkup(`${index + 1}: ${levels[index].text}`));
      parts.push(tag('circle', { cx: x, cy: y, r: points.length > 30 ? 1.8 : 2.8 }, tip));
    }
  }
  const mark = points[marked - 1];
  if (mark) {
    const anchor = mark.x > AREA.right - 40 ? 'end' : mark.x < AREA.left + 40 ? 'start' : 'middle';
    parts.push(
      tag('circle', {
        cx: mark.x,
        cy: mark.y,
        r: 6,
        fill: 'none',
        stroke: COLOURS.accent,
        'stroke-width': 2.5,
      }),
    );
    if (top === undefined)
      parts.push(plotText({ x: mark.x, y: mark.y - 11 }, levels[marked - 1].text, anchor, COLOURS.accent));
  }
  const frame = { viewBox: `0 0 ${AREA.width} ${AREA.height}`, role: 'img', 'aria-label': description };
  return tag('svg', { ...frame, ...TEXT_STYLE, 'font-size': 12 }, parts.join(''));
}

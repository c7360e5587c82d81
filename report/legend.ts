import { hasRule } from './view/frame.js';
import { bandSvg, labelSvg, lineSvg } from './view/graph-svg.js';
import type { Story } from './view/story.js';

export const SWATCH = { width: 30, height: 20 };

const ROUTE = [0, SWATCH.width].map((x) => ({ x, y: SWATCH.height / 2 }));

function line(share?: number): string {
  return lineSvg(ROUTE, { share, isIllegal: false });
}

function label(isNew: boolean): string {
  const edge = { number: '#', detail: '', isOptimal: false, isIllegal: false, isNew, isLowered: !isNew };
  return labelSvg({ x: SWATCH.width / 2, y: SWATCH.height / 2 }, edge, true);
}

/** Each mark in use, as SVG of the size of a swatch, with its meaning. */
export function legendOf(stories: readonly Story[], isLive: boolean): { swatch: string; meaning: string }[] {
  const entries: [isUsed: boolean, swatch: string, meaning: string][] = [
    [true, bandSvg(ROUTE) + line(), 'an optimal matching'],
    [stories.some(hasRule), line(1), 'share 1'],
    [stories.some(hasRule), line(0), 'share 0'],
    [isLive, label(true), 'new edge'],
    [
      isLive && stories.some(({ steps }) => steps.some((step) => step.lowers.length)),
      label(false),
      'just lowered',
    ],
    [stories.some((story) => story.illegal), lineSvg(ROUTE, { isIllegal: true }), 'illegal move'],
  ];
  return entries.filter(([isUsed]) => isUsed).map(([, swatch, meaning]) => ({ swatch, meaning }));
}

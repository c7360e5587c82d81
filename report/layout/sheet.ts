import { textWidth } from '../view/markup.js';
import type { Panel, Point, Size } from '../view/story.js';
import { packInRows } from './piece.js';

const CAPTION_HEIGHT = 22;
const GAP = 24;

/** The panels of a still picture on one sheet: the top left corner of each drawing, and where its caption starts. */
export function sheetOf(panels: readonly Panel[]): Size & { places: { drawing: Point; caption: Point }[] } {
  const sizes = panels.map(({ story: { caption }, layout: { width, height } }) =>
    caption
      ? { width: Math.max(width, textWidth(caption) + 24), height: height + CAPTION_HEIGHT }
      : { width, height },
  );
  const { corners, ...size } = packInRows(sizes, GAP);
  const places = corners.map(({ x, y }, index) => ({
    drawing: { x, y: y + sizes[index].height - panels[index].layout.height },
    caption: { x: x + 12, y: y + CAPTION_HEIGHT - 2 },
  }));
  return { ...size, places };
}

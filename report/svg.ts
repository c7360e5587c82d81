import { sheetOf } from './layout/sheet.js';
import { legendOf, SWATCH } from './legend.js';
import { withPrice } from './price-plot.js';
import { labelKey } from './view/frame.js';
import { graphSvg, TEXT_STYLE } from './view/graph-svg.js';
import { COLOURS, escapeMarkup, rounded, tag, textWidth } from './view/markup.js';
import { plotSvg } from './view/plot-svg.js';
import type { Picture, Point } from './view/story.js';
import { wrapped } from './words.js';

const PADDING = 8;
const INDENT = 12;
const LINE_HEIGHT = 19;
const LEAST_WIDTH = 520;

function shifted({ x, y }: Point, content: string, id?: string): string {
  return tag('g', { id, transform: `translate(${rounded(x)} ${rounded(y)})` }, content);
}

/** The legend and the summary, and their height. They form one group, which is easy to delete for a paper. */
function footer({ panels, summary }: Picture, width: number): { markup: string; height: number } {
  const stories = panels.map(({ story }) => story);
  const parts: string[] = [];
  let [x, y] = [0, 0];
  for (const { swatch, meaning } of legendOf(stories, false)) {
    const length = SWATCH.width + 6 + textWidth(meaning);
    if (x + length > width) [x, y] = [0, y + SWATCH.height];
    parts.push(shifted({ x, y }, swatch + tag('text', { x: SWATCH.width + 6, y: 14.5 }, meaning)));
    x += length + 14;
  }
  y += SWATCH.height + 2;
  for (const [text, fill] of [
    [labelKey(stories), COLOURS.muted],
    [summary, COLOURS.ink],
  ]) {
    for (const line of wrapped(text, width)) {
      y += LINE_HEIGHT;
      parts.push(tag('text', { y, fill }, escapeMarkup(line)));
    }
  }
  return { markup: parts.join('\n'), height: y + INDENT };
}

/** The last position. It brings its own white ground, so that it reads the same on a dark page. */
export function toSvg(picture: Picture): string {
  const sheet = sheetOf(picture.panels);
  const drawings = picture.panels.map((panel, index) => {
    const { caption, edges } = panel.story;
    const place = sheet.places[index];
    const heading = caption
      ? tag('text', { ...place.caption, fill: COLOURS.accent }, escapeMarkup(caption))
      : '';
    return heading + shifted(place.drawing, graphSvg(panel, edges.length, false));
  });
  const drawn = withPrice(sheet, picture.price);
  if (picture.price) drawings.push(shifted(drawn.place, plotSvg(picture.price), 'price'));
  const inner = Math.max(drawn.width, LEAST_WIDTH);
  const below = footer(picture, inner - 2 * INDENT);
  // Bold letters are about a tenth wider.
  const heading = picture.isVerdict ? wrapped(picture.title, 0.9 * (inner - 2 * INDENT)) : [];
  const verdict = heading.map((line, at) =>
    tag('text', { y: (at + 1) * LINE_HEIGHT, 'font-weight': 'bold' }, escapeMarkup(line)),
  );
  const top = PADDING + heading.length * LINE_HEIGHT;
  const [width, height] = [inner + 2 * PADDING, top + drawn.height + below.height + 2 * PADDING];
  const content = [
    tag('title', {}, escapeMarkup(picture.title)),
    tag('rect', { width, height, rx: 8, fill: COLOURS.paper }),
    ...(picture.isVerdict
      ? [shifted({ x: PADDING + INDENT, y: PADDING }, verdict.join('\n'), 'verdict')]
      : []),
    shifted({ x: PADDING, y: top }, drawings.join('\n'), 'graph'),
    shifted({ x: PADDING + INDENT, y: top + drawn.height + PADDING }, below.markup, 'legend'),
  ];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${width} ${height}`, width, height };
  return `${tag('svg', { ...frame, role: 'img', ...TEXT_STYLE }, `\n${content.join('\n')}\n`)}\n`;
}

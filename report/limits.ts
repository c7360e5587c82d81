/** What can be refused before any work is done. */
import { extname } from 'node:path';
import { InputError } from '../engine/errors.js';

export type PictureKind = 'html' | 'svg' | 'tex' | 'dot';

const KINDS = new Map<string, PictureKind>([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.svg', 'svg'],
  ['.tex', 'tex'],
  ['.tikz', 'tex'],
  ['.dot', 'dot'],
  ['.gv', 'dot'],
]);

export const MAX_PICTURE_EDGES = 2000;

export function pictureKind(path: string): PictureKind {
  const kind = KINDS.get(extname(path).toLowerCase());
  if (kind) return kind;
  throw new InputError(
    `${path}: the extension chooses the kind of picture. End the name in .html, .svg, .tex or .dot.`,
  );
}

/** `origin` is how the message names the graph. */
export function checkReportSize(edgeCount: number, origin = 'the instance'): void {
  if (edgeCount <= MAX_PICTURE_EDGES) return;
  const [has, most] = [edgeCount, MAX_PICTURE_EDGES].map((count) => count.toLocaleString('en-US'));
  throw new InputError(
    `${origin} has ${has} edges, and a picture holds at most ${most}. Draw a part of it, or play it without a picture.`,
  );
}

import type { Warnings } from '../engine/progress.js';
import { writeAtomically } from '../formats/files.js';
import { toDot } from './dot.js';
import { toHtml } from './html.js';
import { type PictureKind, pictureKind } from './limits.js';
import { toSvg } from './svg.js';
import { toTikz } from './tikz.js';
import type { Picture } from './view/story.js';

const WRITERS: Record<PictureKind, (picture: Picture, warnings: Warnings) => string> = {
  html: toHtml,
  svg: toSvg,
  tex: toTikz,
  dot: toDot,
};

/** Writes the kind of picture that the extension names. */
export function savePicture(path: string, picture: Picture, warnings: Warnings): Promise<void> {
  return writeAtomically(path, WRITERS[pictureKind(path)](picture, warnings));
}

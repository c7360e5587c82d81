import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import type { Warnings } from '../../engine/progress.js';
import type { Document } from './document.js';
import { toLatex } from './latex.js';
import { toMarkdown } from './markdown.js';

type Writer = (document: Document, warnings: Warnings) => string;

const WRITERS: Record<string, Writer | undefined> = { '.md': toMarkdown, '.tex': toLatex };

/** Refuses a name that ends in neither .md nor .tex. Call it before the work. */
export function writerFor(path: string): Writer {
  const writer = WRITERS[extname(path).toLowerCase()];
  if (writer) return writer;
  throw new InputError(
    `--explain ${path} names no format. End it in .md or .tex. For a web page, use --report.`,
  );
}

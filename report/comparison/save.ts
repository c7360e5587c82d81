import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import type { Warnings } from '../../engine/progress.js';
import { writeAtomically } from '../../formats/files.js';
import type { OutputKind } from '../../formats/files-content.js';
import { toCsv } from './csv.js';
import { toHtml } from './html.js';
import type { Comparison } from './rows.js';
import { toSvg } from './svg.js';
import { toTex } from './tex.js';

interface ComparisonFormat {
  kind: OutputKind;
  write(comparison: Comparison, warnings: Warnings): string;
}

const FORMATS: Record<string, ComparisonFormat | undefined> = {
  '.csv': { kind: 'table', write: toCsv },
  '.tex': { kind: 'table', write: toTex },
  '.svg': { kind: 'picture', write: (comparison) => toSvg(comparison) },
  '.html': { kind: 'picture', write: toHtml },
};

/** Refuses a name with another ending. Call it before the work. */
export function comparisonFormat(path: string): ComparisonFormat {
  const format = FORMATS[extname(String(path)).toLowerCase()];
  if (format) return format;
  throw new InputError(`--out ${path} names no format. End it in .csv, .tex, .svg or .html.`);
}

export function saveComparison(path: string, comparison: Comparison, warnings: Warnings): Promise<void> {
  return writeAtomically(path, comparisonFormat(path).write(comparison, warnings));
}

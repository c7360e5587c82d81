import { MAX_EDGES } from './limits.js';
import type { Format } from './read-options.js';

const ROW = /^[ \t]*[^\s#%/,;]/gm;

/** What comes once with each edge in a usual file of the format. Readers enforce the limit on any other. */
const MARKS: Partial<Record<Format, RegExp>> = {
  edgelist: ROW,
  csv: ROW,
  tsv: ROW,
  json: /\],\s*\[|"source"/g,
  dimacs: /^[ea] /gm,
  dot: /\s-[->]\s/g,
  graphml: /<edge\s/g,
  gml: /\bedge\s*\[/g,
};

/** Titles, headers and the like. */
const SLACK = 1000;

/** A count that errs low and takes far less time than reading, so that too large a graph is refused at once. */
export function countEdges(text: string, format: Format): number {
  const mark = new RegExp(MARKS[format] ?? /(?!)/y);
  let count = -SLACK;
  if (text.length > MAX_EDGES) while (count <= MAX_EDGES && mark.test(text)) count++;
  return count;
}

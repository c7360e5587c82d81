/** Tells a file's format: by its content where that is plain, else by its name, else as a table. */
import { linesOf } from './lines.js';
import type { Format } from './read-options.js';
import { delimiterOf } from './readers/delimiter.js';
import { isGraph6 } from './readers/graph6.js';
import type { Reading } from './reading.js';

const EXTENSIONS: [RegExp, Format][] = [
  [/^json$/, 'json'],
  [/^(dimacs|clq|col)$/, 'dimacs'],
  [/^(g6|s6|d6|graph6|sparse6)$/, 'graph6'],
  [/^(dot|gv)$/, 'dot'],
  [/^(graphml|xml)$/, 'graphml'],
  [/^gml$/, 'gml'],
  [/^(newick|nwk|nw|nhx|tre)$/, 'newick'],
];

const UNREAD: [RegExp, string][] = [
  [/^\*(vertices|network)\s/im, 'Pajek'],
  [/^\s*#nexus\b/i, 'NEXUS'],
  [/^\s*nodedef>/i, 'GDF'],
  [/^\s*%PDF-/, 'PDF'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
];

/** The start of the text, from the first line that is no comment. */
function headOf(text: string): string {
  const comment = /\s*(?:(?:[#%]|\/\/|c(?!\S)).*|\/\*[\s\S]*?\*\/)/y;
  let start = 0;
  while (comment.test(text)) start = comment.lastIndex;
  return text.slice(start, start + 65_536).trimStart();
}

function byContent(text: string): Format | undefined {
  const head = headOf(text);
  const [[first] = ['']] = linesOf(text);
  if (isGraph6(first) || /^>A /.test(first)) return 'graph6';
  if (/^\s*%+\s*MatrixMarket/i.test(first)) {
    // Some edge lists keep the banner and leave out the size.
    return /coordinate/i.test(first) && /^\d+[ \t]+\d+[ \t]*(\n|$)/.test(head) ? 'edgelist' : 'mtx';
  }
  if (/^<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html[\s>].*<)/i.test(head)) return 'graphml';
  if (/^(\{\s*["}]|\[\s*[[{(\]])/.test(head)) return 'json';
  if (/^(strict\s+)?(di)?graph\b\s*("[^"]*"\s*|[^\s{"]+\s*)?\{(?!\}\n\S+ \S+ \{|')/i.test(head)) return 'dot';
  if (/^((creator|version|comment)\s.*\n\s*){0,9}graph\s*\[/i.test(head)) return 'gml';
  if (/^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+/i.test(head)) return 'dimacs';
  if (/^(\[[^\]]*\]\s*)*\(/.test(head) && /;\s*(\[[^\]]*\]\s*)*$/.test(text.trimEnd().slice(-1000)))
    return 'newick';
  return undefined;
}

export function detect(text: string, path: string, reading: Reading): Format {
  const extension = /\.(\w+)(?:\.gz)?$/.exec(path.toLowerCase())?.[1] ?? '';
  const format = byContent(text) ?? EXTENSIONS.find(([pattern]) => pattern.test(extension))?.[1];
  if (format) return format;
  const unread = UNREAD.find(([pattern]) => pattern.test(text.slice(0, 1000)));
  if (unread) {
    throw reading.error(
      `it is ${unread[1]}, which is not read. Give the graph as an edge list, GraphML or Newick.`,
    );
  }
  return delimiterOf(text, /^[ct]sv$/.test(extension), reading) === undefined ? 'edgelist' : 'csv';
}

/** Counts that take far less time than reading, so that too large a graph is refused at once. They err low, if at all. */
import { MAX_EDGES } from './limits.js';
import type { Format } from './read-options.js';

/** How often the pattern matches. Matches that end in a character of `skipped` only pass over strings and comments. */
export function countMatches(text: string, pattern: RegExp, skipped = ''): number {
  let count = 0;
  for (const mark = new RegExp(pattern); mark.test(text); ) {
    if (!skipped.includes(text[mark.lastIndex - 1])) count++;
  }
  return count;
}

/** The rows of a table, without its comments and the further lines of its quoted cells. */
export function countRows(text: string): number {
  if (!text.includes('"')) return countMatches(text, /^[ \t,;|]*[^\s#%/,;|]/gm);
  return countMatches(
    text,
    /^[ \t,;|]*[^\s#%/,;|"](?:[^\n"]|"[^"]*"){0,1000}|^[ \t,;|]*"(?!"[,;|"]*$)[^"]*"(?:[^\n"]|"[^"]*"){0,1000}/gm,
  );
}

/** The most items in one list of JSON or of printed pairs, but for a list under a key that does not hold edges. */
function longestList(text: string): number {
  const [starts, outer]: number[][] = [[], []];
  let [items, longest] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char <= '9' && char > ',') continue;
    if (char === ',') items += starts.length > 0 ? 1 : 0;
    else if (char === ':') items = -Infinity;
    else if (char === '"' || char === "'") {
      for (at++; at < text.length && text[at] !== char && text[at] !== '\n'; at++)
        if (text[at] === '\\') at++;
    } else if (char === '[' || char === '(' || char === '{') {
      outer.push(starts.length === 0 ? items + 1 : items);
      if (starts.push(at) > 1000) break;
      items = 1;
    } else if ((char === ']' || char === ')' || char === '}') && starts.length > 0) {
      const start = starts.pop() as number;
      if (
        items > MAX_EDGES &&
        !/(?<!edges|links)["']\s*:\s*$/.test(text.slice(Math.max(0, start - 40), start))
      )
        longest = Math.max(longest, items - (/,\s*$/.test(text.slice(at - 40, at)) ? 1 : 0));
      items = outer.pop() as number;
    }
  }
  return Math.max(longest, items);
}

/** Tables and lists count for themselves, once they know their layout. METIS and Matrix Market state their size. */
const COUNTS: Partial<Record<Format, (text: string) => number>> = {
  json: longestList,
  pairs: longestList,
  dimacs: (text: string): number => countMatches(text, /^[ea\d]/gm),
  dot: (text: string): number =>
    countMatches(
      text,
      /-[->]|"[^"\\]*(?:\\.[^"\\]*){0,1000}"|(?:\/\/|#).*\n|\/\*[\s\S]*?(?:\*\/|$)/g,
      '"\n/',
    ),
  graphml: (text: string): number => countMatches(text, /<edge(?=\s)|<!--[\s\S]*?(?:-->|$)/g, '>'),
  gml: (text: string): number => countMatches(text, /\bedge(?=\s*\[)|"[^"]*"|#.*\n/g, '"\n'),
  newick: (text: string): number => countMatches(text.split(';', 1)[0], /[(,]|'[^']*'|\[[^\]]*\]?/g, "']"),
};

export function countEdges(text: string, format: Format): number {
  return text.length > MAX_EDGES ? (COUNTS[format]?.(text) ?? 0) : 0;
}

/** What the name of a column says of it. */

export const SOURCES = /^(source|src|from)(node|vertex)?(id|name)?$/;
export const TARGETS = /^(target|tgt|dst|dest|destination|to)(node|vertex)?(id|name)?$/;
export const WEIGHTS = [/^(edge)?weights?$/, /^values?$/, /^w$/];
/** Column names that could as well be the vertices of a first edge. */
export const DOUBTFUL_ENDS =
  /^(u v|parent child|head tail|tail head|start end|origin destination|(\D{2,})[1a] \2[2b])$/;
const COLUMN_WORDS =
  /^(person|friend|name|node|vertex|id|user|item|left|right|worker|job|task|student|school|employee|manager|actor|movie|author|paper|buyer|seller|customer|product|donor|patient|driver|rider|sender|receiver|recipient|follower|gene|protein)s?(id|name|[12ab])?$/;
/** A column named just `time` may hold durations, which are weights. One of these does not. */
export const INSTANTS = /^(ts|epoch|unix(ts|time\w*)?|timestamps?|datetime|createdat)$/;
export const TIME_WORD = /time|(?<!candi)date|day|when|ed.?at$/i;

/** A column's name without its case, its punctuation and its unit. */
export function keyOf(cell: string): string {
  return cell
    .slice(0, 100)
    .toLowerCase()
    .replace(/(?<=\w)\s?[([].*|[^\p{L}\p{N}]/gu, '');
}

export function stemOf(cell: string): string {
  return keyOf(cell).replace(/\d+$/, '');
}

/** Whether two columns are named for the same kind of thing, as `user_a` and `user_b` are. */
export function areOneKind(names: readonly string[]): boolean {
  const [u, v] = names.map(keyOf);
  const kindOf = (key: string): string =>
    key
      .replace(/source|target|src|dst|from|to|start|end|first|second|parent|child|id$/g, '')
      .replace(/[\dabijuvxy]$/, '');
  return isHeader(names) || DOUBTFUL_ENDS.test(`${u} ${v}`) || kindOf(u) === kindOf(v);
}

export function isVertexWord(name: string): boolean {
  return COLUMN_WORDS.test(keyOf(name));
}

export function isTimeName(name: string): boolean {
  return INSTANTS.test(keyOf(name)) || /^(t|(arrival)?time|date|year)$/.test(keyOf(name));
}

/** Whether the row starts with the name of a time and those of two ends. A plural, such as `jobs`, heads counts. */
export function isLogHeader([time, ...ends]: readonly string[]): boolean {
  if (!isTimeName(time) || ends.length < 2) return false;
  return (isVertexWord(ends[1]) && !/s$/i.test(ends[1])) || areOneKind(ends.slice(0, 2));
}

/** Whether the row names the columns of both ends. */
export function isHeader(cells: readonly string[]): boolean {
  const keys = cells.map(keyOf);
  return keys.some((key) => SOURCES.test(key)) && keys.some((key) => TARGETS.test(key));
}

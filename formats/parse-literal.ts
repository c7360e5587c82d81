/** Values as Python, NumPy, Sage and Mathematica print them, and JSON Lines. Nothing is evaluated. */
import { MAX_NESTING } from './limits.js';
import { lineCounter } from './lines.js';
import { nameOf, quote, type Reading } from './reading.js';

/** Tuples, lists and sets are all arrays, and so is `u <-> v`. A dictionary is a Map, which keeps its order. */
export type Literal = string | number | null | Literal[] | Map<Literal, Literal>;

const TOKEN =
  /\s*(?:(?:[#%]|\/\/).*|\(\*[\s\S]*?(?:\*\)|$)|\\\n|([ub]?"[^"\\]*(?:\\.[^"\\]*){0,1000}"|[ub]?'[^'\\]*(?:\\.[^'\\]*){0,1000}'|<->|->|\\\[\w+\]|(?:[^\s,:;=()[\]{}<"'\\↔→\uf3d4\uf3d5-]|-(?!>)){1,20000}[([]?|\S))/y;
const ARROW = /^(<->|->|\\\[(Undirected|Directed)Edge\]|[↔→\uf3d4\uf3d5])$/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
/** What stands round a value and adds nothing to it. */
const WRAPPER =
  /^((np|numpy|torch)\.\w+|array|tensor|matrix|list|set|frozenset|dict|Decimal|Integer|\w+View)$/;

function unquoted(token: string): string {
  const inner = token.slice(token.search(/["']/) + 1, -1);
  return inner.replace(/\\(?:[ux]((?<=u)[\da-f]{4}|(?<=x)[\da-f]{2})|(["'\\/]))/gi, (_, code, char) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : char,
  );
}

/** The edges of `Graph[VERTICES, EDGES, EdgeWeight -> WEIGHTS]`, of which only the edges must be there. */
function edgesOfGraph(args: Literal[]): Literal {
  const isOption = (arg: Literal): arg is [string, Literal] =>
    Array.isArray(arg) && arg.length === 2 && /^[A-Z][a-z]+[A-Z]/.test(String(arg[0]));
  const edges = args.findLast((arg) => !isOption(arg)) ?? [];
  const weights = args.filter(isOption).find(([name]) => name === 'EdgeWeight')?.[1];
  if (!Array.isArray(edges) || !Array.isArray(weights)) return edges;
  return edges.map((edge, index) => [edge, weights[index] ?? null].flat() as Literal[]);
}

function called(name: string, args: Literal[]): Literal | undefined {
  if (/^(Fraction|Rational)$/.test(name)) return args.join('/');
  if (/^((Undirected|Directed)?Edge|Rule|List)$/.test(name)) return args;
  if (/^(\w+\.)?(Di)?Graph$/.test(name)) return edgesOfGraph(args);
  // The third item is a key that tells parallel edges apart, and no weight.
  if (/MultiEdgeView$/.test(name)) return (args[0] as Literal[][])?.map?.((edge) => edge?.slice?.(0, 2));
  return WRAPPER.test(name) ? (args[0] ?? []) : undefined;
}

/** All the values in the text. An assignment such as `edges = …` gives its right side. */
export function parseLiterals(text: string, reading: Reading): Literal[] {
  const pattern = new RegExp(TOKEN);
  let [token, end] = ['', 0];
  const refuse = (cause: string): Error =>
    reading.error(
      `${cause}. Correct the list of pairs, or name another --format.`,
      lineCounter(text)(end - 1),
    );
  const take = (): string => {
    const taken = token;
    let match: RegExpExecArray | null;
    do match = pattern.exec(text);
    while (match && match[1] === undefined);
    token = match?.[1] ?? '';
    end = match ? pattern.lastIndex : end;
    pattern.lastIndex = match ? end : text.length;
    return taken;
  };

  const itemsUntil = (closer: string, depth: number): Literal => {
    if (depth > MAX_NESTING) throw refuse(`brackets are nested more than ${MAX_NESTING} deep, the limit`);
    const items: Literal[] = [];
    let entries: Map<Literal, Literal> | undefined;
    while (token !== closer) {
      if (token === '') throw refuse(`the text ends before its closing ${quote(closer)}`);
      const item = value(depth);
      if (token === ':' && closer === '}' && take()) {
        entries ??= new Map();
        if (entries.has(item)) throw refuse(`the key ${quote(item)} comes twice`);
        entries.set(item, value(depth));
      } else if (token === '=' && take()) {
        // Inside brackets this is an option of a call, such as dtype=int.
        const assigned = value(depth);
        if (depth === 0) items.push(assigned);
      } else items.push(item);
      if (token === ',' || (token === ';' && depth === 0)) take();
    }
    if (entries && items.length > 0) throw refuse('a key of the dictionary has no value');
    take();
    return entries ?? (closer === '}' && items.length === 0 ? new Map() : items);
  };

  const atom = (depth: number): Literal => {
    if (/^(?:[)\]},:;=<"'\\]|\.\.\.|)$/.test(token) || ARROW.test(token))
      throw refuse(
        token === '...' ? 'the printout is cut short at "..."' : `${quote(token)} is out of place`,
      );
    const word = take();
    const last = word[word.length - 1];
    if (last === '"' || last === "'") return nameOf(unquoted(word));
    if (!CLOSERS[last]) return /^(None|null|Null)$/.test(word) ? null : nameOf(word);
    const items = itemsUntil(CLOSERS[last], depth + 1);
    if (word.length === 1 || word === 'Out[') return items;
    const result = called(word.slice(0, -1), items as Literal[]);
    if (result === undefined) throw refuse(`${quote(`${word}…`)} is no known way to print edges`);
    return result;
  };

  const value = (depth: number): Literal => {
    const first = atom(depth);
    return token !== ',' && ARROW.test(token) && take() ? [first, atom(depth)] : first;
  };

  take();
  return itemsUntil('', 0) as Literal[];
}

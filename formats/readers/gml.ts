/** GML. Vertices go by their labels where no two share one, and otherwise by their ids. */
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { MAX_EDGES, MAX_NESTING } from '../limits.js';
import { lineCounter } from '../lines.js';
import { nameOf, quote, type Reading } from '../reading.js';

const ENTITIES = new Map(Object.entries({ ...characterEntitiesHtml4, apos: "'" }));

function unquoted(token: string): string {
  if (token[0] !== '"') return token;
  return token
    .slice(1, -1)
    .replace(/&(?:#(\d{1,6}|x[\da-fA-F]{1,5})|(\w+));/g, (whole, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES.get(name) ?? whole),
    );
}

/** An id is a number, so `2`, `02` and `+2` are one. Some programs write a string. */
function idOf(token: string): string {
  return /^[+-]?\d{1,100}$/.test(token) ? String(BigInt(token)) : unquoted(token);
}

interface GmlEdge {
  source: string;
  target: string;
  weight: string | undefined;
  line: number;
}

export function read(text: string, reading: Reading): void {
  const lineAt = lineCounter(text);
  const labels = new Map<string, string>();
  const edges: GmlEdge[] = [];
  const open: string[] = [];
  let fields: Record<string, string | undefined> = {};
  let [graphs, line] = [0, 0];
  let key: string | undefined;

  const close = (): void => {
    const kind = open.pop();
    if (open.length !== 1 || open[0] !== 'graph' || graphs !== reading.pick) return;
    const { id, label, source, target, weight, value } = fields;
    if (kind === 'node' && id !== undefined && labels.size < 2 * MAX_EDGES)
      labels.set(id, (label || id).normalize());
    if (kind !== 'edge') return;
    if (!source || !target) throw reading.error('the edge lacks a source or a target. Give it both.', line);
    reading.checkSize(edges.push({ source, target, weight: weight ?? value, line }));
  };

  for (const { 0: token, index } of text.matchAll(/"[^"]*"?|#.*|[[\]]|[^\s[\]"]+/g)) {
    const refuse = (cause: string): Error => reading.error(`${cause}. Correct the GML.`, lineAt(index));
    if (token[0] === '#') continue;
    if (key === undefined) {
      if (token === ']' && open.length > 0) close();
      else if (/^[a-z_]/i.test(token)) key = token.toLowerCase();
      else throw refuse(`${quote(token)} stands where a key should`);
      continue;
    }
    if (token === ']') throw refuse(`the key ${quote(key)} has no value`);
    if (token === '[') {
      if (open.push(key) > MAX_NESTING)
        throw refuse(`lists are nested more than ${MAX_NESTING} deep, the limit`);
      if (open.length === 1 && key === 'graph') graphs++;
      if (open.length === 2) [fields, line] = [{}, lineAt(index)];
      else if (key === 'edge') throw refuse('an edge lies outside the list of its graph');
    } else if (open.length === 2)
      fields[key] = /^(id|source|target)$/.test(key) ? idOf(token) : unquoted(token);
    key = undefined;
  }
  if (open.length > 0 || key !== undefined) {
    throw reading.error(`the GML ends inside ${quote(open.at(-1) ?? key)}. Check that the file is whole.`);
  }
  reading.holds(graphs);

  const isLabelled =
    new Set(labels.values()).size === labels.size &&
    edges.every(({ source, target }) => labels.has(source) && labels.has(target));
  const vertex = (id: string): string => (isLabelled ? (labels.get(id) as string) : id);
  for (const edge of edges)
    reading.add(nameOf(vertex(edge.source)), nameOf(vertex(edge.target)), edge.weight, edge.line);
}

/**
 * DOT. A graph of plain statements, as programs write, is read directly, which is fast and knows its lines.
 * Any other goes to Graphviz's own parser.
 */
import type { VertexName } from '../../engine/game/instance.js';
import { isOutOfMemory, outOfMemory } from '../../search/address-space.js';
import { grouped, MAX_DOT_EDGES, MAX_NESTING } from '../limits.js';
import { lineCounter } from '../lines.js';
import { nameOf, type Reading } from '../reading.js';
import { type Token, tokensOf } from './dot-tokens.js';

interface Edge {
  u: string;
  v: string;
  weight: string | undefined;
  at: number;
}

const WEIGHT_KEY = /^(weight|value)$/i;

/** The tokens of the picked graph. */
function* pickedTokens(text: string, reading: Reading): Generator<Token, number> {
  let [graphs, depth, isInGraph] = [0, 0, false];
  for (const token of tokensOf(text)) {
    if (!isInGraph && token.kind === ';') continue;
    if (!isInGraph) graphs++;
    if (token.kind === '{' && ++depth > MAX_NESTING) {
      throw reading.error(`subgraphs are nested more than ${MAX_NESTING} deep, the limit. Flatten them.`);
    }
    isInGraph = token.kind !== '}' || --depth > 0;
    // In a strict graph Graphviz would merge repeated edges unseen.
    if (graphs === reading.pick && token.kind !== 'strict') yield token;
  }
  return graphs;
}

/** The edges, if every statement is a vertex, a chain of edges or a setting that gives no weight. */
function plainEdges(
  tokens: Iterator<Token>,
  lineAt: (offset: number) => number,
  reading: Reading,
): Edge[] | undefined {
  let token: Token | undefined = tokens.next().value;
  const take = (...kinds: string[]): Token | undefined => {
    const taken = token;
    if (!taken || !kinds.includes(taken.kind)) return undefined;
    token = tokens.next().value;
    return taken;
  };
  const arrow = take('graph') ? '--' : take('digraph') && '->';
  take('id');
  if (!arrow || !take('{')) return undefined;
  const edges: Edge[] = [];
  while (token?.kind !== '}') {
    const first = take('id', 'graph', 'node', 'edge');
    if (!first) return undefined;
    const chain = [first];
    const found: Record<string, string> = {};
    if (first.kind === 'id' && take('=')) {
      if (!take('id') || token?.kind === '[') return undefined;
    } else if (first.kind === 'id') {
      while (take(arrow)) {
        const next = take('id');
        if (!next) return undefined;
        chain.push(next);
      }
    } else if (token?.kind !== '[') return undefined;
    while (take('[')) {
      while (!take(']')) {
        const key = take('id');
        const value = key && take('=') && take('id');
        if (!key || !value || (first.kind === 'edge' && WEIGHT_KEY.test(key.text))) return undefined;
        if (WEIGHT_KEY.test(key.text)) found[key.text.toLowerCase()] = value.text;
        take(',', ';');
      }
    }
    take(';');
    for (let end = 1; end < chain.length; end++) {
      const [u, v] = [chain[end - 1].text, chain[end].text];
      const at = lineAt(chain[end].offset);
      reading.checkSize(edges.push({ u, v, weight: found.weight || found.value, at }));
    }
  }
  return edges;
}

/** Graphviz is given each name as a number, and no attribute but weights, so nothing can be restyled or laid out. */
function skeletonOf(
  tokens: Iterable<Token>,
  lineAt: (offset: number) => number,
  reading: Reading,
): [string, string[]] {
  const numbers = new Map<string, number>();
  const words: string[] = [];
  /** For each open brace, the names inside it so far, and the size of the end on the left of an arrow. */
  const groups = [{ names: 0, end: 0, left: 0 }];
  let [line, edges, previous, key] = [1, 0, '', ''];
  for (const { kind, text, offset } of tokens) {
    for (const now = lineAt(offset); line < now; line++) words.push('\n');
    if (kind === 'id' && !numbers.has(text)) numbers.set(text, numbers.size);
    if (kind === '=' && previous === 'id')
      words[words.findLastIndex((word) => word !== '\n')] = WEIGHT_KEY.test(key) ? key.toLowerCase() : 'x';
    words.push(kind === 'id' ? `n${numbers.get(text)}` : text);

    // An arrow between two groups stands for the product of their sizes, which must be refused before it is built.
    if (kind === '{') groups.push({ names: 0, end: 0, left: 0 });
    const size = kind === '}' && groups.length > 1 ? (groups.pop()?.names ?? 0) : kind === 'id' ? 1 : 0;
    const group = groups[groups.length - 1];
    if (kind === '--' || kind === '->') group.left = group.end;
    else if (kind === ';' || kind === '[') group.left = 0;
    else if (size > 0 && previous !== ':' && previous !== 'subgraph') {
      if (kind === 'id' && !['--', '->', ','].includes(previous)) group.left = 0;
      group.end = size + (previous === ',' ? group.end : 0);
      group.names += size;
      edges += group.left * size;
    }
    if (edges > MAX_DOT_EDGES || words.length > 40 * MAX_DOT_EDGES) {
      throw reading.error(
        `DOT with subgraphs, ports or default weights may have ${grouped(MAX_DOT_EDGES)} edges at most. Write it as an edge list.`,
      );
    }
    [previous, key] = [kind, text];
  }
  return [words.join(' '), [...numbers.keys()]];
}

interface Parsed {
  objects?: { name: string }[];
  /** In the order of the file. */
  edges?: { tail: number; head: number; weight?: string; value?: string }[];
}

async function graphvizEdges(
  tokens: Iterable<Token>,
  lineAt: (offset: number) => number,
  reading: Reading,
): Promise<Edge[]> {
  const [skeleton, texts] = skeletonOf(tokens, lineAt, reading);
  const textOf = (word: string): string => texts[Number(word.slice(1))];
  const graphviz = await (await import('@viz-js/viz')).instance().catch((error: unknown) => {
    throw isOutOfMemory(error) ? outOfMemory('the reader of DOT files') : error;
  });
  const { output, errors } = graphviz.render(skeleton, { format: 'dot_json', engine: 'nop' });
  const syntax = errors.find(({ message }) => message.includes('syntax error'));
  if (syntax || !output) {
    const [, line, near] = /in line (\d+)(?: near '(.*)')?/.exec(syntax?.message ?? '') ?? [];
    const word = near && /^n\d+$/.test(near) ? textOf(near) : near;
    throw reading.error(
      `this is not valid DOT${word ? ` near ${JSON.stringify(word.slice(0, 60))}` : ''}. Correct it, or name another --format.`,
      line === undefined ? undefined : Number(line),
    );
  }
  const { objects = [], edges = [] }: Parsed = JSON.parse(output);
  reading.unit = 'edge';
  return edges.map(({ tail, head, weight, value }, index) => ({
    u: textOf(objects[tail].name),
    v: textOf(objects[head].name),
    weight: textOf(weight || 'none') || textOf(value || 'none'),
    at: index + 1,
  }));
}

/** Graphviz draws `\\` as one backslash. Vertices go by what is drawn, unless two ids would then be one. */
function namer(edges: readonly Edge[]): (id: string) => VertexName {
  const drawn = (id: string): string => id.replaceAll('\\\\', '\\');
  const ids = new Set<string>();
  for (const { u, v } of edges) for (const id of [u, v]) if (id.includes('\\')) ids.add(id);
  const isDrawn = ids.size > 0 && new Set([...ids].map(drawn)).size === ids.size;
  return isDrawn ? (id: string): VertexName => nameOf(drawn(id)) : nameOf;
}

export async function read(text: string, reading: Reading): Promise<void> {
  let graphs = 0;
  const counted = function* (): Generator<Token> {
    graphs = yield* pickedTokens(text, reading);
  };
  const tokens = counted();
  let edges = plainEdges(tokens, lineCounter(text), reading);
  while (!tokens.next().done);
  if (graphs >= reading.pick) edges ??= await graphvizEdges(counted(), lineCounter(text), reading);
  reading.holds(graphs);
  const named = namer(edges ?? []);
  // A DOT edge weighs 1 by the language's own rule, so a missing weight is no surprise.
  for (const { u, v, weight, at } of edges ?? []) reading.add(named(u), named(v), weight || '1', at);
}

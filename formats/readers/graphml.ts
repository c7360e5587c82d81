/** GraphML. Vertices go by their ids, and a nested graph is part of the one that holds it. */
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { MAX_NESTING } from '../limits.js';
import { nameOf, quote, type Reading } from '../reading.js';

const WEIGHT_NAMES = ['weight', 'value'];

export function read(text: string, reading: Reading): void {
  const parser = new SaxesParser();
  const open: string[] = [];
  /** networkx declares one key for whole weights and another for the rest, so a name may have several ids. */
  const keyNames = new Map<string, string>();
  const defaults = new Map<string, string>();
  let graphs = 0;
  let keyName = '';
  let edge: { source: string; target: string; line: number; data: Map<string, string> } | undefined;
  let content = '';

  const onOpen = ({ name, attributes }: SaxesTagPlain): void => {
    const tag = name.replace(/^.*:/, '');
    const { line } = parser;
    if (open.length === 0 && tag !== 'graphml') {
      throw reading.error(`this XML is ${quote(tag)}, not GraphML. Export the graph as GraphML.`, line);
    }
    if (open.push(tag) > MAX_NESTING) {
      throw reading.error(
        `the XML is nested more than ${MAX_NESTING} deep, the limit. Flatten the graph.`,
        line,
      );
    }
    content = '';
    if (tag === 'graph' && open.length === 2) graphs++;
    else if (tag === 'key') {
      const isForEdges = ['edge', 'all'].includes(attributes.for ?? 'all');
      keyName = isForEdges ? (attributes['attr.name'] ?? attributes.id ?? '').toLowerCase() : '';
      keyNames.set(attributes.id, keyName);
    } else if (tag === 'data') keyName = keyNames.get(attributes.key) || attributes.key;
    if (graphs !== reading.pick || open.at(-2) !== 'graph') return;
    if (tag === 'hyperedge') throw reading.error('a hyperedge is no edge of a graph. Remove it.', line);
    if (tag !== 'edge') return;
    const { source, target, weight } = attributes;
    if (!source || !target) throw reading.error('the edge lacks a source or a target. Give it both.', line);
    if (edge) throw reading.error('an edge lies inside another. Move it out.', line);
    edge = { source, target, line, data: new Map(weight ? [['weight', weight]] : []) };
  };

  const onClose = (): void => {
    const tag = open.pop();
    const value = content.trim();
    if (tag === 'default' && value) defaults.set(keyName, value);
    else if (tag === 'data' && value && open.at(-1) === 'edge') edge?.data.set(keyName, value);
    else if (tag === 'edge' && open.at(-1) === 'graph' && edge) {
      const { source, target, line, data } = edge;
      const weight = WEIGHT_NAMES.map((name) => data.get(name) ?? defaults.get(name)).find(Boolean);
      reading.add(nameOf(source), nameOf(target), weight, line);
      edge = undefined;
    }
  };

  const onText = (piece: string): void => {
    content += piece;
  };
  parser.on('opentag', onOpen);
  parser.on('closetag', onClose);
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('error', ({ message }: Error) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200);
    throw reading.error(
      `this is not valid XML: ${cause}. Correct it, or export the graph again.`,
      parser.line,
    );
  });
  // XML allows nothing before its declaration, so that is dropped, and the line numbers stay right.
  parser.write(text.replace(/^(\s+)<\?xml[^>]*>/, '$1')).close();
  reading.holds(graphs);
}

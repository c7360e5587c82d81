/** Newick. A branch arrives where its subtree starts, so the tree grows from its root, and its length is its weight. */

import { tryRational } from '../../engine/rational.js';
import { count } from '../../engine/verdict/scope.js';
import { lineCounter } from '../lines.js';
import { nameOf, quote, type Reading } from '../reading.js';

const TOKEN = /\[[^\]]*\]?|(?:'[^']*'){1,1000}|"[^"]*"|[(),:;]|[^\s(),:;[]+/g;

interface NewickNode {
  parent: number;
  line: number;
  isLeaf: boolean;
  label?: string;
  length?: string;
}

function labelOf(token: string): string {
  const isQuoted = /^['"]/.test(token) && token.length > 1 && token.at(-1) === token[0];
  return isQuoted ? token.slice(1, -1).replaceAll("''", "'") : token;
}

/** The nodes of the picked tree, each after its parent. There is no recursion, since a path nests as deep as it is long. */
function parse(text: string, reading: Reading): NewickNode[] {
  const lineAt = lineCounter(text);
  const nodes: NewickNode[] = [];
  /** For each tag of extended Newick, such as `#H1`, the label that bore it. */
  const tags = new Map<string, string>();
  let [trees, at, isInTree, previous] = [0, -1, false, ''];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const line = lineAt(index);
    const refuse = (cause: string): Error => reading.error(`${cause}. Correct the Newick tree.`, line);
    if (token[0] === '[') {
      if (!token.endsWith(']')) throw refuse('a comment is never closed');
      continue;
    }
    if (!isInTree && token !== ';') trees++;
    isInTree = token !== ';';
    if (trees !== reading.pick) continue;
    const branch = (parent: number): void => {
      at = nodes.push({ parent, line, isLeaf: true }) - 1;
      reading.checkSize(at);
    };
    if (at < 0) branch(-1);
    const node = nodes[at];
    const tag = /^[^'"]*(#(?:H|LGT|R)?\d+)$/.exec(token)?.[1];
    // PAML marks branches of a tree with `#1`, but never in place of a leaf or twice on one name.
    const isHybrid =
      tag &&
      (/[A-Z]/.test(tag)
        ? tags.has(tag)
        : token === tag
          ? node.isLeaf && !node.label
          : tags.get(tag) === token);
    if (isHybrid || (token === ':' && node.length !== undefined && tags.size > 0)) {
      throw reading.error(
        'it is extended Newick, in which nodes with the same #tag are one, so it is no tree. Give the network as an edge list.',
        line,
      );
    }
    if (tag) tags.set(tag, token);
    if (token === '(') {
      if (!node.isLeaf || node.label !== undefined || node.length !== undefined) {
        throw refuse('a comma or a semicolon is missing before "("');
      }
      node.isLeaf = false;
      branch(at);
    } else if (token === ',' || token === ')') {
      if (node.parent < 0) throw refuse(`${quote(token)} stands outside the parentheses`);
      if (token === ',') branch(node.parent);
      else at = node.parent;
    } else if (token === ';') {
      if (at > 0) throw refuse('a parenthesis is never closed');
    } else if (node.length !== undefined) throw refuse(`${quote(token)} follows a branch length`);
    else if (previous === ':') node.length = token;
    else if (token !== ':')
      node.label = node.label === undefined ? labelOf(token) : `${node.label} ${labelOf(token)}`;
    previous = token;
  }
  if (at > 0) throw reading.error('a parenthesis is never closed. Check that the file is whole.');
  reading.holds(trees);
  return nodes;
}

/** Inner nodes often have no label, or a support value that many share, and each must still be its own vertex. */
function uniqueNames(nodes: readonly NewickNode[], reading: Reading): string[] {
  const owners = new Map<string, number>();
  for (const isLeaf of [true, false]) {
    for (const [index, node] of nodes.entries()) {
      node.label = node.label?.normalize();
      if (node.label && node.isLeaf === isLeaf && !owners.has(node.label)) owners.set(node.label, index);
    }
  }
  const renamed = nodes.filter(({ label, isLeaf }, index) => isLeaf && label && owners.get(label) !== index);
  if (renamed.length > 0) {
    const { label, line } = renamed[0];
    reading.warn(`numbered ${count(renamed.length, 'repeated leaf name')}, such as ${quote(label)}.`, line);
  }
  return nodes.map(({ label }, index) => {
    if (label && owners.get(label) === index) return label;
    let name = label ? `${label}#${index}` : `n${index}`;
    while (owners.has(name)) name += "'";
    return name;
  });
}

export function read(text: string, reading: Reading): void {
  const nodes = parse(text, reading);
  const names = uniqueNames(nodes, reading).map(nameOf);
  const { length = '0' } = nodes[0];
  if (tryRational(length)?.n !== 0n && !reading.options.unweighted) {
    reading.warn(`the root's length ${quote(length)} belongs to no edge, and is ignored.`);
  }
  for (const [index, { parent, length, line }] of nodes.entries()) {
    if (index > 0) reading.add(names[parent], names[index], length, line);
  }
}

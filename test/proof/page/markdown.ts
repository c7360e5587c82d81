/** A written proof as a reader has it. The checkers in this folder import nothing of the product. */
import assert from 'node:assert/strict';
import Fraction from 'fraction.js';

export const number = (text) => new Fraction(String(text).replace('−', '-'));
export const written = (value) => value.toFraction().replace('-', '−');
export const highest = (values) => values.reduce((most, value) => (value.gt(most) ? value : most));
export const entries = (cell) => (cell === '—' || cell === undefined ? [] : cell.split('; '));

export function same(found, expected, what) {
  assert.deepEqual([...new Set(found)].sort(), [...new Set(expected)].sort(), what);
}

/** The value of "2 − 1/2 = 3/2", which must have just these terms. */
export function checkSum(text, terms) {
  const total = terms.reduce((sum, term) => sum.add(term));
  const [left, right = left] = text.split(' = ');
  assert.deepEqual(
    left
      .replace(/([+−]) /g, '$1')
      .split(' ')
      .map(number)
      .map(written),
    terms.map(written),
    text,
  );
  assert.equal(right, written(total), text);
  return total;
}

export class Page {
  constructor(markdown) {
    // A state in backticks is only a name, so its punctuation is spelled out.
    this.text = markdown
      .split('\n## The ratio is at most')[0]
      .replace(/`(.*?)`/g, (_, code) => code.replace(/\W/g, (mark) => `x${mark.charCodeAt(0)}`))
      .replace(/\\(.)/g, '$1');
    this.blocks = this.text.trim().split('\n\n');
    this.tables = this.blocks.flatMap((block, at) => {
      if (!block.startsWith('|')) return [];
      const [head, , ...rows] = block.split('\n').map((row) => row.slice(2, -2).split(' | '));
      const named = rows.map((row) => Object.fromEntries(head.map((name, column) => [name, row[column]])));
      return [{ head, rows: named, at }];
    });
    this.isTree = this.has('joins a new vertex to the one tree');
    this.isAcyclic = this.isTree || this.has('No edge closes a cycle');
    this.maxDegree = Number(this.find(/No degree passes (\d+)/) ?? Infinity);
  }

  has(words) {
    return this.text.includes(words);
  }

  says(words) {
    assert.ok(this.has(words), words);
  }

  find(pattern) {
    return pattern.exec(this.text)?.[1];
  }

  /** The rows of the table whose head starts with the first of these columns, and has the others. */
  rows(...columns) {
    const fits = ({ head }) => head[0] === columns[0] && columns.every((column) => head.includes(column));
    return this.tables.find(fits)?.rows ?? [];
  }
}

/** Every order of so many things, with ties, as their ranks. */
export function rankings(count) {
  const all = Array.from({ length: count ** count }, (_, code) =>
    Array.from({ length: count }, (_, at) => Math.floor(code / count ** at) % count),
  );
  return all.filter((ranks) => Math.max(...ranks) + 1 === new Set(ranks).size);
}

export const ranksOf = (values) =>
  values.map((value) => new Set(values.filter((other) => other < value)).size);

/** The ranks that "a < e = b" gives to these names. */
export function readOrder(text, names) {
  const levels = text.split(' < ').map((level) => level.split(' = '));
  assert.deepEqual(levels.flat().sort(), names.toSorted(), text);
  return names.map((name) => levels.findIndex((level) => level.includes(name)));
}

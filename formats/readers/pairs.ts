/** Edges as programs print them: lists of pairs or triples, one pair a line, and networkx's dictionaries. */
import type { VertexName } from '../../engine/game/instance.js';
import { type Literal, parseLiterals } from '../parse-literal.js';
import { quote, type Reading } from '../reading.js';
import { readArray } from './array.js';
import { isHeader } from './column-names.js';
import { endOf, readJsonValue, weightOf } from './json-value.js';

type Dictionary = Map<Literal, Literal>;

function plain(value: Literal): unknown {
  if (Array.isArray(value)) return value.some((item) => typeof item === 'object') ? value.map(plain) : value;
  return value instanceof Map
    ? Object.fromEntries([...value].map(([key, item]) => [key, plain(item)]))
    : value;
}

/** `{u: [v, …]}`, `{u: {v: data}}` or `{(u, v): data}`. */
function readDictionary(dictionary: Dictionary, reading: Reading): void {
  reading.holds(1);
  [reading.unit, reading.listsBothWays] = ['edge', true];
  let count = 0;
  const add = (u: Literal, v: Literal, data: Literal): void => {
    const ends = [u, v].map((end) => (end instanceof Map ? undefined : endOf(end)));
    if (ends.includes(undefined) || (Array.isArray(v) && !Array.isArray(u))) {
      throw reading.error(`${quote(u)} has no list of neighbours. Write {u: [v, …]} or {u: {v: weight}}.`);
    }
    // A multigraph numbers the parallel edges.
    for (const each of data instanceof Map && data.has(0) ? data.values() : [data])
      reading.add(ends[0] as VertexName, ends[1] as VertexName, weightOf(plain(each)), ++count);
  };
  const isKeyedByEdges = [...dictionary].every(
    ([key, value]) =>
      Array.isArray(key) &&
      key.length === 2 &&
      !Array.isArray(value instanceof Map ? [...value.keys()][0] : value),
  );
  for (const [key, value] of dictionary) {
    if (isKeyedByEdges) add(...(key as [Literal, Literal]), value);
    else if (value instanceof Map) for (const [v, data] of value) add(key, v, data);
    else for (const v of Array.isArray(value) ? value : [null]) add(key, v, null);
  }
}

const isFlat = (value: Literal): boolean =>
  Array.isArray(value) && !Array.isArray(value[0]) && !(value[0] instanceof Map);
const isEdges = (value: Literal): value is Literal[] => Array.isArray(value) && value.every(Array.isArray);

export async function read(text: string, reading: Reading): Promise<void> {
  const values = parseLiterals(text, reading);
  let [whole = []] = values;
  if (whole instanceof Map && values.length === 1) {
    const keys = [...whole.keys()].slice(0, 20).map(String);
    if (!isHeader(keys) && !keys.some((key) => /^(edges|links|nodes|elements|graph|instance)$/.test(key)))
      return readDictionary(whole, reading);
  } else if (values.length > 1 && values.every(isEdges) && values.some((edges) => edges.length !== 2)) {
    whole = values.map((edges) => new Map([['edges', edges]]));
  } else if (values.length > 1 || isFlat(whole)) whole = values;
  // Sage's [VERTICES, EDGES].
  if (Array.isArray(whole) && whole.length === 2 && isFlat(whole[0]) && isEdges(whole[1])) whole = whole[1];
  const json = plain(whole);
  // Tuples and JSON Lines are edges whatever their numbers.
  const areEdges =
    /\(\s*\d|^\[\d+,[^,]*(,[^,]*)?\]\n/.test(text.slice(0, 1000)) && reading.options.format === undefined;
  if (areEdges || !readArray(json, reading)) await readJsonValue(json, reading);
}

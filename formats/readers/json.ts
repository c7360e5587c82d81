/** JSON text, which may also hold an adjacency dictionary, a matrix or two rows of ends. */
import { isObject, parseJson } from '../parse-json.js';
import type { Reading } from '../reading.js';
import { isOwnFormat, readJsonValue } from './json-value.js';

/** Whether the value maps vertices to their neighbours, and is not just any object of lists. */
function isAdjacency(json: unknown, reading: Reading): boolean {
  if (!isObject(json) || ['edges', 'links', 'nodes', 'graph', 'instance'].some((key) => key in json))
    return false;
  const lists = Object.values(json).map((list) => (isObject(list) ? Object.keys(list) : list));
  if (lists.length === 0 || !lists.every(Array.isArray)) return false;
  const areNumbered = Object.keys(json).every((key) => /^\d+$/.test(key));
  return (
    areNumbered || reading.isTwoSided || lists.some((list) => list.some((name) => Object.hasOwn(json, name)))
  );
}

export async function read(text: string, reading: Reading): Promise<void> {
  const json = await parseJson(text, reading);
  if (isOwnFormat(json)) return readJsonValue(json, reading);
  // An object puts keys that are numbers in ascending order, and the order of arrival is that of the file.
  if (isAdjacency(json, reading)) return (await import('./pairs.js')).read(text, reading);
  if (!(await import('./array.js')).readArray(json, reading)) await readJsonValue(json, reading);
}

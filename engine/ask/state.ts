import type { Json } from '../rule/rule.js';

export type State = Json | undefined;

/** Thrown for a state that JSON cannot hold. */
export class NotJson extends Error {}

/** Marks the prototype of a view's parts, which are as plain as a literal. */
export const IS_PART: unique symbol = Symbol('part of a view');

const MAX_NESTING = 200;

/**
 * A plain copy of a state, as JSON would give it back. Positions are told apart by their states' JSON text,
 * so a rule must never be able to see more than that text holds.
 */
export function copyState(value: unknown, depth = 0): State {
  if (value === undefined || value === null || typeof value === 'string' || typeof value === 'boolean')
    return value;
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new NotJson(String(value));
    return value === 0 ? 0 : value;
  }
  if (typeof value !== 'object') throw new NotJson(`a ${typeof value}`);
  if (depth > MAX_NESTING) throw new NotJson(`a cycle, or over ${MAX_NESTING} levels of nesting`);
  if (Array.isArray(value)) return copyList(value, depth);
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null && !(IS_PART in value)) {
    throw new NotJson(`a ${prototype.constructor?.name ?? 'class instance'}`);
  }
  if (!(IS_PART in value) && Object.getOwnPropertySymbols(value).length > 0)
    throw new NotJson('a symbol as a key');
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copyState(item, depth + 1)]));
}

function copyList(list: readonly unknown[], depth: number): Json[] {
  const copy = Array.from(list, (item) => {
    if (item === undefined) throw new NotJson('undefined in a list: write null');
    return copyState(item, depth + 1) as Json;
  });
  const field = Object.keys(list)[list.length];
  if (field !== undefined) throw new NotJson(`a list with a field "${field}"`);
  return copy;
}

/** Equal for two states exactly when no rule can tell them apart. Empty for `undefined`. */
export function stateKey(state: State): string {
  return state === undefined ? '' : JSON.stringify(state);
}

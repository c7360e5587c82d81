/**
 * The objects that a view is made of. They are plain, so they print and clone as what they hold, but their prototype
 * notices any field that they lack. A misspelt field would otherwise have another algorithm judged in silence.
 */
import { closest } from 'fastest-levenshtein';
import type { Fault, FaultKind, Place } from './fault.js';

export class Misuse extends Error {
  constructor(readonly fault: Fault) {
    super(fault.text);
  }
}

interface Part {
  made: Record<string, unknown>;
  /** As the rule was shown them. */
  fields: Record<string, unknown>;
  /** How a rule would write it, such as `u.edges[0]`. */
  name: string;
  place: Place;
  /** Whether a field of the rule's own is a slip here, and not illegal: it may be scratch for a walk over the graph. */
  takesScratch: boolean;
  computed?: string;
}

/** The parts of the view that is being answered, and the first misuse of one, which a `catch` in the rule cannot hide. */
let call: { parts: Part[]; slips: string[]; misuse: Misuse | undefined; seeksSlips: boolean } | undefined;

/** False where a check that can only find a slip may be left out. */
export const seeksSlips = (): boolean => call?.seeksSlips === true;

/** Marks the prototype of a view's parts, which are as plain as a literal. */
export const IS_PART: unique symbol = Symbol('part of a view');

const WRITABLE = ['share', 'state'];
/** What printers, promises and test libraries look for on any object, and an index past the end of a list. */
const PROBES = /^(toJSON|then|inspect|href|length|nodeType|tagName|asymmetricMatch|[$_@].*|-?\d+)$/;
const REMEDIES: Record<string, string> = {
  degree: 'Give the rule a maxDegree to have it',
  load: 'Write load(u), with load imported from edgeduel',
  edges: "A rule with sees: 'load' has only load(u)",
  graph: "Give the rule scope: 'global' to have it",
};

/** Ends the rule's turn as illegal. */
export function misuse(place: Place, text: string, kind: FaultKind = 'view'): never {
  const error = new Misuse({ kind, place, text });
  if (call) call.misuse ??= error;
  throw error;
}

/** Notes what has a meaning, but is unlikely to be what the author meant. `text` goes on from the rule's name. */
export function slip(text: string): undefined {
  if (call && !call.slips.includes(text)) call.slips.push(text);
}

function missing(name: string, key: string, known: string[]): undefined {
  const hasRemedy = Object.hasOwn(REMEDIES, key) && (key === 'graph' ? name === 'view' : /^[uv]$/.test(name));
  const remedy = hasRemedy ? REMEDIES[key] : `The nearest field is ${closest(key, known)}`;
  return slip(`reads ${name}.${key}, which does not exist. ${remedy}`);
}

/** A prototype that has what `base` has, and hands the read of any other field to `onMissing`. */
function noticing(base: object, onMissing: (receiver: unknown, key: string) => void): object {
  return new Proxy(base, {
    get(target: object, key: string | symbol, receiver: unknown): unknown {
      if (typeof key === 'string' && !(key in target) && !PROBES.test(key)) onMissing(receiver, key);
      return Reflect.get(target, key, receiver);
    },
  });
}

const PART = noticing({ [IS_PART]: true }, (receiver, key) => {
  const owner = call?.parts.find(({ made }) => made === receiver);
  // One loop may run over the older edges and the arriving one, which is never a parent yet.
  if (owner && !(key in owner.fields) && !(key === 'isParent' && owner.name === 'edge'))
    missing(owner.name, key, Object.keys(owner.fields));
});

/** The methods of arrays stand before the proxy, which would slow every call of one. */
const LIST: object = Object.create(
  noticing(Object.create(Array.prototype), (receiver, key) => {
    for (const { made, name } of call?.parts ?? []) {
      const field = Object.keys(made).find((one) => made[one] === receiver);
      if (field) missing(`${name}.${field}`, key, Object.getOwnPropertyNames(Array.prototype));
    }
  }),
  Object.getOwnPropertyDescriptors(Array.prototype) as unknown as PropertyDescriptorMap,
);

/** A guarded copy of a list, to be a field of a part. */
export function list<T>(items: readonly T[]): T[] {
  return Object.setPrototypeOf([...items], LIST);
}

/** A guarded copy of the fields. Outside `guarding`, where nothing would check it, the fields themselves. */
export function part<T extends object>(name: string, place: Place, fields: T, takesScratch = false): T {
  if (!call || (takesScratch && !call.seeksSlips)) return fields;
  const made = Object.setPrototypeOf({ ...fields }, PART);
  call.parts.push({ made, fields: fields as Part['fields'], name, place, takesScratch });
  return made;
}

const COMPUTE = Symbol('computes a field');
/** By field. An accessor of its own would turn each part into a hash table. */
const accessors: Record<string, PropertyDescriptor> = {};

/** Gives a part a field that is computed at each read, and that refuses a write. A part may have one such. */
export function live<T extends object, K extends string, V>(
  made: T,
  key: K,
  compute: () => V,
): T & Record<K, V> {
  const owner = call?.parts.at(-1);
  if (owner?.made === made) {
    owner.computed = key;
    owner.fields[key] = undefined;
  }
  accessors[key] ??= {
    get(this: { [COMPUTE]: () => unknown }): unknown {
      return this[COMPUTE]();
    },
    set: (): never => misuse({ at: 'rule' }, `assigns to ${key}, which cannot be written`),
    enumerable: true,
  };
  (made as { [COMPUTE]?: () => unknown })[COMPUTE] = compute;
  return Object.defineProperty(made, key, accessors[key]) as T & Record<K, V>;
}

/** A write that the game takes no notice of. */
export function lostWrite(target: string): void {
  slip(`writes ${target}, which is forgotten when respond returns. Only shares and states are kept`);
}

function checkWrites({ made, fields, name, place, takesScratch, computed }: Part): void {
  const gets = place.at === 'rule' ? `gives ${name}` : 'gets';
  for (const key of Object.keys(made)) {
    if (Object.hasOwn(fields, key)) continue;
    if (!takesScratch) misuse(place, `${gets} a field "${key}", but only share and state can be written`);
    lostWrite(`${name}.${key}`);
  }
  for (const key in fields) {
    // A list of edges is judged by what it holds.
    if (WRITABLE.includes(key) || key === 'edges' || key === computed || made[key] === fields[key]) continue;
    if (name === 'view' && !takesScratch && key !== 'graph')
      misuse(place, `replaces ${key}. Assign to share and state instead`);
    if (key === 'weight') misuse(place, `${gets} a new weight, but only shares and states can be written`);
    lostWrite(`${name}.${key}`);
  }
}

/** Runs `work`, which makes parts and hands them to a rule. Adds to `slips`, and throws Misuse for an illegal write. */
export function guarding<T>(slips: string[], seeksSlips: boolean, work: () => T): T {
  const outer = call;
  const own: NonNullable<typeof call> = { parts: [], slips, misuse: undefined, seeksSlips };
  call = own;
  try {
    const result = work();
    if (own.parts.length > 0) own.parts.forEach(checkWrites);
    if (own.misuse) throw own.misuse;
    return result;
  } catch (error) {
    throw own.misuse ?? error;
  } finally {
    call = outer;
  }
}

/**
 * The objects that a view is made of. They are plain, so they print and clone as what they hold, but their prototype
 * catches any field that they lack. A misspelt field would otherwise have another algorithm judged in silence.
 */
import { closest } from 'fastest-levenshtein';
import type { Fault, FaultKind, Place } from './situation.js';
import { IS_PART } from './state.js';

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
  computed?: string;
}

/** The parts of the view that is being answered, and the first misuse of one, which a `catch` in the rule cannot hide. */
let call: { parts: Part[]; misuse?: Misuse } | undefined;

const WRITABLE = ['share', 'state'];
/** What printers, promises and test libraries look for on any object. */
const PROBES = /^(toJSON|then|inspect|href|length|nodeType|tagName|asymmetricMatch|[$_@].*)$/;
const REMEDIES: Record<string, string> = {
  degree: 'Give the rule a maxDegree to have it',
  load: 'Write load(u), with load imported from edgeduel',
  edges: "A rule with sees: 'load' has only load(u)",
  graph: "Give the rule scope: 'global' to have it",
};

export function misuse(place: Place, text: string, kind: FaultKind = 'view'): never {
  const error = new Misuse({ kind, place, text });
  if (call) call.misuse ??= error;
  throw error;
}

function refuseWrite({ name, place }: Part, key: string): never {
  const where = place.at === 'rule' ? `gives ${name}` : 'gets';
  return misuse(place, `${where} a field "${key}", but only share and state can be written`);
}

function refuseRead({ name, fields }: Part, key: string): never {
  const nearest = `The nearest field is ${closest(key, Object.keys(fields))}`;
  const remedy = Object.hasOwn(REMEDIES, key) && (key === 'graph' ? name === 'view' : /^[uv]$/.test(name));
  return misuse(
    { at: 'rule' },
    `reads ${name}.${key}, which does not exist. ${remedy ? REMEDIES[key] : nearest}`,
  );
}

const partOf = (made: unknown): Part | undefined => call?.parts.find((one) => one.made === made);

/** The prototype of every part. */
const PART: object = new Proxy(
  { [IS_PART]: true },
  {
    get(target: object, key: string | symbol, receiver: unknown): unknown {
      if (typeof key === 'symbol' || key in target) return Reflect.get(target, key, receiver);
      const owner = partOf(receiver);
      // One loop may run over the older edges and the arriving one, which is never a parent yet.
      const isHarmless = PROBES.test(key) || (key === 'isParent' && owner?.name === 'edge');
      return !owner || isHarmless || key in owner.fields ? undefined : refuseRead(owner, key);
    },
  },
);

/** A guarded copy of the fields. Outside `guarding`, where nothing would check it, the fields themselves. */
export function part<T extends object>(name: string, place: Place, fields: T): T {
  if (!call) return fields;
  const made = Object.setPrototypeOf({ ...fields }, PART);
  call.parts.push({ made, fields: fields as Part['fields'], name, place });
  return made;
}

/** Makes a field of a part one that is computed at each read, and that refuses a write. */
export function live<T extends object>(made: T, key: keyof T & string, get: () => unknown): T {
  const owner = call?.parts.at(-1);
  const set = (): never => misuse({ at: 'rule' }, `assigns to ${key}, which cannot be written`);
  if (owner?.made === made) owner.computed = key;
  return Object.defineProperty(made, key, { get, set, enumerable: true });
}

function checkWrites(one: Part): void {
  const { made, fields, name, place } = one;
  for (const key of Object.keys(made)) if (!Object.hasOwn(fields, key)) refuseWrite(one, key);
  for (const key in fields) {
    // A list of edges is judged by what it holds.
    if (WRITABLE.includes(key) || key === 'edges' || key === one.computed || made[key] === fields[key])
      continue;
    if (name === 'view') misuse(place, `replaces ${key}. Assign to share and state instead`);
    const where = place.at === 'rule' ? `gives ${name}` : 'gets';
    misuse(place, `${where} a new ${key}, but only shares and states can be written`);
  }
}

/** Runs `work`, which makes parts and hands them to a rule. Throws Misuse if one was misread or miswritten. */
export function guarding<T>(work: () => T): T {
  const outer = call;
  const own: NonNullable<typeof call> = { parts: [] };
  call = own;
  try {
    const result = work();
    for (const one of own.parts) checkWrites(one);
    if (own.misuse) throw own.misuse;
    return result;
  } catch (error) {
    throw own.misuse ?? error;
  } finally {
    call = outer;
  }
}

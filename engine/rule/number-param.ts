import { InputError } from '../errors.js';
import { type Fraction, toDouble, tryRational } from '../rational.js';
import type { Params } from './rule.js';

export interface ParamRange {
  default: number;
  min: number;
  max: number;
  whole?: boolean;
}

/** A parameter's exact value, from a decimal or a fraction. One outside its range is refused. */
export function exactParam(params: Params, name: string, range: ParamRange): Fraction {
  const { min, max, whole } = range;
  const written = params[name] ?? range.default;
  const value = tryRational(String(written));
  if (value && toDouble(value) >= min && toDouble(value) <= max && (!whole || value.d === 1n)) return value;
  throw new InputError(`${name} is ${written}. Give a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
}

/** As `exactParam`, as the nearest double. */
export function numberParam(params: Params, name: string, range: ParamRange): number {
  return toDouble(exactParam(params, name, range));
}

/** From parameters with several values to every setting of them. */
import { InputError } from '../../engine/errors.js';
import { type Fraction, ONE, show, tryRational } from '../../engine/rational.js';
import { paramValue } from '../../engine/rule/params.js';
import type { Params } from '../../engine/rule/rule.js';

type Value = Params[string];

/** A list, or text such as `1..8`, `0.5..0.6:0.01` or `a,b,c`, stands for each of its values. */
export type ParamSweep = Record<string, Value | readonly Value[]>;

const MOST_ROWS = 1000;

function refuseCount(): never {
  throw new InputError(`that makes more than ${MOST_ROWS} rows. Give fewer rules, or a coarser --param.`);
}

function noRange(name: string, text: string): InputError {
  return new InputError(
    `--param ${name}=${text} is no range. Write it upwards, as in 1..8, or with a step, as in 0.5..0.6:0.01.`,
  );
}

/** `FIRST..LAST` or `FIRST..LAST:STEP`. Any other text gives undefined. */
export function parseRange(
  name: string,
  text: string,
): { first: Fraction; last: Fraction; step?: Fraction } | undefined {
  const [, ...written] = /^(.+?)\.\.([^:]+)(?::(.+))?$/.exec(text) ?? [];
  const [first, last, step] = [0, 1, 2].map((part) => tryRational(written[part] ?? ''));
  if (!first || !last) return undefined;
  if (last.lt(first) || (written[2] !== undefined && !step?.gt(0))) throw noRange(name, text);
  return { first, last, step };
}

function range(name: string, text: string): Value[] | undefined {
  const parsed = parseRange(name, text);
  if (!parsed) return undefined;
  const { first, last, step = ONE } = parsed;
  if (!parsed.step && (first.d !== 1n || last.d !== 1n)) throw noRange(name, text);
  const count = Number(last.sub(first).div(step).floor().n) + 1;
  if (count > MOST_ROWS) refuseCount();
  const asGiven = (value: Fraction): Value =>
    paramValue(text.includes('/') ? show(value) : value.toString(30));
  return Array.from({ length: count }, (_, index) => asGiven(first.add(step.mul(index))));
}

function valuesOf(name: string, given: ParamSweep[string]): readonly Value[] {
  if (typeof given !== 'object' && typeof given !== 'string') return [given];
  if (typeof given === 'string' && !given.includes(',')) return range(name, given) ?? [given];
  const values = typeof given === 'string' ? given.split(',').map((one) => one.trim()) : given;
  if (!Array.isArray(values) || values.length === 0 || values.includes(''))
    throw new InputError(`--param ${name} lacks a value. Write a list as in ${name}=1,2,4.`);
  return typeof given === 'string' ? values.flatMap((one) => range(name, one) ?? paramValue(one)) : values;
}

/** Every combination, with the last parameter changing fastest. `copies` is the number of rules that get each. */
export function settingsOf(sweep: ParamSweep, copies: number): Params[] {
  let settings: Params[] = [{}];
  for (const [name, given] of Object.entries(sweep)) {
    const values = valuesOf(name, given);
    if (copies * settings.length * values.length > MOST_ROWS) refuseCount();
    settings = settings.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value })));
  }
  return copies > MOST_ROWS ? refuseCount() : settings;
}

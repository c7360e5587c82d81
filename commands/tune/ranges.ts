/** The values that a tuned parameter may take. They are short and exact, so that a printed setting is the one that ran. */
import { InputError } from '../../engine/errors.js';
import { Fraction, ONE, show, toDouble } from '../../engine/rational.js';
import { paramValue } from '../../engine/rule/params.js';
import type { Params } from '../../engine/rule/rule.js';
import { parseRange } from '../compare/sweep.js';

/** The values `low`, `low + step` and so on, `count` in all. */
export interface TunedRange {
  name: string;
  low: Fraction;
  step: Fraction;
  count: number;
  /** Its whole numbers, if it was given with whole ends and no step. The rule may take no others. */
  whole?: TunedRange;
}

/** A setting, as the index of a value in each range. */
export type Indices = readonly number[];

const MOST_RANGES = 8;
const MOST_VALUES = 1e12;

/** A power of ten that leaves some hundreds of values. It goes below a thousandth only in a narrow range. */
function stepFor(width: Fraction): Fraction {
  const power = (values: number): number => Math.floor(Math.log10(toDouble(width.div(values))));
  return new Fraction(10).pow(Math.min(Math.max(power(300), -3), power(20)));
}

function rangeOf(name: string, text: string): TunedRange | undefined {
  const parsed = parseRange(name, text);
  if (!parsed) {
    if (!/^[\d.-]*\.\.[\d.-]*$/.test(text)) return undefined;
    throw new InputError(`--param ${name}=${text} is no range. Write both ends, as in ${name}=0..1.`);
  }
  const { first, last, step } = parsed;
  const from = (low: Fraction, step: Fraction): TunedRange => ({
    name,
    low,
    step,
    count: toDouble(last.sub(low).div(step).floor()) + 1,
  });
  const width = toDouble(last.sub(first));
  if (first.equals(last)) return from(first, ONE);
  if (!(width > 1 / MOST_VALUES && width < MOST_VALUES) || (step && from(first, step).count > MOST_VALUES))
    throw new InputError(`--param ${name}=${text} is too wide or too fine. Scale the parameter in the rule.`);
  if (step) return from(first, step);
  const own = stepFor(last.sub(first));
  const whole = first.d === 1n && last.d === 1n ? from(first, ONE) : undefined;
  return whole && own.gte(1) ? whole : { ...from(first.div(own).ceil().mul(own), own), whole };
}

export function parseRanges(params: Params): TunedRange[] {
  const ranges = Object.entries(params ?? {}).flatMap(([name, given]) => rangeOf(name, String(given)) ?? []);
  if (ranges.length === 0)
    throw new InputError('there is nothing to tune. Give a parameter a range, as in --param gamma=0.1..3.');
  if (ranges.length > MOST_RANGES)
    throw new InputError(`${ranges.length} parameters have a range. Fix all but ${MOST_RANGES} of them.`);
  return ranges;
}

/** A decimal where one is exact, and otherwise a fraction. */
export function asParam(value: Fraction): Params[string] {
  return paramValue(10n ** 30n % value.d === 0n ? value.toString(31) : show(value));
}

export function valueAt({ low, step }: TunedRange, index: number): Params[string] {
  return asParam(low.add(step.mul(index)));
}

/** `given` with a value in place of each range. */
export function paramsAt(given: Params, ranges: readonly TunedRange[], indices: Indices): Params {
  const values = ranges.map((range, axis) => [range.name, valueAt(range, indices[axis])]);
  return { ...given, ...Object.fromEntries(values) };
}

/** From the solver's doubles to rationals. */
import { Fraction, ONE, toIntegers, ZERO } from '../../engine/rational.js';
import { type Equation, eliminate } from './eliminate.js';
import type { Program, Row } from './program.js';
import { BASIC, type Solution, scaleOf } from './solver.js';

/** Positive whole multipliers of rows. Only their proportions matter. */
export type Multipliers = Map<Row, bigint>;

/** Rounding then costs a bound about 1e-9 for each row that matters. */
const ROUNDING = 1e9;

export function roundedMultipliers({ rows }: Program, { duals }: Solution): Multipliers {
  const heaviest = rows.reduce((most, row, at) => (duals[at] > 0 ? Math.max(most, scaleOf(row)) : most), 1);
  const multipliers: Multipliers = new Map();
  rows.forEach((row, at) => {
    if (duals[at] * ROUNDING < 1) return;
    multipliers.set(row, BigInt(Math.round((duals[at] * ROUNDING * heaviest) / scaleOf(row))));
  });
  return multipliers;
}

/** The duals of the solver's basis, unless they need denominators past `most`. Rows with a dual below `least` count as 0. */
export function exactMultipliers(
  { rows }: Program,
  solution: Solution,
  most: bigint,
  least = -Infinity,
): Multipliers | undefined {
  const equations = new Map<number, Equation>();
  rows.forEach((row, at) => {
    if (solution.rowStatus[at] === BASIC || solution.duals[at] < least) return;
    row.columns.forEach((column, entry) => {
      if (solution.colStatus[column] !== BASIC) return;
      const equation = equations.get(column) ?? { terms: new Map(), total: column === 0 ? ONE : ZERO };
      equations.set(column, equation);
      equation.terms.set(at, new Fraction(row.coefficients[entry]));
    });
  });
  const duals = eliminate([...equations.values()], most);
  if (!duals) return undefined;
  const positive = [...duals].filter(([, dual]) => dual.s > 0n);
  const { integers, scale } = toIntegers(positive.map(([, dual]) => dual));
  return scale > most ? undefined : new Map(positive.map(([at], index) => [rows[at], integers[index]]));
}

/** Whether the solver's basis, worked out exactly, gives shares that keep every row at this ratio. */
export function isAttained(
  { rows, owners }: Program,
  solution: Solution,
  ratio: Fraction,
  most: bigint,
): boolean {
  const equations = rows
    .filter((_, at) => solution.rowStatus[at] !== BASIC)
    .map(({ columns, coefficients, limit }) => {
      const equation: Equation = { terms: new Map(), total: new Fraction(limit) };
      columns.forEach((column, entry) => {
        const coefficient = new Fraction(coefficients[entry]);
        if (column === 0) equation.total = equation.total.sub(coefficient.mul(ratio));
        else if (solution.colStatus[column] === BASIC) equation.terms.set(column, coefficient);
      });
      return equation;
    });
  const values = eliminate(equations, most)?.set(0, ratio);
  if (!values) return false;
  const { integers, scale } = toIntegers(owners.map((_, column) => values.get(column) ?? ZERO));
  return (
    integers.every((value) => value >= 0n) &&
    rows.every(
      ({ columns, coefficients, limit }) =>
        columns.reduce((sum, column, entry) => sum + coefficients[entry] * integers[column], 0n) <=
        limit * scale,
    )
  );
}

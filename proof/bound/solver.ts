/** Solves the program of a family, in doubles. */
import type { BasicSolution, Basis } from '../lp/basis.js';
import { LinearProgram, loadHighs, SolverFailure, type SolverOptions } from '../lp/highs.js';
import type { FamilyRow, Program } from './program.js';

/** Its duals are those of the rows once each is divided by `scaleOf(row)`. */
export interface FamilySolution extends BasicSolution {
  /** What the duals prove, up to rounding: the optimum without the penalty. */
  bound: number;
}

/** `penalty` loosens each ending's row by so much for each edge of its prefix, so that short instances win ties. */
export type Solve = (program: Program, start?: Basis, penalty?: number) => FamilySolution;

/** Rows are divided by OPT, so that the solver's tolerances mean the same at every weight. */
export function scaleOf(row: FamilyRow): number {
  return Number(row.ending?.opt ?? 1n);
}

/** From scratch, the interior point method is the faster one past about this many rows. */
const INTERIOR_ROWS = 5000;
const REMEDY = 'Try fewer edges, closer weights, or --grow.';

export async function loadSolver(limits: SolverOptions = {}): Promise<Solve> {
  const highs = await loadHighs();
  return ({ rows, owners }, start, penalty = 0) => {
    const each = (value: number): Float64Array => new Float64Array(owners.length).fill(value);
    const options = {
      solver: !start && rows.length > INTERIOR_ROWS ? 'ipm' : 'simplex',
      // Devex: steepest-edge weights cost more to set up than a warm start takes to finish.
      simplex_dual_edge_weight_strategy: 1,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
      ...limits,
    };
    const columns = { costs: each(0).fill(1, 0, 1), lower: each(0), upper: each(Infinity) };
    const solver = new LinearProgram(highs, columns, options, REMEDY);
    try {
      solver.add(
        rows.map((row) => {
          const scale = scaleOf(row);
          return {
            columns: row.columns,
            coefficients: row.coefficients.map((coefficient) => Number(coefficient) / scale),
            limit: Number(row.limit) / scale + (row.ending ? penalty * row.prefix.edges.length : 0),
          };
        }),
      );
      if (start) solver.startFrom(start);
      const corner = solver.run();
      // Refusing every edge keeps the ratio 0, so there is always a solution.
      if (typeof corner === 'string')
        throw new SolverFailure('failed numerically (it found no solution)', REMEDY);
      const bound = rows.reduce(
        (sum, row, at) => sum + (corner.duals[at] * Number(row.limit)) / scaleOf(row),
        0,
      );
      return { bound, ...corner };
    } finally {
      solver.dispose();
    }
  };
}

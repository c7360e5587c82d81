/** HiGHS, in doubles. Nothing that it returns is trusted. It blocks its thread. */
import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { LimitError, messageOf } from '../../engine/errors.js';
import { IS_LIMITED, isOutOfMemory, outOfMemory } from '../../search/address-space.js';
import type { Program, Row } from './program.js';

export const BASIC = 1;

export interface Basis {
  colStatus: Int32Array;
  rowStatus: Int32Array;
}

export interface Solution extends Basis {
  /** What the duals prove, up to rounding: the optimum without the tax. */
  bound: number;
  /** Of each column; the first is the ratio. */
  values: Float64Array;
  /** Of each row, once that is divided by `scaleOf(row)`. */
  duals: Float64Array;
}

/** `tax` loosens each ending's row by so much for each edge of its prefix, so that short instances win ties. */
export type Solve = (program: Program, start?: Basis, tax?: number) => Solution;

/** Rows are divided by OPT, so that the solver's tolerances mean the same at every weight. */
export function scaleOf(row: Row): number {
  return Number(row.ending?.opt ?? 1n);
}

/** From scratch, the interior point method is the faster one past about this many rows. */
const INTERIOR_ROWS = 5000;

/** The one way to load HiGHS. Each call makes an instance with a memory of its own, so call it once a thread. */
export async function loadHighs(): Promise<Highs> {
  try {
    // It would print what it also throws.
    return await createRequire(import.meta.url)('highs')({ printErr: (): void => {} });
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const flag = '--disable-wasm-trap-handler';
    const { message } = outOfMemory('the solver');
    const mayHelp = IS_LIMITED && !`${process.execArgv} ${process.env.NODE_OPTIONS}`.includes(flag);
    throw new LimitError(mayHelp ? `${message} Or start Node with ${flag}, which saves 8 GB.` : message);
  }
}

/** `limits` are further options of HiGHS. */
export async function loadSolver(limits: Record<string, number | string> = {}): Promise<Solve> {
  const highs = await loadHighs();
  const { modelStatus, objectiveSense } = highs.constants;
  return ({ rows, owners }, start, tax = 0) => {
    const size = { numCols: owners.length, numRows: rows.length };
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, at) => {
      starts[at + 1] = starts[at] + row.columns.length;
    });
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    rows.forEach((row, at) => {
      const scale = scaleOf(row);
      indices.set(row.columns, starts[at]);
      row.coefficients.forEach((coefficient, entry) => {
        values[starts[at] + entry] = Number(coefficient) / scale;
      });
    });
    const model = highs.createModel();
    try {
      model.options.set({
        output_flag: false,
        solver: !start && rows.length > INTERIOR_ROWS ? 'ipm' : 'simplex',
        // Devex: steepest-edge weights cost more to set up than a warm start takes to finish.
        simplex_dual_edge_weight_strategy: 1,
        primal_feasibility_tolerance: 1e-9,
        dual_feasibility_tolerance: 1e-9,
        ...limits,
      });
      model.passModel({
        ...size,
        sense: objectiveSense.maximize,
        colCost: new Float64Array(owners.length).fill(1, 0, 1),
        colLower: new Float64Array(owners.length),
        colUpper: new Float64Array(owners.length).fill(highs.infinity),
        rowLower: new Float64Array(rows.length).fill(-highs.infinity),
        rowUpper: Float64Array.from(
          rows,
          (row) => Number(row.limit) / scaleOf(row) + (row.ending ? tax * row.prefix.edges.length : 0),
        ),
        matrix: { format: 'csr', ...size, starts, indices, values },
      });
      if (start) model.setBasis(start);
      const status = model.run().modelStatus;
      if (status !== modelStatus.optimal) {
        throw new Error(
          `its status is ${Object.entries(modelStatus).find(([, code]) => code === status)?.[0]}`,
        );
      }
      const { colValue, rowDual } = model.getSolution();
      const bound = rows.reduce((sum, row, at) => sum + (rowDual[at] * Number(row.limit)) / scaleOf(row), 0);
      return { bound, values: colValue, duals: rowDual, ...model.getBasis() };
    } catch (error) {
      // HiGHS aborts, and says no more, when its memory cannot grow.
      if (messageOf(error).startsWith('Aborted(')) throw outOfMemory('this linear program');
      throw new LimitError(
        `the solver found no optimum: ${messageOf(error)}. Try fewer edges, closer weights, or --grow.`,
      );
    } finally {
      model.dispose();
    }
  };
}

/** HiGHS on a growing set of rows, in doubles. Nothing that it returns is trusted. */
import type { Highs, Solution } from 'highs';
import type { Pace } from '../../engine/pace.js';
import { type Basis, loadHighs } from '../bound/solver.js';
import type { Program, Row } from './program.js';
import { RATIO, type Shape, type Terms } from './shapes.js';

export interface Optimum extends Basis {
  rows: Row[];
  values: Float64Array;
  duals: Float64Array;
}

type Model = ReturnType<Highs['createModel']>;

/** HiGHS blocks its thread, so it is stopped after so many pivots to let a signal be heard. */
const FIRST_STRETCH = 4000;
const STEEPEST_EDGE = 2;
/** A row with more room than this is not needed for now. */
const ROOM = 1e-6;

let loading: Promise<Highs> | undefined;

const keyOf = ({ terms, alg, opt }: Row): string => `${terms} ${alg} ${opt}`;

/** The rows that the solver holds. Each may be dropped only once, so the rounds come to an end. */
class KeptRows {
  rows: Row[] = [];
  private readonly keys = new Set<string>();
  private readonly dropped = new Set<string>();

  constructor(private readonly program: Program) {}

  /** Those of the rows that are not held yet. From now on they count as held. */
  unknown(rows: Row[]): Row[] {
    return rows.filter((row) => this.keys.size < this.keys.add(keyOf(row)).size);
  }

  /** Returns the places of the rows that it drops. */
  dropSlack(sums: Float64Array): number[] {
    const places: number[] = [];
    this.rows = this.rows.filter((row, at) => {
      if (this.program.scaled(row.alg) - sums[at] <= ROOM || this.dropped.has(keyOf(row))) return true;
      this.dropped.add(keyOf(row));
      this.keys.delete(keyOf(row));
      places.push(at);
      return false;
    });
    return places;
  }
}

function addRows(model: Model, highs: Highs, program: Program, rows: Row[], columns: number): void {
  const terms = rows.map(
    ({ terms, opt }): Terms => (opt > 0n ? [[RATIO, program.scaled(opt)], ...terms] : terms),
  );
  const starts = new Int32Array(rows.length + 1);
  for (const [at, { length }] of terms.entries()) starts[at + 1] = starts[at] + length;
  const entries = terms.flat();
  model.addRows({
    lower: new Float64Array(rows.length).fill(-highs.infinity),
    upper: Float64Array.from(rows, ({ alg }) => program.scaled(alg)),
    matrix: {
      format: 'csr',
      numRows: rows.length,
      numCols: columns,
      starts,
      indices: Int32Array.from(entries, ([column]) => column),
      values: Float64Array.from(entries, ([, times]) => times),
    },
  });
}

/**
 * The highest ratio that potentials of this shape prove. With `ratio`, the least potentials that prove that one.
 * Undefined where there are none.
 */
export async function solve(
  program: Program,
  shape: Shape,
  pace: Pace,
  ratio?: number,
): Promise<Optimum | undefined> {
  loading ??= loadHighs();
  const highs = await loading;
  const { modelStatus, objectiveSense } = highs.constants;
  const { columns, signedFrom } = shape;
  const model = highs.createModel();
  try {
    model.options.set({
      output_flag: false,
      solver: 'simplex',
      presolve: 'off',
      simplex_dual_edge_weight_strategy: STEEPEST_EDGE,
      primal_feasibility_tolerance: 1e-10,
      dual_feasibility_tolerance: 1e-10,
    });
    const size = { numCols: columns, numRows: 0 };
    const costs = new Float64Array(columns);
    model.passModel({
      ...size,
      sense: objectiveSense.maximize,
      colCost: ratio === undefined ? costs.fill(1, RATIO, RATIO + 1) : costs.fill(-1, RATIO + 1, signedFrom),
      colLower: new Float64Array(columns)
        .fill(-highs.infinity, signedFrom)
        .fill(ratio ?? -highs.infinity, RATIO, RATIO + 1),
      colUpper: new Float64Array(columns).fill(highs.infinity).fill(ratio ?? 1, RATIO, RATIO + 1),
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', ...size, starts: [0], indices: [], values: [] },
    });
    const kept = new KeptRows(program);
    let solution = { colValue: new Float64Array(columns).fill(ratio ?? 1, RATIO, RATIO + 1) } as Solution;
    for (let round = 0; ; round++) {
      const broken = kept.unknown(program.broken(shape, solution.colValue));
      if (broken.length === 0 && round > 0) break;
      const slack = kept.dropSlack(solution.rowValue);
      if (slack.length > 0) model.deleteRows({ kind: 'set', indices: slack });
      if (broken.length > 0) addRows(model, highs, program, broken, columns);
      kept.rows = kept.rows.concat(broken);
      // A fresh start can undo a stretch's work on a degenerate program, so each stretch is longer than the last.
      for (let pivots = FIRST_STRETCH; ; pivots *= 2) {
        model.options.set({ simplex_iteration_limit: pivots });
        const status = model.run().modelStatus;
        if (pace.isDue(Infinity))
          await pace.rest(`solving for the potentials, round ${round + 1}`, round / (round + 10));
        if (status === modelStatus.optimal) break;
        if (status !== modelStatus.iterationLimit) return undefined;
      }
      solution = model.getSolution();
    }
    return { rows: kept.rows, values: solution.colValue, duals: solution.rowDual, ...model.getBasis() };
  } finally {
    model.dispose();
  }
}

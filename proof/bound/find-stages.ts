/** Bounds with disposal at all sizes: the best stages of each size in turn, from the smallest. */
import { Pace } from '../../engine/pace.js';
import type { LongWork } from '../../engine/progress.js';
import { Fraction, ONE, show, toDouble, toIntegers, withDecimal } from '../../engine/rational.js';
import { exactDuals, type Inequality } from '../lp/basis.js';
import { LinearProgram, loadHighs, SolverFailure } from '../lp/highs.js';
import {
  type BoundCertificate,
  type BoundModel,
  type BoundStage,
  hasAnyWeights,
  STAGES_VERSION,
} from '../verify/bound-format.js';
import { stagesRatio } from '../verify/bound-stages.js';
import { Flaw } from '../verify/flaw.js';
import { checked } from './checked.js';
import { type StagePlan, StageProgram, type StageRow } from './stage-program.js';

/** All the stages of up to `edgeCount` edges that follow the plans. */
interface StageSpace {
  plans: StagePlan[];
  edgeCount: number;
  /** About how many prefixes its program has. */
  size: number;
  isQuick: boolean;
}

const QUICK = { size: 4000, edgeCount: 2, height: 3 };
const MOST = { size: 50_000, edgeCount: 7, height: 6 };
const [FEW_WEIGHTS, MOST_WEIGHTS] = [8, 100];
const MOST_DENOMINATOR = 10n ** 60n;
const FIRST_PIVOTS = 4000;
const OPTIONS = {
  solver: 'simplex',
  presolve: 'off',
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
};

/** The fractions whose numerator and denominator are from 1 to `height`. */
function fractionsUpTo(height: number): Fraction[] {
  const parts = Array.from({ length: height }, (_, at) => at + 1);
  return parts.flatMap((n) => parts.map((d) => new Fraction(n, d)).filter((one) => one.n === BigInt(n)));
}

/**
 * A stage for each slope of this height and each weight of the menu, with edges at most `height` times as heavy or as
 * light. With no menu, a stage can be scaled, so one weight is enough.
 */
function plansOf(menu: readonly Fraction[] | undefined, height: number, opens: boolean): StagePlan[] {
  const fractions = fractionsUpTo(height);
  const slopes = [...fractions.filter((slope) => slope.lte(ONE)), ...(opens ? [undefined] : [])];
  const stagesAt = (at: number): number[] =>
    slopes.flatMap((slope, offset) => (slope ? [at * slopes.length + offset] : []));
  return (menu ?? [ONE]).flatMap((weight) => {
    const choices = (menu?.map((other) => other.div(weight)) ?? fractions)
      .map((factor, at) => ({ weight: factor, next: stagesAt(menu ? at : 0) }))
      .filter((choice) => choice.weight.lte(height) && choice.weight.mul(height).gte(ONE));
    return slopes.map((slope) => ({ weight, slope, choices }));
  });
}

function spacesOf(model: BoundModel, onlyQuick: boolean): StageSpace[] {
  const { maxDegree = Infinity, ordinal, weights } = model;
  const given = hasAnyWeights(model)
    ? undefined
    : weights.map((text) => new Fraction(text)).filter(({ n }) => n > 0n);
  // The lightest few weights are tried too, so that no menu is too long to get a bound.
  const parts = given ? [1, FEW_WEIGHTS].filter((count) => count < given.length) : [];
  const whole = ordinal ? [ONE] : given;
  const spaces: StageSpace[] = [];
  for (const menu of [...parts.map((count) => given?.slice(0, count)), whole]) {
    const most = onlyQuick || menu !== whole ? QUICK : MOST;
    for (let height = 2; height <= most.height && (menu?.length ?? 1) <= MOST_WEIGHTS; height++) {
      for (let edgeCount = 2, shapes = 2; edgeCount <= most.edgeCount; shapes *= ++edgeCount) {
        // The first vertex has no entry edge, which matters only where it leaves room for one more.
        const plans = plansOf(menu, height, maxDegree <= edgeCount);
        const size = plans.reduce((sum, { choices }) => sum + shapes * choices.length ** edgeCount, 0);
        if (size > most.size) break;
        const isQuick = size <= QUICK.size && edgeCount <= QUICK.edgeCount && height <= QUICK.height;
        spaces.push({ plans, edgeCount, size, isQuick });
      }
    }
  }
  return spaces.sort((a, b) => Number(b.isQuick) - Number(a.isQuick) || a.size - b.size);
}

const inDoubles = ({ terms, limit }: StageRow): Inequality<number> => ({
  columns: [...terms.keys()],
  coefficients: [...terms.values()].map(toDouble),
  limit,
});

/** Undefined if the program cannot beat `toBeat`, or once it `isOver`. */
async function solve(
  program: StageProgram,
  toBeat: number,
  isOver: () => boolean,
  rest: () => Promise<void>,
): Promise<BoundStage[] | undefined> {
  const { rows, width } = program;
  const each = (value: number): Float64Array => new Float64Array(width).fill(value);
  const columns = { costs: each(0).fill(1, 0, 1), lower: each(0), upper: each(Infinity) };
  const solver = new LinearProgram(await loadHighs(), columns, OPTIONS, 'Try closer weights.');
  try {
    for (let added = 0, pivots = FIRST_PIVOTS; !isOver(); await rest()) {
      if (added < rows.length) solver.add(rows.slice(added).map(inDoubles));
      added = rows.length;
      const corner = solver.run({ pivots, isAsked: isOver });
      if (corner === 'infeasible') return undefined;
      if (corner === 'paused') {
        // A fresh start can undo the work on a degenerate program, so each run is longer than the last.
        pivots *= 2;
        continue;
      }
      program.addBroken(corner.values);
      if (added < rows.length) continue;
      if (corner.values[0] > toBeat - 1e-9) return undefined;
      const whole = rows.map(({ terms }) => toIntegers([...terms.values()]));
      const exact = rows.map((row, at) => ({ ...inDoubles(row), coefficients: whole[at].integers }));
      const isIdle = (row: number): boolean => Math.abs(corner.duals[row]) < 1e-13;
      const duals = exactDuals(exact, corner, MOST_DENOMINATOR, isIdle);
      return duals && program.stagesOf(duals.map(([at, dual]) => [rows[at], dual.mul(whole[at].scale)]));
    }
    return undefined;
  } finally {
    solver.dispose();
  }
}

/** With `time`, in seconds, it goes on from the quick sizes to larger ones until then. Only an abort stops the quick ones. */
export async function findStages(
  model: BoundModel,
  work: LongWork & { time?: number },
): Promise<BoundCertificate> {
  const { maxDegree = Infinity, ordinal = false } = model;
  const deadline = performance.now() + 1000 * (work.time ?? 0);
  const pace = new Pace(work);
  let best = { stages: [] as BoundStage[], ratio: ONE };
  for (const { plans, edgeCount, isQuick } of spacesOf(model, work.time === undefined)) {
    const isOver = (): boolean => pace.isStopped || (!isQuick && performance.now() > deadline);
    const message = `stages of ${edgeCount} edges, best ${withDecimal(show(best.ratio), 'up')}`;
    if (isOver()) break;
    try {
      const program = new StageProgram(plans, edgeCount, maxDegree, ordinal);
      const stages = await solve(program, toDouble(best.ratio), isOver, () => pace.pause({ message }));
      const ratio = stages && stagesRatio(model, stages);
      if (stages && ratio?.lt(best.ratio)) best = { stages, ratio };
    } catch (error) {
      // Doubles only propose. Where they went wrong, the other sizes still count.
      if (!(error instanceof Flaw || error instanceof SolverFailure)) throw error;
    }
  }
  return checked({
    format: 'edgeduel-bound',
    version: STAGES_VERSION,
    ratio: show(best.ratio),
    ...model,
    stages: best.stages,
  });
}

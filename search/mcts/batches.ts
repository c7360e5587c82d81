/**
 * One task of the search on whole sets of vertices. An iteration builds one instance. Programs are improved by small
 * random changes, at each horizon, and those that do well at one horizon are built again at the next.
 */
import { Fraction, show, toDouble } from '../../engine/rational.js';
import type { Space } from '../space.js';
import { Builder } from './builder.js';
import { FastDice } from './dice.js';
import { hasAnyWeights } from './ladder.js';
import { sizeOf } from './line.js';
import { PlayoutPosition } from './position.js';
import { type BatchProgram, fitted, movesOf, outlineOf, ProgramMaker, rescaled } from './program.js';
import {
  type BatchTask,
  isWorse,
  LEAST_GAIN,
  type PlayoutResult,
  type Records,
  type ScoredProgram,
  TASK_LEARNING,
  TASK_STEPS,
  withFind,
} from './task.js';

/** How many outlines are kept at each horizon. */
const KEPT = 24;
/** Programs are drawn at these horizons, whatever the limit. Longer ones are too dear, and only adjust what did well. */
const [SHORT, MIDDLE] = [40, 128];
/** The chance that a task works at a limit past those. */
const LONG_CHANCE = 0.25;
/** Added to a program's ratio for each move, so that idle moves do not pile up. */
const MOVE_PRICE = 2e-4;
/** A new program is the best of so many draws, and is then given so many changes, since its numbers are seldom right. */
const [DRAWS, CHANGES] = [8, 24];

/** The best of each outline at each horizon, the lowest ratio first. A tie goes to the newer, so that equals drift. */
export function withPrograms(
  known: readonly ScoredProgram[],
  found: readonly ScoredProgram[],
): ScoredProgram[] {
  const outlines = new Map<number, Set<string>>();
  const scores = new Set<string>();
  return [...found, ...known]
    .sort((a, b) => a.ratio - b.ratio)
    .filter(({ program, horizon, ratio }) => {
      // Programs that score exactly alike are nearly always one instance, and would crowd out the others.
      const score = `${horizon} ${Math.round(1e9 * (ratio - MOVE_PRICE * movesOf(program).length))}`;
      if (scores.size === scores.add(score).size) return false;
      const seen = outlines.get(horizon) ?? new Set();
      outlines.set(horizon, seen);
      return seen.size < KEPT && seen.size < seen.add(outlineOf(program)).size;
    });
}

export class Batches {
  private readonly dice: FastDice;
  private readonly position: PlayoutPosition;
  private readonly maker: ProgramMaker;
  private readonly finds: PlayoutResult['finds'] = [];
  private iterations = 0;
  private records: Records;
  private programs: ScoredProgram[];

  constructor(
    private readonly space: Space,
    private readonly task: BatchTask,
  ) {
    this.dice = new FastDice(task.seed, task.stream ?? task.index);
    this.position = new PlayoutPosition(space);
    const levels = hasAnyWeights(space.spec) ? Infinity : space.weights.length;
    this.maker = new ProgramMaker(this.dice, levels, this.position.graphClass.isOneTree);
    this.records = task.records;
    this.programs = task.programs;
  }

  run(): PlayoutResult {
    const { task } = this;
    const { maxEdges } = this.space.spec;
    for (const edges of task.known ?? [])
      if (!this.isOver) this.build(maxEdges, (builder) => builder.playKnown(edges));
    const isLong = task.programs.length > 0 && this.dice.chance(LONG_CHANCE);
    while (!task.known && !this.isOver && !this.isSpent)
      this.climb(Math.min(maxEdges, isLong ? Infinity : this.dice.chance(0.5) ? SHORT : MIDDLE));
    const programs = this.programs.filter((scored) => !task.programs.includes(scored));
    return { iterations: this.iterations, finds: this.finds, postcards: [], programs };
  }

  /** Playouts are better at shortening an illegal move. */
  private get isOver(): boolean {
    return this.iterations >= this.task.iterations || this.records.fault !== undefined;
  }

  private get isSpent(): boolean {
    return this.position.graph.steps >= TASK_STEPS || this.position.learning >= TASK_LEARNING;
  }

  /** Takes a kept program, one of another horizon or a new one, and keeps each change that is no worse. */
  private climb(horizon: number): void {
    const { dice, maker, programs } = this;
    const own = programs.filter((scored) => scored.horizon === horizon);
    const others = programs.filter((scored) => scored.horizon !== horizon);
    const isShort = horizon <= MIDDLE;
    const pick = (list: ScoredProgram[]): ScoredProgram =>
      list[dice.scale(isShort ? list.length : dice.scale(Math.min(list.length, 6))) - 1];
    let best: ScoredProgram | undefined;
    const attempt = (unfitted: BatchProgram): void => {
      if (this.isOver || this.isSpent) return;
      const program = fitted(unfitted, horizon);
      this.position.graph.steps += 1000;
      if (!program) return;
      const built = this.build(horizon, (builder) => builder.play(program));
      const ratio = built + MOVE_PRICE * movesOf(program).length;
      if (ratio <= (best?.ratio ?? Infinity)) best = { program, horizon, ratio };
    };
    const isNew = isShort && (programs.length === 0 || dice.chance(0.3));
    const isBehind = others.length > 0 && others[0].ratio < (own[0]?.ratio ?? Infinity);
    if (isNew) for (let draw = 0; draw < DRAWS; draw++) attempt(maker.program());
    else if (others.length > 0 && (own.length === 0 || dice.chance(isBehind ? 0.4 : 0.15)))
      for (const program of rescaled(pick(others).program)) attempt(program);
    else if (own.length > 0) best = pick(own);
    for (let change = isNew ? CHANGES : CHANGES / 4; best && change > 0; change--)
      attempt(maker.varied(best.program, !isShort));
    if (best) this.programs = withPrograms(programs, [best]);
  }

  /** One iteration. Returns the lowest ratio. */
  private build(limit: number, play: (builder: Builder) => void): number {
    const { position } = this;
    const builder = new Builder(position, limit);
    play(builder);
    this.iterations++;
    const found: Records = builder.isIllegal ? { fault: position.line(position.size + 1) } : {};
    const { ratio, size } = builder.lowest;
    const { worst: record } = this.records;
    const gain = record ? toDouble(new Fraction(record.ratio)) - ratio : Infinity;
    if (size > 0 && (gain > LEAST_GAIN || (gain > -1e-12 && size < sizeOf(record?.line ?? '')))) {
      position.truncate(size);
      const worst = { line: position.line(), ratio: show(position.exactRatio()) };
      if (isWorse(worst, record)) found.worst = worst;
    }
    if (found.fault || found.worst) this.finds.push({ ...found, iteration: this.iterations });
    this.records = withFind(this.records, found);
    // JSON has no Infinity.
    return Math.min(ratio, 1);
  }
}

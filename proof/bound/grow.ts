/**
 * Grows a family: solve, drop what has long been idle, add the endings and edges that the solution fears most.
 * Rows with a positive multiplier are never dropped, so no round loses what the last one found.
 */
import { diceFrom } from '../../engine/dice.js';
import { BASIC, type Basis } from '../lp/basis.js';
import { SolverFailure } from '../lp/highs.js';
import { copyPart, randomCopy, type Support } from './copy-part.js';
import type { FamilyEnding, Prefix } from './family.js';
import { type Probe, probe } from './probe.js';
import { type Program, programOf } from './program.js';
import { MAX_PROGRAM_SIZE } from './size-limit.js';
import type { FamilySolution, Solve } from './solver.js';
import type { BoundSpace, MenuEdge } from './space.js';
import { EndingFinder } from './worst-ending.js';

/** New edges, and copied prefixes, in a round: so many, plus a part of the prefixes that matter. */
const [LEAST_EDGES, LEAST_COPIES, PART] = [20, 30, 0.3];
/** Probes for each edge that is added. */
const TRIES = 8;

interface Tuning {
  /** Rounds for which an ending stays without being tight, and without a positive multiplier. */
  slackRounds: number;
  idleRounds: number;
  /** What an edge must gain to be worth its place. It keeps idle edges out of the instances that matter. */
  penalty: number;
  /** Copying multiplies a poor opening as readily as a good one, so a family from nothing first gets these rounds. */
  openingRounds: number;
}

const WITH_DISPOSAL: Tuning = { slackRounds: 2, idleRounds: 4, penalty: 1e-4, openingRounds: 60 };
/** Here hard families are wide and gain a little from each of many edges, so copies only crowd them. */
const WITHOUT_DISPOSAL: Tuning = { slackRounds: 4, idleRounds: 12, penalty: 1e-5, openingRounds: Infinity };
const TINY = 1e-9;

export class Growth {
  program!: Program;
  solution!: FamilySolution;
  private round = 0;
  private readonly tuning: Tuning;
  private improvedAt = 0;
  private readonly tightAt = new WeakMap<FamilyEnding, number>();
  private readonly usedAt = new WeakMap<FamilyEnding, number>();
  private readonly random: () => number;

  constructor(
    private readonly space: BoundSpace,
    private readonly root: Prefix,
    private readonly solve: Solve,
    seed: number,
  ) {
    const isSeeded = root.all().length > 2;
    this.tuning = space.disposal
      ? { ...WITH_DISPOSAL, ...(isSeeded && { openingRounds: 0 }) }
      : WITHOUT_DISPOSAL;
    this.random = diceFrom(seed).fraction;
  }

  private get ratio(): number {
    return this.solution?.values[0] ?? 1;
  }

  /** Changes the family, except in the first round, and solves it. */
  step(): void {
    const before = this.ratio;
    if (this.round++ > 0) {
      const support = this.support();
      this.prune();
      this.addEndings();
      if (this.root.all().reduce((size, { edges }) => size + edges.length, 0) < MAX_PROGRAM_SIZE / 2) {
        this.addEdges(support.masses);
        if (this.round > this.tuning.openingRounds) this.addCopies(support);
      }
    }
    const program = programOf(this.space, this.root);
    // The first round is free of penalty, so that it is worth as much as the family that was given.
    const penalty = this.round === 1 ? 0 : this.tuning.penalty;
    try {
      this.solution = this.solve(program, this.solution && this.basisFor(program), penalty);
    } catch (error) {
      if (this.round === 1 || !(error instanceof SolverFailure)) throw error;
      // A basis that was carried over can be too ill-conditioned to start from.
      this.solution = this.solve(program, undefined, penalty);
    }
    this.program = program;
    if (this.ratio < before - 1e-7) this.improvedAt = this.round;
  }

  /** The last basis, with new rows slack and new columns at 0. HiGHS mends what dropped rows leave uneven. */
  private basisFor({ rows, owners }: Program): Basis {
    const carry = (
      old: readonly object[],
      statuses: Int32Array,
      next: readonly object[],
      fresh: number,
    ): Int32Array => {
      const known = new Map<object, number[]>();
      old.forEach((owner, at) => {
        if (!known.get(owner)?.push(statuses[at])) known.set(owner, [statuses[at]]);
      });
      return Int32Array.from(next, (owner) => known.get(owner)?.shift() ?? fresh);
    };
    const [oldRows, newRows] = [this.program.rows, rows].map((list) =>
      list.map((row) => row.ending ?? row.prefix),
    );
    return {
      colStatus: carry(this.program.owners, this.solution.colStatus, owners, 0),
      rowStatus: carry(oldRows, this.solution.rowStatus, newRows, BASIC),
    };
  }

  private sharesAt(prefix: Prefix): number[] {
    return (this.program.shareColumns.get(prefix) as number[]).map((column) => this.solution.values[column]);
  }

  private support(): Support {
    const endings = new Set<FamilyEnding>();
    const masses = new Map<Prefix, number>();
    this.program.rows.forEach(({ prefix, ending }, at) => {
      const dual = this.solution.duals[at];
      if (!ending || dual < TINY) return;
      endings.add(ending);
      for (let on: Prefix | undefined = prefix; on; on = on.parent)
        masses.set(on, (masses.get(on) ?? 0) + dual);
    });
    return { masses, endings };
  }

  private prune(): void {
    const { round, tightAt, usedAt } = this;
    this.program.rows.forEach(({ ending }, at) => {
      if (!ending) return;
      if (this.solution.rowStatus[at] !== BASIC || !tightAt.has(ending)) tightAt.set(ending, round);
      if (this.solution.duals[at] > TINY || !usedAt.has(ending)) usedAt.set(ending, round);
    });
    // On a plateau the family has to grow wider before any of it pays.
    const stalled = round - this.improvedAt;
    const isKept = (ending: FamilyEnding): boolean =>
      round - (tightAt.get(ending) as number) < this.tuning.slackRounds + stalled / 2 &&
      round - (usedAt.get(ending) as number) < this.tuning.idleRounds + stalled * 0.75;
    for (const prefix of this.root.all().reverse()) {
      prefix.endings = prefix.endings.filter(isKept);
      prefix.children = prefix.children.filter((child) => child.endings.length + child.children.length > 0);
    }
  }

  private addEndings(): void {
    for (const prefix of this.root.all().slice(1)) {
      const { leaves, slack } = new EndingFinder(this.space, prefix.edges, this.random).find(
        this.sharesAt(prefix),
        this.ratio,
      );
      if (slack < -1e-7) prefix.end(this.space, leaves);
    }
  }

  private randomEdge(edges: readonly MenuEdge[]): MenuEdge | undefined {
    const { space, random } = this;
    const all = space.nextEnds(edges);
    if (all.length === 0) return undefined;
    // Joins would outnumber leaves and isolated edges, so the kind is drawn first.
    const fresh = edges.reduce((count, { v }) => Math.max(count, v + 1), 0);
    const draw = random();
    const kind = all.filter(([u, v]) =>
      draw < 0.5 ? u < fresh && v >= fresh : draw < 0.85 ? v < fresh : u >= fresh,
    );
    const ends = kind.length > 0 ? kind : all;
    const [a, b] = [0, 1].map(() => ends[Math.floor(random() * ends.length)]);
    const [u, v] = a[0] + a[1] > b[0] + b[1] ? a : b;
    return { u, v, weight: Math.floor(random() * space.menu.length) };
  }

  private addCopies(support: Support): void {
    const { space, random } = this;
    const prefixes = [...support.masses.keys()];
    const pick = (): Prefix => prefixes[Math.floor(random() * prefixes.length)];
    for (let room = LEAST_COPIES + PART * prefixes.length; room > 0; room--) {
      const source = pick();
      const chosen = randomCopy(space, source, pick(), this.randomEdge(source.edges), random);
      if (chosen && chosen.target.edges.length <= source.edges.length + 1)
        room -= copyPart(space, support, chosen);
    }
  }

  private addEdges(masses: Map<Prefix, number>): void {
    const { space, random, ratio } = this;
    const prefixes = this.root.all().filter((prefix) => this.program.shareColumns.has(prefix));
    const wanted = Math.ceil(LEAST_EDGES + PART * masses.size);
    // Mostly where the bound rests, and less and less often further from there.
    const appeal = new Map<Prefix | undefined, number>();
    for (const prefix of prefixes)
      appeal.set(prefix, Math.sqrt(masses.get(prefix) ?? 0) || (appeal.get(prefix.parent) ?? 1) * 0.15);
    const total = [...appeal.values()].reduce((sum, part) => sum + part);
    const trials: { prefix: Prefix; path: Probe[]; score: number }[] = [];
    for (const prefix of prefixes) {
      const own = appeal.get(prefix) as number;
      for (let tries = Math.floor((TRIES * wanted * own) / total + random()); tries > 0; tries--) {
        const path: Probe[] = [];
        let { edges, shares } = { edges: prefix.edges, shares: this.sharesAt(prefix) };
        do {
          const edge = this.randomEdge(edges);
          if (!edge || (path.length === 0 && prefix.child(edge))) break;
          path.push(probe(space, [...edges, edge], shares, ratio, random));
          ({ edges, shares } = path[path.length - 1]);
        } while (path[path.length - 1].slack > -1e-3 && path.length < 4 && random() < 0.5);
        if (path.length === 0) continue;
        const heaviest = edges.reduce((most, edge) => Math.max(most, space.rough[edge.weight]), TINY);
        trials.push({ prefix, path, score: path[path.length - 1].slack / heaviest });
      }
    }
    trials.sort((a, b) => a.score - b.score);
    for (const { prefix, path } of trials.slice(0, wanted)) {
      let child = prefix;
      for (const { edges, endings } of path) {
        child = child.extend(edges[edges.length - 1]);
        for (const leaves of endings) child.end(space, leaves);
      }
    }
  }
}

/**
 * The nodes at which a descent may start. For each view of a vertex they hold the shortest way to it, the cheapest,
 * and the cheapest of each size. The first kind leads through a long pattern one new view at a time, as coverage
 * leads a fuzzer. The last lets good beginnings of every size be extended side by side.
 */
import { bandOf, byRatio, costOf, lowestByBand } from './cost.js';
import { type FastDice, mix } from './dice.js';
import { NONE } from './graph.js';
import { type Line, sizeOf, toLine } from './line.js';
import type { StoredLandmark } from './task.js';
import type { SearchTree } from './tree.js';

export interface Landmark {
  key: number;
  isSized: boolean;
  /** One of an earlier task keeps its line, and has no node, until it is chosen. Most never are. */
  node: number;
  line: Line;
  size: number;
  focus: number;
  alg: number;
  opt: number;
  /** How often it has been chosen. */
  tries: number;
  /** Whether this task found or bettered it. */
  isNews: boolean;
}

/** The position that is being offered. Its node is made only if it is taken. */
export interface Visit {
  readonly size: number;
  readonly alg: number;
  readonly opt: number;
  node(): number;
}

const SLOTS = 1 << 16;
const MOST = SLOTS / 2;
/** The edges in the lines that a task reports, for each of the two lists. */
const REPORTED_EDGES = 8000;

export class Landmarks {
  /** The worst ratio so far. */
  bar = 1;
  private readonly slots: Int32Array = new Int32Array(SLOTS);
  private readonly all: Landmark[] = [];
  private readonly views: Landmark[] = [];
  private readonly bands: Landmark[][] = [];
  private readonly sized: Landmark[] = [];
  private readonly untried: Landmark[] = [];

  constructor(
    private readonly tree: SearchTree,
    private readonly dice: FastDice,
    stored: readonly StoredLandmark[],
  ) {
    for (const { key, isSized, line, focus, alg, opt } of stored)
      this.add({
        key,
        isSized,
        node: NONE,
        line,
        size: sizeOf(line),
        focus,
        alg,
        opt,
        tries: 0,
        isNews: false,
      });
  }

  /** Offers a position for one of its vertices, given the hashes of that vertex's view and of its stake in OPT. */
  offer(visit: Visit, focus: number, view: number, stake: number): void {
    const cost = costOf(visit.alg, visit.opt, this.bar);
    const staked = mix(view, stake) | 1;
    const sizedKey = mix(staked, bandOf(visit.size));
    const sized = this.find(sizedKey);
    if (sized) {
      const known = costOf(sized.alg, sized.opt, this.bar);
      // What is no better than the best of its size cannot be the shortest or the cheapest of all sizes.
      if (cost > known) return;
      if (cost === known) {
        // Drifting between equals keeps a landmark from settling on one that leads nowhere.
        if (this.dice.chance(1 / 8)) this.move(sized, visit, focus);
        return;
      }
    }
    this.take(sized, sizedKey, true, visit, focus);
    const cheapest = this.find(staked);
    if (!cheapest || cost < costOf(cheapest.alg, cheapest.opt, this.bar))
      this.take(cheapest, staked, false, visit, focus);
    const shortest = this.find(view & ~1);
    if (!shortest || visit.size < shortest.size) this.take(shortest, view & ~1, false, visit, focus);
  }

  /** A way to a view, the newest and the least tried first. */
  rare(horizon: number): Landmark | undefined {
    const { views, dice, untried } = this;
    const hasUntried = untried.length > 0 && untried[untried.length - 1].size <= horizon;
    let chosen = hasUntried && dice.chance(0.5) ? untried.pop() : undefined;
    for (let round = chosen || views.length === 0 ? 0 : 3; round > 0; round--) {
      const rival = views[dice.below(views.length)];
      if (rival.size <= horizon && (!chosen || rival.tries < chosen.tries)) chosen = rival;
    }
    if (chosen) chosen.tries++;
    return this.inTree(chosen);
  }

  /** A position of a random size, with one of the lower ratios for that size. */
  cheap(horizon: number): Landmark | undefined {
    const { dice } = this;
    const band = this.bands[dice.below(Math.min(this.bands.length, bandOf(horizon) + 1))];
    if (!band) return this.rare(horizon);
    let chosen = band[dice.below(band.length)];
    for (let round = dice.scale(Math.min(2 * band.length, 128)); round > 0; round--) {
      const rival = band[dice.below(band.length)];
      if (byRatio(rival, chosen) < 0) chosen = rival;
      this.tree.steps += 2;
    }
    return this.inTree(chosen);
  }

  /** The cheapest position of this size with a vertex of this view and stake. */
  like(view: number, stake: number, size: number): Landmark | undefined {
    return this.inTree(this.find(mix(mix(view, stake) | 1, bandOf(size))));
  }

  /** The best of what this task found. `moves` is room to work in. */
  findings(moves: Int32Array): StoredLandmark[] {
    const cheapest = lowestByBand(this.sized, ({ size }) => size, 2 * REPORTED_EDGES);
    let room = REPORTED_EDGES;
    const newest = this.views.toReversed().filter(({ isNews, size }) => {
      if (isNews) room -= size;
      return room >= 0;
    });
    return [...cheapest, ...newest.reverse()]
      .filter(({ isNews }) => isNews)
      .map(({ key, isSized, node, focus, alg, opt }) => {
        return { key, isSized, line: toLine(moves, this.tree.read(node, moves)), focus, alg, opt };
      });
  }

  private inTree(landmark: Landmark | undefined): Landmark | undefined {
    if (landmark?.node === NONE) landmark.node = this.tree.insert(landmark.line);
    return landmark;
  }

  private slotOf(key: number): number {
    const { slots, all } = this;
    let slot = key & (SLOTS - 1);
    while (slots[slot] !== 0 && all[slots[slot] - 1].key !== key) slot = (slot + 1) & (SLOTS - 1);
    return slot;
  }

  private find(key: number): Landmark | undefined {
    const entry = this.slots[this.slotOf(key)];
    return entry === 0 ? undefined : this.all[entry - 1];
  }

  private take(
    known: Landmark | undefined,
    key: number,
    isSized: boolean,
    visit: Visit,
    focus: number,
  ): void {
    if (known) {
      this.move(known, visit, focus);
      known.tries = 0;
    } else if (this.all.length < MOST) {
      const { size, alg, opt } = visit;
      this.add({ key, isSized, node: visit.node(), line: '', size, focus, alg, opt, tries: 0, isNews: true });
    }
  }

  private move(landmark: Landmark, visit: Visit, focus: number): void {
    landmark.node = visit.node();
    landmark.size = visit.size;
    landmark.focus = focus;
    landmark.alg = visit.alg;
    landmark.opt = visit.opt;
    landmark.isNews = true;
  }

  private add(landmark: Landmark): void {
    this.slots[this.slotOf(landmark.key)] = this.all.push(landmark);
    if (landmark.isSized) {
      const band = bandOf(landmark.size);
      this.bands[band] ??= [];
      this.bands[band].push(landmark);
      this.sized.push(landmark);
    } else {
      this.views.push(landmark);
      this.untried.push(landmark);
    }
  }
}

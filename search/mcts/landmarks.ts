/**
 * The nodes at which a descent may start. For each view of a vertex they hold the shortest way to it, the cheapest,
 * and the cheapest of each size. The first kind leads through a long pattern one new view at a time, as coverage
 * leads a fuzzer. The last lets good beginnings of every size be extended side by side.
 */
import { bandOf, costOf, lowestByBand, plainRatio } from './cost.js';
import { type FastDice, mix } from './dice.js';
import { NONE } from './graph.js';
import { sizeOf, toLine } from './line.js';
import { withRoom } from './room.js';
import type { StoredLandmark } from './task.js';
import type { SearchTree } from './tree.js';

export interface Landmark {
  node: number;
  focus: number;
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

/** A landmark is a place in one flat array. It notes how often it was chosen, and whether this task found or bettered it. */
const [KEY, ALG, OPT, SIZE, NODE, FOCUS, TRIES, IS_NEWS] = [0, 1, 2, 3, 4, 5, 6, 7];
const FIELDS = 8;
const ABSENT = 0;

export class Landmarks {
  /** The worst ratio so far. */
  bar = 1;
  private readonly slots: Int32Array = new Int32Array(SLOTS);
  private cells: Float64Array = new Float64Array(FIELDS << 12);
  private count = 0;
  private readonly views: number[] = [];
  private readonly bands: number[][] = [];
  private readonly sized: number[] = [];
  private readonly untried: number[] = [];

  /** Those of earlier tasks get a node only when they are chosen. Most never are. */
  constructor(
    private readonly tree: SearchTree,
    private readonly dice: FastDice,
    private readonly stored: readonly StoredLandmark[],
  ) {
    for (const { key, isSized, line, focus, alg, opt } of stored) {
      const size = sizeOf(line);
      this.write(this.add(key, isSized, size), NONE, size, focus, alg, opt);
    }
  }

  /** Offers a position for one of its vertices, given the hashes of that vertex's view and of its stake in OPT. */
  offer(visit: Visit, focus: number, view: number, stake: number): void {
    const cost = costOf(visit.alg, visit.opt, this.bar);
    const staked = mix(view, stake) | 1;
    const sizedKey = mix(staked, bandOf(visit.size));
    const sized = this.find(sizedKey);
    if (sized !== ABSENT) {
      const known = this.costAt(sized);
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
    if (cheapest === ABSENT || cost < this.costAt(cheapest)) this.take(cheapest, staked, false, visit, focus);
    const shortest = this.find(view & ~1);
    if (shortest === ABSENT || visit.size < this.cells[shortest + SIZE])
      this.take(shortest, view & ~1, false, visit, focus);
  }

  /** A way to a view, the newest and the least tried first. */
  rare(horizon: number): Landmark | undefined {
    const { views, dice, untried, cells } = this;
    const hasUntried = untried.length > 0 && cells[untried[untried.length - 1] + SIZE] <= horizon;
    let chosen = hasUntried && dice.chance(0.5) ? (untried.pop() as number) : ABSENT;
    for (let round = chosen !== ABSENT || views.length === 0 ? 0 : 3; round > 0; round--) {
      const rival = views[dice.below(views.length)];
      if (cells[rival + SIZE] > horizon) continue;
      if (chosen === ABSENT || cells[rival + TRIES] < cells[chosen + TRIES]) chosen = rival;
    }
    cells[chosen + TRIES]++;
    return this.landmarkAt(chosen);
  }

  /** A position of a random size, with one of the lower ratios for that size. */
  cheap(horizon: number): Landmark | undefined {
    const { dice } = this;
    const band = this.bands[dice.below(Math.min(this.bands.length, bandOf(horizon) + 1))];
    if (!band) return this.rare(horizon);
    let chosen = band[dice.below(band.length)];
    for (let round = dice.scale(Math.min(2 * band.length, 128)); round > 0; round--) {
      const rival = band[dice.below(band.length)];
      if (this.ratioAt(rival) < this.ratioAt(chosen)) chosen = rival;
      this.tree.steps += 2;
    }
    return this.landmarkAt(chosen);
  }

  /** The cheapest position of this size with a vertex of this view and stake. */
  like(view: number, stake: number, size: number): Landmark | undefined {
    return this.landmarkAt(this.find(mix(mix(view, stake) | 1, bandOf(size))));
  }

  /** The best of what this task found. `moves` is room to work in. */
  findings(moves: Int32Array): StoredLandmark[] {
    const { cells } = this;
    const isNews = (at: number): boolean => cells[at + IS_NEWS] === 1;
    const sizeAt = (at: number): number => cells[at + SIZE] | 0;
    const cheapest = lowestByBand(this.sized, sizeAt, (at) => this.ratioAt(at), 2 * REPORTED_EDGES);
    let room = REPORTED_EDGES;
    const newest = this.views
      .filter(isNews)
      .reverse()
      .filter((at) => {
        room -= sizeAt(at);
        return room >= 0;
      });
    const report = (at: number, isSized: boolean): StoredLandmark => ({
      key: cells[at + KEY] | 0,
      isSized,
      line: toLine(moves, this.tree.read(cells[at + NODE] | 0, moves)),
      focus: cells[at + FOCUS] | 0,
      alg: cells[at + ALG],
      opt: cells[at + OPT],
    });
    return [
      ...cheapest.filter(isNews).map((at) => report(at, true)),
      ...newest.reverse().map((at) => report(at, false)),
    ];
  }

  private costAt(at: number): number {
    return costOf(this.cells[at + ALG], this.cells[at + OPT], this.bar);
  }

  private ratioAt(at: number): number {
    return plainRatio(this.cells[at + ALG], this.cells[at + OPT]);
  }

  private landmarkAt(at: number): Landmark | undefined {
    if (at === ABSENT) return undefined;
    const { cells } = this;
    if (cells[at + NODE] === NONE) cells[at + NODE] = this.tree.insert(this.stored[at / FIELDS - 1].line);
    return { node: cells[at + NODE] | 0, focus: cells[at + FOCUS] | 0 };
  }

  private slotOf(key: number): number {
    const { slots, cells } = this;
    let slot = key & (SLOTS - 1);
    while (slots[slot] !== ABSENT && cells[slots[slot] + KEY] !== key) slot = (slot + 1) & (SLOTS - 1);
    return slot;
  }

  private find(key: number): number {
    return this.slots[this.slotOf(key)];
  }

  private take(known: number, key: number, isSized: boolean, visit: Visit, focus: number): void {
    if (known === ABSENT && this.count >= MOST) return;
    const at = known === ABSENT ? this.add(key, isSized, visit.size) : known;
    this.move(at, visit, focus);
    this.cells[at + TRIES] = 0;
  }

  private move(at: number, visit: Visit, focus: number): void {
    this.write(at, visit.node(), visit.size, focus, visit.alg, visit.opt);
    this.cells[at + IS_NEWS] = 1;
  }

  private write(at: number, node: number, size: number, focus: number, alg: number, opt: number): void {
    const { cells } = this;
    cells[at + NODE] = node;
    cells[at + SIZE] = size;
    cells[at + FOCUS] = focus;
    cells[at + ALG] = alg;
    cells[at + OPT] = opt;
  }

  private add(key: number, isSized: boolean, size: number): number {
    const at = FIELDS * ++this.count;
    this.cells = withRoom(this.cells, at + FIELDS);
    this.cells[at + KEY] = key;
    this.slots[this.slotOf(key)] = at;
    if (isSized) {
      const band = bandOf(size);
      this.bands[band] ??= [];
      this.bands[band].push(at);
      this.sized.push(at);
    } else {
      this.views.push(at);
      this.untried.push(at);
    }
    return at;
  }
}

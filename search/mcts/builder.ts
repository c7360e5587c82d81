/** Plays whole instances from the empty position: a program's, or a known one. An edge that may not come is passed over. */
import { NONE } from './graph.js';
import { clamped, codeOf, hasAnyWeights, RUNGS_PER_DECADE, rungNear } from './ladder.js';
import type { PlayoutPosition } from './position.js';
import {
  type BatchProgram,
  departs,
  isMatching,
  type OfferedWeight,
  partSize,
  type SetMove,
  unitOf,
} from './program.js';
import { type KnownInstance, TASK_LEARNING, TASK_STEPS } from './task.js';

/** It gets its number with its first edge. */
interface ProgramVertex {
  number: number;
}

function newVertices(count: number): ProgramVertex[] {
  const vertices: ProgramVertex[] = [];
  while (vertices.length < count) vertices.push({ number: NONE });
  return vertices;
}

/** The weight for an edge that may come next. */
type WeightFor = (u: number, v: number) => number;

/** With any weights, how far from the last such weight the line between refused and taken is looked for. */
const REACH = RUNGS_PER_DECADE;

/** How many partners a vertex is offered before it is left out of a matching. */
const PARTNERS = 48;

export class Builder {
  /** Whether the edge after the position's last drew an illegal response. */
  isIllegal = false;
  /** The prefix with the lowest ratio, of those that were scored. */
  lowest = { ratio: Infinity, size: 0 };
  private set: ProgramVertex[] = [];
  private departed: ProgramVertex[] = [];
  private readonly hubs: ProgramVertex[] = [];
  /** The place of the weight that the rule last chose. */
  private offered: number | undefined;
  private readonly isLadder: boolean;
  private readonly lastStep: number;
  private readonly lastLearning: number;

  constructor(
    private readonly position: PlayoutPosition,
    private readonly limit: number,
  ) {
    position.truncate(0);
    this.isLadder = hasAnyWeights(position.space.spec);
    // One instance of a slow rule could outlast many tasks.
    this.lastStep = position.graph.steps + 1.6 * TASK_STEPS;
    this.lastLearning = position.learning + 1.2 * TASK_LEARNING;
  }

  playKnown(edges: KnownInstance): void {
    const { wholeWeights } = this.position.space;
    const vertices = newVertices(2 * edges.length);
    const lightest = wholeWeights.find((weight) => weight > 0) ?? 1;
    for (const [u, v, weight] of edges) {
      const onMenu = wholeWeights.findLastIndex((entry) => entry <= weight * lightest);
      this.join(vertices[u], vertices[v], () => this.weightAt(this.isLadder ? rungNear(weight) : onMenu));
      this.score();
    }
  }

  play(program: BatchProgram): void {
    const unit = unitOf(program);
    let { level } = program;
    const playAll = (moves: SetMove[]): void => {
      for (const move of moves) {
        this.move(move, unit, this.weightsFor(move, level, program.tilt));
        this.score();
      }
    };
    this.set = newVertices(program.vertices);
    playAll(program.opening);
    for (let round = 0; round < program.rounds && this.set.length > 0 && !this.isOver; round++) {
      level = program.level + round * program.climb;
      playAll(program.round);
    }
    playAll(program.ending);
  }

  private get isOver(): boolean {
    const { size, graph, learning } = this.position;
    return (
      this.isIllegal || size >= this.limit || graph.steps > this.lastStep || learning > this.lastLearning
    );
  }

  private move(move: SetMove, unit: number, weight: WeightFor): void {
    const { target, copies, sequel } = move;
    const { hubs } = this;
    const ordered = this.ordered(move);
    const part = ordered.slice(0, partSize(move, ordered.length, unit));
    const join = (own: ProgramVertex, other: ProgramVertex): boolean =>
      move.isFlipped ? this.join(other, own, weight) : this.join(own, other, weight);
    const made = target === 'none' ? newVertices(part.length) : [];
    if (isMatching(move))
      for (let copy = 0; copy < copies && !this.isOver; copy++) this.match(part, move, copy, join);
    else if (target === 'hubs') {
      hubs.push(...newVertices(Math.max(0, copies - hubs.length)));
      for (const vertex of part) for (const hub of hubs.slice(0, copies)) join(vertex, hub);
    } else if (target !== 'none') {
      const group = target === 'leaf' ? 1 : move.group || part.length;
      for (let first = 0; first < part.length; first += group) {
        for (const centre of newVertices(copies)) {
          for (const vertex of part.slice(first, first + group)) join(vertex, centre);
          made.push(centre);
        }
      }
    }
    if (departs(move)) this.departed = part;
    if (move.order !== 'departed') this.set = ordered.slice(departs(move) ? part.length : 0);
    if (sequel === 'replace' || sequel === 'extend') this.set.push(...made);
    this.position.graph.steps += 40 + 4 * ordered.length;
  }

  private match(
    part: ProgramVertex[],
    { target }: SetMove,
    copy: number,
    join: (own: ProgramVertex, other: ProgramVertex) => boolean,
  ): void {
    const own = target === 'near' ? part.slice() : part.slice(0, part.length >> 1);
    const others = target === 'near' ? own : part.slice(own.length);
    if (target === 'mirrored') others.reverse();
    if (target !== 'near') others.push(...others.splice(0, copy));
    for (let vertex = own.shift(); vertex && !this.isOver; vertex = own.shift()) {
      for (let at = 0; at < Math.min(others.length, PARTNERS); at++) {
        if (!join(vertex, others[at])) continue;
        others.splice(at, 1);
        break;
      }
    }
  }

  private ordered({ order }: SetMove): ProgramVertex[] {
    const { set } = this;
    if (order === 'kept') return set;
    if (order === 'departed') return this.departed;
    if (order === 'reversed') return set.toReversed();
    if (order === 'dealt') return [0, 1].flatMap((hand) => set.filter((_, at) => at % 2 === hand));
    const sign = order === 'emptiest' ? 1 : -1;
    return set
      .map((vertex) => ({ vertex, held: sign * this.heldAt(vertex) }))
      .sort((a, b) => a.held - b.held)
      .map(({ vertex }) => vertex);
  }

  /** What ALG has from the edges at a vertex. */
  private heldAt({ number }: ProgramVertex): number {
    const { graph, board } = this.position;
    let held = 0;
    for (let end = number === NONE ? NONE : graph.newest[number]; end !== NONE; end = graph.older[end]) {
      held += board.shareOf(end >> 1) * graph.weight[end >> 1];
      graph.steps++;
    }
    return held;
  }

  /** The rule acts alike on like vertices, so an offer is settled at the first edge of its move. */
  private weightsFor({ offer, level: rise }: SetMove, level: number, tilt: number): WeightFor {
    const { position, isLadder } = this;
    const start = isLadder ? rungNear(2 ** (level + rise)) : level + rise + 0.5;
    const step = isLadder ? tilt : (tilt * position.space.weights.length) / this.limit;
    let offered: number | undefined;
    return (u, v) => {
      const planned = Math.floor(start + step * position.size);
      if (offer) offered ??= this.placeFor(offer, u, v, this.offered ?? planned);
      return this.weightAt(offered === undefined || offered === NONE ? planned : offered);
    };
  }

  /**
   * Bisects for the weight from which an edge gets more than a very light one would. NONE where there is no such
   * line. A weight that draws an illegal response ends the search, so that it is played.
   */
  private placeFor(offer: OfferedWeight, u: number, v: number, near: number): number {
    const { position, isLadder } = this;
    const shareAt = (place: number): number => position.shareIfPlayed(u, v, this.weightAt(place));
    let low = isLadder ? clamped(near - REACH) : 0;
    let high = isLadder ? clamped(near + REACH) : position.space.weights.length - 1;
    const [least, most] = [shareAt(low), shareAt(high)];
    if (least === NONE || most === NONE) return least === NONE ? low : high;
    if (most <= least) return offer === 'refused' && most === 0 && !isLadder ? high : NONE;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      const share = shareAt(middle);
      if (share === NONE) return middle;
      if (share > least) high = middle;
      else low = middle;
    }
    this.offered = high;
    return offer === 'taken' ? high : low;
  }

  /** A place is a rung, or an index into the menu. */
  private weightAt(place: number): number {
    if (this.isLadder) return codeOf(clamped(place));
    return Math.max(0, Math.min(this.position.space.weights.length - 1, place));
  }

  private join(first: ProgramVertex, second: ProgramVertex, weightFor: WeightFor): boolean {
    const { position } = this;
    let fresh = position.fresh[position.size];
    const u = first.number === NONE ? fresh++ : first.number;
    const v = second.number === NONE ? fresh : second.number;
    position.graph.steps += 10;
    if (this.isOver || !position.allows(u, v)) return false;
    [first.number, second.number] = [u, v];
    this.isIllegal = !position.play(u, v, weightFor(u, v));
    return true;
  }

  private score(): void {
    const { position } = this;
    const ratio = position.size > 0 ? position.nearRatio() : Infinity;
    if (ratio < this.lowest.ratio - 1e-9) this.lowest = { ratio, size: position.size };
  }
}

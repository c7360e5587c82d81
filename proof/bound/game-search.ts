/**
 * The two-player game in which shares are multiples of 1/denominator. Each search asks whether the adversary can
 * force a ratio below a target, which is alpha-beta with a null window.
 */
import { LimitError } from '../../engine/errors.js';
import { Fraction, show, ZERO } from '../../engine/rational.js';
import { SharedTable } from '../../search/shared-table.js';
import type { BoundCertificate, StrategyMove } from '../verify/bound-format.js';
import { trivialCertificate } from './certify.js';
import { type AdversaryMove, BoundPosition } from './position.js';
import type { BoundSpace, MenuEdge } from './space.js';

export interface GameQuestion {
  target: string;
  /** The most edges that the adversary may use. */
  size: number;
  /** Memory for the positions that the adversary wins, and for those that it does not. */
  tables: [SharedArrayBuffer, SharedArrayBuffer];
  /** Set to 1 once some thread has the answer. */
  answered: Int32Array;
}

const MAX_STRATEGY_MOVES = 100_000;

export class Answered extends Error {}

export class GameSearch {
  private readonly full: number;
  private readonly heaviest: number;
  private readonly p: number;
  private readonly q: number;
  private readonly won: SharedTable;
  private readonly lost: SharedTable;

  /** Threads with different `turn`s try the early moves in different orders, and so fill the tables for each other. */
  constructor(
    private readonly space: BoundSpace,
    private readonly question: GameQuestion,
    private readonly turn = 0,
  ) {
    const { target, size, tables } = question;
    this.full = space.model.denominator as number;
    this.heaviest = Math.max(...space.rough);
    const { n, d } = new Fraction(target);
    [this.p, this.q] = [Number(n), Number(d)];
    [this.won, this.lost] = tables.map((memory) => new SharedTable(memory, `${target} ${size}`, 4 ** size));
  }

  private isBelow(alg: number, opt: number): boolean {
    return alg * this.q < this.p * this.full * opt;
  }

  /**
   * Whether `test` passes after every response that is worth making. With disposal, a larger share never hurts,
   * so the new edge takes at least what is free and no more is disposed of than it needs.
   */
  private everyResponse(
    position: BoundPosition,
    edge: MenuEdge,
    alg: number,
    test: (shares: number[], alg: number) => boolean,
  ): boolean {
    const { space, full } = this;
    const shares = [...position.shares, 0];
    const ends = [position.around[edge.u] ?? [], position.around[edge.v] ?? []];
    const free = ends.map((old) => old.reduce((left, at) => left - shares[at], full));
    const last = shares.length - 1;
    const dispose = (end: number, from: number, excess: number, left: number): boolean => {
      if (excess <= 0) return end === 0 ? dispose(1, 0, shares[last] - free[1], left) : test(shares, left);
      const at = ends[end][from];
      if (at === undefined) return true;
      const before = shares[at];
      let holds = true;
      for (let taken = Math.min(before, excess); taken >= 0 && holds; taken--) {
        shares[at] = before - taken;
        holds = dispose(end, from + 1, excess - taken, left - taken * space.rough[position.edges[at].weight]);
      }
      shares[at] = before;
      return holds;
    };
    for (
      let share = Math.min(free[0], free[1]);
      share >= 0 && share <= full;
      share += space.disposal ? 1 : -1
    ) {
      shares[last] = share;
      if (!dispose(0, 0, share - free[0], alg + share * space.rough[edge.weight])) return false;
    }
    return true;
  }

  private winningMove(position: BoundPosition, alg: number, opt: number): AdversaryMove | undefined {
    const depth = position.edges.length;
    const moves = position.moves(opt);
    const start = depth < this.question.size / 2 + 1 ? this.turn * (depth + 1) : 0;
    for (let index = 0; index < moves.length; index++) {
      const move = moves[(start + index) % moves.length];
      if (!this.isInReach(alg, move.opt, depth + 1)) continue;
      const edges = [...position.edges, move.edge];
      if (
        this.everyResponse(position, move.edge, alg, (shares, after) =>
          this.wins(edges, shares, after, move.opt),
        )
      )
        return move;
    }
    return undefined;
  }

  /** False where even an algorithm that refuses every further edge keeps the target. */
  private isInReach(alg: number, opt: number, depth: number): boolean {
    return this.isBelow(alg, opt + (this.question.size - depth) * this.heaviest);
  }

  wins(edges: readonly MenuEdge[] = [], shares: readonly number[] = [], alg = 0, opt = 0): boolean {
    if (this.isBelow(alg, opt)) return true;
    const remaining = this.question.size - edges.length;
    if (remaining === 0 || !this.isInReach(alg, opt, edges.length)) return false;
    if (Atomics.load(this.question.answered, 0) === 1) throw new Answered();
    const position = new BoundPosition(this.space, edges, shares);
    const { a, b, c } = position.key;
    if (this.lost.has(a, b, c)) return false;
    if (this.won.has(a, b, c)) return true;
    const isWon = this.winningMove(position, alg, opt) !== undefined;
    (isWon ? this.won : this.lost).add(a, b, c, remaining);
    return isWon;
  }

  /** The strategy that takes the first winning move everywhere, so that thread timing cannot change it. */
  strategy(): BoundCertificate {
    const { space, full } = this;
    const strategy: StrategyMove[] = [];
    const seen = new Set<string>();
    let ratio = ZERO;
    const visit = (edges: MenuEdge[], shares: number[], alg: number, opt: number): true => {
      if (this.isBelow(alg, opt)) {
        const reached = new Fraction(alg, full * opt);
        if (reached.gt(ratio)) ratio = reached;
        return true;
      }
      const position = new BoundPosition(space, edges, shares);
      const key = `${position.key.a} ${position.key.b} ${position.key.c}`;
      if (seen.has(key)) return true;
      if (seen.add(key).size > MAX_STRATEGY_MOVES) {
        throw new LimitError(
          `a better strategy has more than ${MAX_STRATEGY_MOVES} moves. Use fewer edges or a smaller denominator.`,
        );
      }
      const move = this.winningMove(position, alg, opt) as AdversaryMove;
      strategy.push({
        edges: edges.map((edge) => space.json(edge)),
        shares: [...shares],
        next: space.json(move.edge),
      });
      this.everyResponse(position, move.edge, alg, (next, after) =>
        visit([...edges, move.edge], next, after, move.opt),
      );
      return true;
    };
    visit([], [], 0, 0);
    return { ...trivialCertificate(space.model), ratio: show(ratio), strategy };
  }
}

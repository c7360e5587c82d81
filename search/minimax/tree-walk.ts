/** The walk for a local rule on growing trees and forests. */
import { edgesOf } from '../board.js';
import type { Space } from '../space.js';
import { Closure } from './closure.js';
import { Futures } from './futures.js';
import { Nursery } from './nursery.js';
import { Outlook } from './outlook.js';
import type { MinimaxTask } from './task.js';
import { type Shoot, Tree } from './tree.js';
import { Walk } from './walk.js';

/** The closure is worth about as many entries as there are positions, and never more than this. */
const MAX_CLOSURE = 30_000;

/** What a thread keeps from one task to the next. */
interface Lore {
  nursery: Nursery;
  closure: Closure;
  futures?: Futures;
  outlook?: Outlook;
  outlookFor?: string;
}

const loreOf = new WeakMap<Space, Lore>();

export class TreeWalk extends Walk {
  private readonly tree: Tree;
  private readonly nursery: Nursery;
  private readonly outlook: Outlook | undefined;
  /** A position is a hit when perAlg·ALG − perOpt·OPT is below `margin`. */
  private readonly perAlg: number;
  private readonly perOpt: number;
  private readonly margin: number;
  private readonly lossByDepth: Float64Array[];

  constructor(
    private readonly space: Space,
    task: MinimaxTask,
    memory: SharedArrayBuffer,
  ) {
    super(task, memory);
    const { size, bar } = task;
    this.tree = new Tree(space, size);
    this.lossByDepth = Array.from({ length: size }, () => new Float64Array(size + 1));
    this.perAlg = Number(bar?.opt ?? 0);
    this.perOpt = Number(bar?.alg ?? 0);
    this.margin = bar && task.orEqual ? 1 : 0;

    const lore = loreOf.get(space) ?? { nursery: new Nursery(space), closure: new Closure(space) };
    loreOf.set(space, lore);
    this.nursery = lore.nursery;
    this.nursery.prepare(size);
    const outlookFor = `${size} ${this.perAlg} ${this.perOpt}`;
    if (lore.outlookFor !== outlookFor) {
      const budget = Math.min(MAX_CLOSURE, (3 * space.weights.length) ** size);
      const isClosed = space.spec.graph === 'tree' && size > 2 && lore.closure.extend(size, budget);
      if (isClosed && !lore.futures?.isOf(lore.closure)) lore.futures = new Futures(space, lore.closure);
      lore.outlook = isClosed
        ? new Outlook(space, lore.futures as Futures, size, this.perAlg, this.perOpt)
        : undefined;
      lore.outlookFor = outlookFor;
    }
    this.outlook = lore.outlook;
  }

  protected enter(path: readonly number[]): void {
    const { tree } = this;
    const menu = this.space.weights.length;
    for (const move of path) {
      const place = Math.floor(move / (2 * menu));
      const shoot = this.nursery.shoots[Math.floor(place / tree.vertexCount)];
      const [vertex, weight, flip] = [place % tree.vertexCount, Math.floor(move / 2) % menu, move % 2];
      tree.plant(shoot);
      tree.join(tree.responseTo(shoot, vertex, weight, flip), shoot, vertex, weight, flip);
    }
  }

  protected leave(): void {
    this.tree.clear();
  }

  protected expand(from: number): void {
    const { tree, nursery, perAlg, perOpt, margin } = this;
    const { board, vertexCount } = tree;
    const { wholeWeights, spec } = this.space;
    const edgesLeft = this.task.size - board.edgeCount;
    const loss = this.lossByDepth[board.edgeCount];
    const ownOpt = tree.optimum(loss);
    const ownAlg = board.alg;
    const movesPerShoot = 2 * vertexCount * wholeWeights.length;
    const shootCount = nursery.shootsUpTo[nursery.largestShoot(board.edgeCount, edgesLeft)];
    this.positions++;

    for (let index = Math.floor(from / movesPerShoot); index < shootCount; index++) {
      const shoot = nursery.shoots[index];
      const leftAfter = edgesLeft - 1 - shoot.edges.length;
      if (leftAfter === 0 && shoot.repeatsScore) continue;
      const flips = index === 0 ? 1 : 2;
      const fall = leftAfter === 0 ? 0 : this.outlook ? this.outlook.anywhere[leftAfter] : -Infinity;
      if (leftAfter > 0 && index > 0) tree.plant(shoot);
      let stoppedAt = -1;
      moves: for (let vertex = 0; vertex < vertexCount; vertex++) {
        if (board.degree[vertex] >= spec.maxDegree) continue;
        for (let weight = 0; weight < wholeWeights.length; weight++) {
          const opt = ownOpt + shoot.opt + Math.max(0, wholeWeights[weight] - loss[vertex] - shoot.loss);
          for (let flip = 0; flip < flips; flip++) {
            const move = index * movesPerShoot + 2 * (vertex * wholeWeights.length + weight) + flip;
            if (move < from) continue;
            const transition = tree.responseTo(shoot, vertex, weight, flip);
            const alg = ownAlg + shoot.alg + transition.gain;
            if (leftAfter === 0) {
              // Where OPT is 0 the ratio is 1.
              const cost =
                opt === 0 ? perAlg * this.space.rule.denominator - perOpt : perAlg * alg - perOpt * opt;
              if (!transition.illegal && cost >= margin) continue;
              this.reportLast(move, shoot, vertex, weight, transition.illegal ? undefined : [alg, opt]);
            } else {
              // Smaller sizes were swept first, so an illegal response can only be the last one.
              if (transition.illegal || perAlg * alg - perOpt * opt + fall >= margin) continue;
              tree.join(transition, shoot, vertex, weight, flip);
              this.visit(move, leftAfter);
              tree.unjoin(shoot);
            }
            if (!this.isStopped) continue;
            stoppedAt = move;
            break moves;
          }
        }
      }
      if (leftAfter > 0 && index > 0) tree.uproot(shoot);
      if (stoppedAt >= 0) {
        this.postpone(stoppedAt + 1);
        return;
      }
    }
  }

  private visit(move: number, edgesLeft: number): void {
    // Scoring the last move costs less than a key and a look into the table.
    if (edgesLeft === 1) {
      this.descend(move, 0);
      return;
    }
    const { key, outlook, tree } = this;
    tree.writeKey(key);
    if (this.isCleared()) return;
    if (outlook && outlook.leastCost(tree, edgesLeft) >= this.margin) this.clear(key[0], key[1], key[2], 1);
    else this.descend(move, edgesLeft);
  }

  private reportLast(
    move: number,
    shoot: Shoot,
    vertex: number,
    weight: number,
    totals?: [number, number],
  ): void {
    const base = this.tree.vertexCount;
    const edges = edgesOf(this.tree.board);
    for (const [u, v, own] of shoot.edges) edges.push([base + u, base + v, own]);
    const joint = base + shoot.order[0];
    edges.push(move % 2 ? [joint, vertex, weight] : [vertex, joint, weight]);
    this.report(move, edges, totals && { alg: String(totals[0]), opt: String(totals[1]) });
  }
}

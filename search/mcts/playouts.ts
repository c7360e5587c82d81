/**
 * One task of Monte Carlo tree search (UCT: Kocsis and Szepesvári 2006). An iteration selects a node, adds a child
 * below it, plays on until the adversary stops, and backs the reward up.
 */
import type { Space } from '../space.js';
import { WeightChooser } from './chooser.js';
import { FastDice } from './dice.js';
import { NONE } from './graph.js';
import { Horizons } from './horizons.js';
import { LadderBoard } from './ladder-board.js';
import { type Landmark, Landmarks } from './landmarks.js';
import { PlayoutPosition } from './position.js';
import { Rollouts } from './rollouts.js';
import { type PlayoutResult, type PlayoutTask, TASK_LEARNING, TASK_STEPS } from './task.js';
import { ROOT, SearchTree } from './tree.js';
import { Walker } from './walker.js';

const STEPS_PER_ITERATION = 60;

/** Playouts from one start in a row, which share the cost of setting it up. */
const STREAK = 4;

/** The chances, summed up, of each kind of start. The rest start at the root. */
const [RARE, CHEAP, RECORD] = [0.2, 0.8, 0.92];
/** The same for the kinds of playout. The rest descend the tree and wander. */
const [VARY, CROSS] = [0.38, 0.5];

/** With any weights, the chance of a playout that repeats a stage, before those above. */
const PUMP = 0.25;
/** About the most edges in a line that is picked for being short. */
const SHORT = 15;

export class Playouts {
  private readonly tree: SearchTree = new SearchTree();
  private readonly dice: FastDice;
  private readonly position: PlayoutPosition;
  private readonly landmarks: Landmarks;
  private readonly walker: Walker;
  private readonly rollouts: Rollouts;
  private start: Landmark = { node: ROOT, focus: NONE };

  constructor(
    space: Space,
    private readonly task: PlayoutTask,
  ) {
    this.dice = new FastDice(task.seed, task.stream ?? task.index);
    this.position = new PlayoutPosition(space, task.limit);
    this.landmarks = new Landmarks(this.tree, this.dice, task.postcards);
    const { board } = this.position;
    const chooser =
      board instanceof LadderBoard ? new WeightChooser(this.position, board, this.dice) : undefined;
    this.walker = new Walker(this.position, this.tree, this.landmarks, task.records, chooser);
    this.rollouts = new Rollouts(this.walker, this.tree, this.dice);
  }

  run(): PlayoutResult {
    const { position, tree, walker } = this;
    const finds: PlayoutResult['finds'] = [];
    const horizons = new Horizons(position.maxEdges);
    let [iterations, horizon] = [0, 0];
    do {
      if (iterations % STREAK === 0) {
        horizon = horizons.next(position.work + tree.steps);
        this.chooseStart(horizon);
      }
      walker.begin(horizon);
      this.iterate();
      iterations++;
      tree.steps += STEPS_PER_ITERATION;
      const found = walker.end();
      if (found) finds.push({ ...found, iteration: iterations });
    } while (
      walker.limit > 0 &&
      iterations < this.task.iterations &&
      position.graph.steps + tree.steps < TASK_STEPS &&
      position.learning < TASK_LEARNING
    );
    const { limit } = this.task;
    return {
      iterations,
      finds,
      postcards: this.landmarks.findings(position.moves.slice()),
      ...(limit && { limit }),
    };
  }

  private chooseStart(horizon: number): void {
    const { dice, landmarks, tree } = this;
    const { recordNode } = this.walker;
    const roll = dice.fraction();
    const hasRecord = recordNode !== NONE && tree.depth(recordNode) <= horizon;
    const isCheap = roll < (hasRecord ? CHEAP : RECORD);
    const landmark = roll < RARE ? landmarks.rare(horizon) : isCheap ? landmarks.cheap(horizon) : undefined;
    if (landmark) this.start = landmark;
    else if (roll < RECORD && hasRecord) {
      let node = recordNode;
      for (let back = dice.scale(tree.depth(node)); back > 1; back--) node = tree.parent(node);
      this.start = { node: recordNode, focus: dice.chance(0.5) ? tree.u(node) : tree.v(node) };
    } else this.start = { node: ROOT, focus: NONE };
  }

  private iterate(): void {
    const { dice, tree, walker, rollouts, landmarks } = this;
    const { node, focus } = this.start;
    rollouts.random.restyle();
    const roll = node === ROOT ? 1 : dice.fraction();
    let top = tree.depth(node);
    let depth = top;
    if (walker.chooser && node !== ROOT && dice.chance(PUMP)) {
      // A short line has room for many stages, and few needless edges.
      const short = dice.chance(0.6)
        ? landmarks.cheap(dice.scale(Math.min(walker.limit, SHORT)) + 2)
        : undefined;
      top = depth = rollouts.pump(short?.node ?? node, walker.chooser);
    } else if (roll < VARY) {
      top = depth = rollouts.vary(node);
    } else if (roll < CROSS) {
      walker.goTo(node);
      const other = dice.chance(0.5) ? landmarks.rare(walker.limit) : landmarks.cheap(walker.limit);
      if (other) rollouts.cross(focus, other);
    } else {
      const leaf = this.descend(node, focus);
      walker.goTo(leaf);
      depth = walker.size;
      rollouts.wander(leaf === node ? focus : NONE);
    }
    const gap = Math.max(0, walker.lowest - landmarks.bar);
    tree.backUp(walker.node(Math.min(depth + 1, walker.size)), top, 1 / (1 + 16 * gap));
  }

  /** A node with n visits is given a random move once in √n, and otherwise passes the playout to its best child. */
  private descend(start: number, focus: number): number {
    const { tree, dice, walker } = this;
    let node = start;
    while (tree.depth(node) + 1 < walker.limit && dice.fraction() ** 2 * tree.visits(node) > 4) {
      const child = tree.select(node, node === start ? focus : NONE);
      if (child === NONE) break;
      node = child;
    }
    return node;
  }
}

/**
 * A forest of a million edges through `play`, beside a quarter of that, and beside the rule run on every edge. Then one
 * move of a game as a value, beside the `fork` and move of EDGEDUEL_BASELINE.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import treeThirds from '../../algorithms/tree-thirds.js';
import { createGame } from '../../commands/create-game/run.js';
import { ask } from '../../engine/ask/ask.js';
import { diceFrom } from '../../engine/dice.js';
import { ONE } from '../../engine/rational.js';
import { table } from '../text/table.js';
import {
  baselineCli,
  edgeduelProcess,
  mustAgree,
  scratchFolder,
  showSeconds,
  showTimes,
  timed,
} from './measure.js';

const SIZE = 1_000_000;
const VALUE_SIZE = 500;
const MOVES = 20_000;

interface PlayRun {
  seconds: number;
  peakMb: number;
}

/** By shape: the parents of vertices 1, 2, … */
export function largeTrees(): [shape: string, parents: number[]][] {
  const dice = diceFrom(1);
  const shapes: Record<string, (index: number) => number> = {
    path: (index) => index,
    star: () => 0,
    random: (index) => dice.below(index + 1),
  };
  return Object.entries(shapes).map(([shape, parentOf]) => [
    shape,
    Array.from({ length: SIZE }, (_, index) => parentOf(index)),
  ]);
}

export function treeFile(name: string, parents: number[]): string {
  const file = join(scratchFolder(), `${name}.txt`);
  writeFileSync(file, parents.map((parent, index) => `${parent} ${index + 1}\n`).join(''));
  return file;
}

/** Matching each vertex to its parent where both are free, from the last vertex back, is optimal. */
function matchingSize(parents: number[]): number {
  const isTaken = new Uint8Array(parents.length + 1);
  let size = 0;
  for (let child = parents.length; child > 0; child--) {
    if (isTaken[child] || isTaken[parents[child - 1]]) continue;
    isTaken[parents[child - 1]] = 1;
    size++;
  }
  return size;
}

async function playTree(parents: number[]): Promise<PlayRun> {
  const run = await edgeduelProcess(['play', 'tree-thirds', '--instance', treeFile('tree', parents)]);
  mustAgree('OPT', Number(/OPT is (\d+)/.exec(run.stdout)?.[1]), matchingSize(parents));
  return run;
}

/** The CPU time of one move, in microseconds, once the compiler has warmed to it. */
function microsecondsOf(move: (parent: number) => unknown): number {
  for (let turn = 0; turn < MOVES / 10; turn++) move(turn % VALUE_SIZE);
  const started = process.cpuUsage();
  for (let turn = 0; turn < MOVES; turn++) move(turn % VALUE_SIZE);
  const { user, system } = process.cpuUsage(started);
  return (user + system) / MOVES;
}

/** The cells of a row: a leaf is hung on each vertex in turn, from one kept position. */
async function moveFromKept(parents: number[], baseline: string | undefined): Promise<string[]> {
  const start = await createGame({ algorithm: 'tree-thirds' });
  const game = parents.reduce((before, parent, index) => before.play(parent, index + 1), start);
  const now = microsecondsOf((parent) => game.play(parent, VALUE_SIZE + 1));
  const { Game } = baseline
    ? await import(new URL('../engine/game/referee.js', pathToFileURL(baseline)).href)
    : {};
  if (!Game?.prototype.fork) return [`${now.toFixed(0)} µs`];
  const old = new Game(treeThirds, 'tree');
  for (const [index, u] of parents.entries()) old.reveal({ u, v: index + 1, weight: ONE });
  mustAgree('the ratio', game.ratio.toFraction(), old.ratio().toFraction());
  const then = microsecondsOf((u) => old.fork().reveal({ u, v: VALUE_SIZE + 1, weight: ONE }));
  return [`${now.toFixed(0)} µs`, `${then.toFixed(0)} µs`, showTimes(then / now)];
}

export default async function benchPlay(): Promise<void> {
  const baseline = baselineCli();
  const rows = [['tree', '250,000 edges', '1,000,000 edges', 'growth in time']];
  const moves = [
    ['tree', `a move at ${VALUE_SIZE} edges`, ...(baseline ? ['baseline: fork and a move', 'gain'] : [])],
  ];
  const cell = ({ seconds, peakMb }: PlayRun): string => `${showSeconds(seconds)}, ${peakMb} MB`;
  for (const [name, parents] of largeTrees()) {
    const runs = [await playTree(parents.slice(0, SIZE / 4)), await playTree(parents)];
    rows.push([name, ...runs.map(cell), showTimes(runs[1].seconds / runs[0].seconds)]);
    moves.push([name, ...(await moveFromKept(parents.slice(0, VALUE_SIZE), baseline))]);
  }
  console.log(`${table(rows)}\n\n${table(moves)}`);

  const old = { share: 2, state: undefined, weight: ONE, isParent: true };
  const u = { isNew: false, state: undefined, edges: [old] };
  const situation = { weight: ONE, u, v: { isNew: true, state: undefined, edges: [] } };
  const { seconds } = await timed(() => {
    for (let edge = 0; edge < SIZE; edge++) ask(treeThirds, situation);
  });
  console.log(`\nRunning the rule afresh on each edge of the path would add ${showSeconds(seconds)}.`);
}

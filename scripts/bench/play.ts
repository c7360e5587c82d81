/** A forest of a million edges through `play`, beside a quarter of that, and beside the rule run on every edge. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import treeThirds from '../../algorithms/tree-thirds.js';
import { ask } from '../../engine/ask/ask.js';
import { diceFrom } from '../../engine/dice.js';
import { ONE } from '../../engine/rational.js';
import { table } from '../text/table.js';
import { edgeduelProcess, mustAgree, scratchFolder, showSeconds, showTimes, timed } from './measure.js';

const SIZE = 1_000_000;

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

async function playTree(parents: number[]): Promise<{ seconds: number; peakMb: number }> {
  const file = join(scratchFolder(), 'tree.txt');
  writeFileSync(file, parents.map((parent, index) => `${parent} ${index + 1}\n`).join(''));
  const run = await edgeduelProcess(['play', 'tree-thirds', '--instance', file]);
  mustAgree('OPT', Number(/OPT is (\d+)/.exec(run.stdout)?.[1]), matchingSize(parents));
  return run;
}

export default async function benchPlay(): Promise<void> {
  const dice = diceFrom(1);
  const shapes: Record<string, (index: number) => number> = {
    path: (index) => index,
    star: () => 0,
    random: (index) => dice.below(index + 1),
  };
  const rows = [['tree', '250,000 edges', '1,000,000 edges', 'growth in time']];
  for (const [name, parentOf] of Object.entries(shapes)) {
    const parents = Array.from({ length: SIZE }, (_, index) => parentOf(index));
    const runs = [await playTree(parents.slice(0, SIZE / 4)), await playTree(parents)];
    const cells = runs.map(({ seconds, peakMb }) => `${showSeconds(seconds)}, ${peakMb} MB`);
    rows.push([name, ...cells, showTimes(runs[1].seconds / runs[0].seconds)]);
  }
  console.log(table(rows));

  const old = { share: 2, state: undefined, weight: ONE, isParent: true };
  const u = { isNew: false, state: undefined, edges: [old] };
  const situation = { weight: ONE, u, v: { isNew: true, state: undefined, edges: [] } };
  const { seconds } = await timed(() => {
    for (let edge = 0; edge < SIZE; edge++) ask(treeThirds, situation);
  });
  console.log(`\nRunning the rule afresh on each edge of the path would add ${showSeconds(seconds)}.`);
}

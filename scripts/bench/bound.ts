/** Exact values on growing trees, beside the same program with no reduction. */
import assert from 'node:assert/strict';
import { Fraction } from '../../engine/rational.js';
import { bound } from '../../index.js';
import { Prefix } from '../../proof/bound/family.js';
import { programOf } from '../../proof/bound/program.js';
import { loadSolver } from '../../proof/bound/solver.js';
import { BoundSpace } from '../../proof/bound/space.js';
import { table } from '../text/table.js';

/** Every sequence with variables and a row of its own, solved in doubles and not certified. */
async function baseline(maxEdges: number): Promise<string> {
  const rules = new BoundSpace({ graph: 'tree', disposal: true, weights: ['1'], maxEdges });
  const prefixes = [new Prefix()];
  for (const prefix of prefixes) {
    prefix.end(rules);
    for (const [u, v] of rules.nextEnds(prefix.edges)) prefixes.push(prefix.extend({ u, v, weight: 0 }));
  }
  return (await loadSolver())(programOf(rules, prefixes[0])).bound.toFixed(6);
}

export default async function benchmark(): Promise<void> {
  const rows = [['growing trees', 'value', 'seconds', 'CPU seconds']];
  const timed = async (name: string, work: () => Promise<string>): Promise<string> => {
    const [started, usage] = [performance.now(), process.cpuUsage()];
    const value = await work();
    const { user, system } = process.cpuUsage(usage);
    rows.push([
      name,
      value,
      ((performance.now() - started) / 1e3).toFixed(1),
      ((user + system) / 1e6).toFixed(1),
    ]);
    return value;
  };
  const exactly = (name: string, options: Parameters<typeof bound>[0]): Promise<string> =>
    timed(name, async () => {
      const { ratio, exact } = await bound(options);
      assert(exact);
      return ratio;
    });

  const plain = await timed('8 edges, every last edge kept, doubles only', () => baseline(8));
  assert.equal(new Fraction(await exactly('8 edges', { maxEdges: 8 })).valueOf().toFixed(6), plain);
  await exactly('9 edges', { maxEdges: 9 });
  await exactly('all sizes, no disposal', { allSizes: true, disposal: false });
  const ten = { maxEdges: 10, disposal: false };
  const above = await timed('10 edges, no disposal, from above', async () => {
    return (await bound({ ...ten, grow: true, iterations: 60 })).ratio;
  });
  const denominator = Number(new Fraction(above).d);
  assert.equal(await exactly('10 edges, no disposal, from below', { ...ten, denominator }), above);
  console.log(table(rows));
}

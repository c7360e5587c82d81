/** The other end of the ratio on general graphs. docs/soundness.md, "When potentials are tight", has the argument. */
import { Fraction, show } from '../../engine/rational.js';
import type { Solved } from './find-potentials.js';
import { gainOf } from './program.js';
import { exactCounts } from './recover.js';

/** Arrivals that leave no fewer vertices at any end than they found there, and so can be repeated for ever. */
export interface Batch {
  /** A whole number, as a string. */
  edges: string;
  alg: string;
  /** What a matching gains. */
  opt: string;
}

/** The solver only proposes the counts. That they balance is tested here, in whole numbers. */
export function batchOf({ ends, optimum }: Solved): Batch | undefined {
  const { table, steps, meetings, changes, list } = ends;
  if (table.model.graph !== 'general' || changes.length > 0) return undefined;
  const balance = list.map(() => 0n);
  let [edges, alg, opt] = [0n, 0n, 0n];
  for (const [{ meeting, steps: pair, isMatched }, count] of exactCounts(optimum) ?? []) {
    for (const step of pair) {
      balance[steps.from[step]] -= count;
      balance[steps.to[step]] += count;
    }
    edges += count;
    alg += count * gainOf(ends, meeting);
    if (isMatched) opt += count * meetings.move[meeting].u.edge.opt;
  }
  if (opt === 0n || balance.slice(1).some((left) => left < 0n)) return undefined;
  return {
    edges: String(edges),
    alg: show(new Fraction(alg, table.unit)),
    opt: show(new Fraction(opt, table.unit)),
  };
}

/**
 * The other end of the ratio on graphs with cycles.
 * docs/internals/proofs.md, "When potentials are tight", has the argument.
 */

import { Fraction, show } from '../../engine/rational.js';
import type { Ends } from '../../search/automaton/ends.js';
import type { ProofAutomaton } from '../prove/proof-automaton.js';
import { copiesIn, hasDoubleCovers } from './double-cover.js';
import type { Solved } from './find-potentials.js';
import type { Encounter } from './program.js';
import { exactCounts } from './recover.js';

/** Arrivals that leave no fewer vertices at any end than they found there, and so can be repeated for ever. */
export interface Batch {
  /** A whole number, as a string. */
  edges: string;
  alg: string;
  /** What a matching gains. */
  opt: string;
}

/** How often each encounter is played in a batch. */
export type Counts = [Encounter, bigint][];

/** Whether any two vertices can meet as their ends do. Within one part of the graph, the orders of two ends are not free. */
export function joinsFreely({ model, isOrdinal }: ProofAutomaton): boolean {
  return hasDoubleCovers(model.graph) && !isOrdinal;
}

export function canRepeat({ automaton, changes }: Ends<ProofAutomaton>): boolean {
  return joinsFreely(automaton) && changes.length === 0;
}

/** The most steps in a row that one vertex can take, given those that leave each end. Infinity if they hold a cycle. */
function longestLife(next: number[][]): number {
  let reached = new Set(next.keys());
  for (let length = 0; ; length++) {
    const { size } = reached;
    reached = new Set([...reached].flatMap((end) => next[end]));
    if (reached.size === 0) return length;
    // Each set lies within the one before it, so one that is no smaller stays as it is.
    if (reached.size === size) return Infinity;
  }
}

/**
 * The solver only proposes the counts. That they balance is tested here, in whole numbers.
 * `degree` is one that the batch's instances need not pass.
 */
export function batchOf({
  ends,
  optimum,
}: Solved): { batch: Batch; counts: Counts; degree: number } | undefined {
  const { automaton, steps, list } = ends;
  if (!canRepeat(ends)) return undefined;
  const balance = list.map(() => 0n);
  const next = list.map((): number[] => []);
  let [edges, alg, opt] = [0n, 0n, 0n];
  const counts = [...(exactCounts(optimum) ?? [])];
  for (const [{ meeting, steps: pair, isMatched }, count] of counts) {
    for (const step of pair) {
      balance[steps.from[step]] -= count;
      balance[steps.to[step]] += count;
      next[steps.from[step]].push(steps.to[step]);
    }
    edges += count;
    alg += count * automaton.gainOf(meeting);
    if (isMatched) opt += count * automaton.edgeOf(meeting).opt;
  }
  if (opt === 0n || balance.slice(1).some((left) => left < 0n)) return undefined;
  const copies = BigInt(copiesIn(automaton.model.graph));
  const batch = {
    edges: String(copies * edges),
    alg: show(new Fraction(copies * alg, automaton.unit)),
    opt: show(new Fraction(copies * opt, automaton.unit)),
  };
  // A vertex of the first stock has passed no end twice.
  return { batch, counts, degree: list.length + longestLife(next) };
}

/**
 * Checks a claim of lossless rounding on a table's entries, in whole numbers.
 * docs/internals/proofs.md defines the rounding.
 */
import { classOf } from '../../engine/game/graph-class.js';
import { reject } from './flaw.js';
import type { Common } from './proof-format.js';

/** Probabilities, in units of 1/denominator. */
interface RoundedEnd {
  /** Before the arrival. */
  free: bigint;
  lowered: { share: bigint; fall: bigint }[];
}

/** Rejects an entry that belies the claim. The entry must have been found legal. */
export type CheckRounding = (u: number, v: number, edge: number, atU: number, atV: number) => void;

/** Undefined where there is nothing to check. */
export function roundingCheck(certificate: Common): CheckRounding | undefined {
  const { lossless, graph, labels, views, outcomes } = certificate;
  if (!lossless) return undefined;
  // The ends of an edge are matched independently only if they lie in two trees.
  if (classOf(graph).hasCycles)
    reject('only on growing trees and forests can a table show lossless rounding');
  const full = BigInt(certificate.denominator);

  const ends = views.map(() => new Map<number, RoundedEnd>());
  function endOf(view: number, outcome: number): RoundedEnd {
    let end = ends[view].get(outcome);
    if (end) return end;
    end = { free: full - BigInt(views[view].hidden ?? 0), lowered: [] };
    for (const [at, label] of views[view].edges.entries()) {
      const share = BigInt(labels[label].share);
      const fall = share - BigInt(labels[outcomes[outcome].edges[at]].share);
      end.free -= share;
      if (fall > 0n) end.lowered.push({ share, fall });
    }
    ends[view].set(outcome, end);
    return end;
  }

  /** How often an end's edge is dropped while the other end is free, and while it is not, in units of 1/denominator². */
  function dropsAt({ lowered }: RoundedEnd, other: RoundedEnd): [whileFree: bigint, whileBusy: bigint] {
    let [whileFree, inAll] = [0n, 0n];
    for (const { share, fall } of lowered) {
      whileFree += fall * full < share * other.free ? fall * full : share * other.free;
      inAll += fall * full;
    }
    return [whileFree, inAll - whileFree];
  }

  return (viewU, viewV, edge, atU, atV) => {
    const [u, v] = [endOf(viewU, atU), endOf(viewV, atV)];
    // An edge that is always matched gives way whenever the new one needs it to.
    if ([u, v].some(({ lowered }) => lowered[0]?.share === full)) return;
    const [[uWhileFree, uWhileBusy], [vWhileFree, vWhileBusy]] = [dropsAt(u, v), dropsAt(v, u)];
    const lacking = BigInt(labels[edge].share) * full - u.free * v.free - uWhileFree - vWhileFree;
    if (lacking <= 0n) return;
    // The rest must come from the case that both ends are busy, where their drops are independent.
    const bothBusy = (full - u.free) * (full - v.free);
    if (bothBusy === 0n || lacking * bothBusy > uWhileBusy * vWhileBusy)
      reject(
        `it claims lossless rounding, but label ${edge} between views ${viewU} and ${viewV} cannot be rounded`,
      );
  };
}

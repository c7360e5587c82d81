/**
 * Whether lossless rounding is sure to realise the share of an edge that joins two trees: its ends, which are
 * matched independently, must both be free often enough. This is engine/rounding/tilt.ts in small integers.
 */
import type { Holdings, Relief } from './holdings.js';

/** An end as it may really be. */
interface RealEnd {
  free: number;
  lowered: { share: number; fall: number }[];
}

/** The far ends of a vertex's edges may have melted any amount of each soft part, unseen. */
function realEnds(full: number, { from, melt }: Relief): RealEnd[] {
  let ends: RealEnd[] = [{ free: full - from.firm[0], lowered: [] }];
  for (const [, most, base] of from.soft) {
    ends = ends.flatMap(({ free, lowered }) =>
      Array.from({ length: most + 1 }, (_, soft) => ({
        free: free - soft,
        lowered: [...lowered, { share: base + soft, fall: Math.min(soft, melt[0]) }],
      })),
    );
  }
  return ends;
}

/** The chances that this end is vacated while the other is free, and while it is not, in units of 1/full². */
function vacated(full: number, { lowered }: RealEnd, other: RealEnd): [whenFree: number, whenBusy: number] {
  let [whenFree, always] = [0, 0];
  for (const { share, fall } of lowered) {
    whenFree += Math.min(fall * full, share * other.free);
    always += fall * full;
  }
  return [whenFree, always - whenFree];
}

function mostShare(full: number, u: RealEnd, v: RealEnd): number {
  const [[uFree, uBusy], [vFree, vBusy]] = [vacated(full, u, v), vacated(full, v, u)];
  const both = uBusy * vBusy && Math.floor((uBusy * vBusy) / ((full - u.free) * (full - v.free)));
  return Math.floor((u.free * v.free + uFree + vFree + both) / full);
}

const known = new WeakMap<Holdings, Map<string, number>>();

export function canRound(holdings: Holdings, share: number, u: Relief, v: Relief): boolean {
  const full = holdings.denominator;
  // The real loads are never above the holdings', so this test needs no cases.
  if (share * full <= (full - u.rest.load) * (full - v.rest.load)) return true;
  if (!holdings.tracksBases) return false;
  const limits = known.get(holdings) ?? new Map<string, number>();
  known.set(holdings, limits);
  const key = `${u.from.id} ${u.rise} ${v.from.id} ${v.rise}`;
  let limit = limits.get(key);
  if (limit === undefined) {
    limit = full;
    const atV = realEnds(full, v);
    for (const one of realEnds(full, u))
      for (const other of atV) limit = Math.min(limit, mostShare(full, one, other));
    limits.set(key, limit);
    holdings.size++;
  }
  return share <= limit;
}

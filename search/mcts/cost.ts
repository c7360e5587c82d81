/** How positions on the way to a bad instance are compared. */

export interface Totals {
  alg: number;
  opt: number;
}

/**
 * ALG − bar × OPT, where the bar is the worst ratio so far. Unlike the ratio it adds up over the parts of an
 * instance, so of two positions that can go on alike, the cheaper one ends better. It is below 0 at a new record.
 */
export function costOf(alg: number, opt: number, bar: number): number {
  // The nudge breaks ties towards the larger OPT, and keeps rounding from breaking them.
  return alg - (bar + 1e-7) * opt;
}

/** Positions compete within a band of sizes. Each size under 64 is a band, and each doubling after that has 16. */
export function bandOf(size: number): number {
  if (size < 64) return size;
  const doublings = 25 - Math.clz32(size);
  return 48 + 16 * doublings + (size >> (doublings + 2));
}

/** The cheapest few of each band, cheapest first, such that all their lines hold about `edges` edges. */
export function cheapestByBand<T extends Totals>(
  entries: readonly T[],
  sizeOfEntry: (entry: T) => number,
  bar: number,
  edges: number,
): T[] {
  const bands: T[][] = [];
  for (const entry of entries) {
    const band = bandOf(sizeOfEntry(entry));
    bands[band] ??= [];
    bands[band].push(entry);
  }
  const edgesPerRank = bands.reduce((sum, band) => sum + sizeOfEntry(band[0]), 1);
  const ranks = Math.min(48, Math.ceil(edges / edgesPerRank));
  return bands.flatMap((band) =>
    band.sort((a, b) => costOf(a.alg, a.opt, bar) - costOf(b.alg, b.opt, bar)).slice(0, ranks),
  );
}

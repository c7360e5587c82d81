/** How positions on the way to a bad instance are compared. */

/**
 * ALG − bar × OPT, where the bar is the worst ratio so far. Unlike the ratio it adds up over the parts of an
 * instance, so of two positions that can go on alike, the cheaper one ends better. It is below 0 at a new record.
 */
export function costOf(alg: number, opt: number, bar: number): number {
  // The nudge breaks ties towards the larger OPT, and keeps rounding from breaking them.
  return alg - (bar + 1e-7) * opt;
}

/** Unlike the cost, it does not favour light edges. */
export const plainRatio = (alg: number, opt: number): number => (opt > 0 ? alg / opt : 1);

/** Positions compete within a band of sizes. Each size under 64 is a band, and each doubling after that has 16. */
export function bandOf(size: number): number {
  if (size < 64) return size;
  const doublings = 25 - Math.clz32(size);
  return 48 + 16 * doublings + (size >> (doublings + 2));
}

/** The few of each band with the lowest ratios, such that all their lines hold about `edges` edges. */
export function lowestByBand<T>(
  entries: readonly T[],
  sizeOfEntry: (entry: T) => number,
  ratioOfEntry: (entry: T) => number,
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
  return bands.flatMap((band) => band.sort((a, b) => ratioOfEntry(a) - ratioOfEntry(b)).slice(0, ranks));
}

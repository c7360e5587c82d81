import { defineAlgorithm, numberParam, type Params, type Rule } from '../engine/authoring.js';

/** The highest whole level at which the shares, each cut down to it, sum to at most `room`. */
function level(shares: number[], room: number): number {
  shares.sort((a, b) => a - b);
  for (const [index, share] of shares.entries()) {
    const even = Math.floor(room / (shares.length - index));
    if (share > even) return even;
    room -= share;
  }
  return Infinity;
}

/**
 * The folklore baseline, in a form for single edges. At each end the new edge could rise until it is level with
 * the largest older shares. It takes the lower of the two levels, and the older edges are cut evenly to make room.
 */
export default function waterFilling(params: Params = {}): Rule {
  const denominator = numberParam(params, 'denominator', { default: 840, min: 1, max: 1e9, whole: true });
  return defineAlgorithm({
    name: 'water-filling',
    source: 'folklore',
    caveat: `a reconstruction for single edges, with no published ratio; rounds shares down to multiples of 1/${denominator}`,
    graph: 'general',
    denominator,
    respond({ edge, u, v }): void {
      const shares = [u, v].map((end) => end.edges.map((old) => old.share));
      edge.share = Math.min(...shares.map((older) => level([...older, Infinity], denominator)));
      [u, v].forEach((end, side) => {
        const cap = level(shares[side], denominator - edge.share);
        for (const old of end.edges) if (old.share > cap) old.share = cap;
      });
    },
  });
}

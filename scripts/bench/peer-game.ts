/** tree-thirds on a growing tree as a peer library wants it: small immutable states, and no generality to pay for. */

/** Vertex v > 0 hangs from `parent[v]` by an edge of `share[v]` thirds. */
export interface PeerState {
  parent: number[];
  share: number[];
  /** The worst ratio so far, which stands for the adversary's right to stop. */
  worst: number;
}

export const PEER_START: PeerState = { parent: [-1], share: [0], worst: 1 };

const isMatched = new Uint8Array(64);
const MOVES: number[][] = Array.from(isMatched, (_, count) => [...Array(count).keys()]);

/** The vertices that a leaf can hang from. The list is shared, and must not be changed. */
export const movesIn = (state: PeerState): number[] => MOVES[state.parent.length];

export function growAt(state: PeerState, u: number): PeerState {
  const parent = state.parent.slice();
  const share = state.share.slice();
  let load = 0;
  for (let v = 1; v < parent.length; v++) {
    if (v !== u && parent[v] !== u) continue;
    if (share[v] > 1) share[v] = 1;
    load += share[v];
  }
  parent.push(u);
  share.push(3 - load);

  let alg = 0;
  let opt = 0;
  for (let v = 0; v < parent.length; v++) isMatched[v] = 0;
  for (let v = parent.length - 1; v > 0; v--) {
    alg += share[v];
    if (isMatched[v] || isMatched[parent[v]]) continue;
    isMatched[parent[v]] = 1;
    opt++;
  }
  return { parent, share, worst: Math.min(state.worst, alg / (3 * opt)) };
}

/** An edge between numbered vertices, with a whole weight. */
export interface IntegerEdge {
  u: number;
  v: number;
  weight: bigint;
}

/**
 * The indices of a maximum-weight matching in a forest, or undefined if the graph has a cycle.
 * Leaves are peeled off one at a time, so the time is linear and nothing recurses.
 */
export function forestMatching(vertexCount: number, edges: readonly IntegerEdge[]): number[] | undefined {
  const degree = new Int32Array(vertexCount);
  // The XOR of the indices of a vertex's remaining edges: at a leaf, its one edge.
  const remaining = new Int32Array(vertexCount);
  edges.forEach(({ u, v }, index) => {
    degree[u]++;
    degree[v]++;
    remaining[u] ^= index;
    remaining[v] ^= index;
  });

  // What the peeled subtree below a vertex gains by matching that vertex, and by which edge.
  const gain = new Array<bigint>(vertexCount).fill(0n);
  const choice = new Int32Array(vertexCount).fill(-1);
  const peeled: number[] = [];
  for (let start = 0; start < vertexCount; start++) {
    for (let leaf = start; degree[leaf] === 1; ) {
      const index = remaining[leaf];
      const parent = edges[index].u ^ edges[index].v ^ leaf;
      const offer = edges[index].weight - gain[leaf];
      if (offer > gain[parent]) {
        gain[parent] = offer;
        choice[parent] = index;
      }
      degree[leaf]--;
      degree[parent]--;
      remaining[parent] ^= index;
      peeled.push(leaf);
      leaf = parent;
    }
  }
  if (peeled.length < edges.length) return undefined;

  const matched = new Uint8Array(vertexCount);
  const matching: number[] = [];
  for (const child of peeled.reverse()) {
    const index = remaining[child];
    const parent = edges[index].u ^ edges[index].v ^ child;
    if (choice[parent] !== index || matched[parent]) continue;
    matched[parent] = matched[child] = 1;
    matching.push(index);
  }
  return matching.sort((a, b) => a - b);
}

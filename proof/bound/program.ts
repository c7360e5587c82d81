/**
 * The linear program of a family: maximise the ratio, column 0, over the shares of every prefix.
 *
 * An old edge gets a new column only where the arriving edge touches it, since disposal can always wait until
 * then. That keeps the program small, and no certificate depends on it.
 */
import type { Inequality } from '../lp/basis.js';
import type { FamilyEnding, Prefix } from './family.js';
import type { BoundSpace } from './space.js';

/** Every column is at least 0. */
export interface FamilyRow extends Inequality<bigint> {
  prefix: Prefix;
  /** Set where the row says ALG ≥ ratio × OPT. */
  ending?: FamilyEnding;
  /** Set where the row limits a load. */
  vertex?: number;
}

export interface Program {
  rows: FamilyRow[];
  /** The prefix that each column belongs to. */
  owners: Prefix[];
  /** The column that holds each edge's share after each prefix. */
  shareColumns: Map<Prefix, number[]>;
}

function endingRow(
  space: BoundSpace,
  prefix: Prefix,
  shares: readonly number[],
  ending: FamilyEnding,
): FamilyRow {
  const row: FamilyRow = { columns: [0], coefficients: [ending.opt], limit: 0n, prefix, ending };
  const hung: bigint[] = [];
  for (const { vertex, weight } of ending.leaves) {
    hung[vertex] = space.whole[weight];
    row.limit += space.whole[weight];
  }
  // Each leaf takes all that is free, so an old share earns its weight less those of the leaves at its ends.
  prefix.edges.forEach(({ u, v, weight }, at) => {
    const earns = space.whole[weight] - (hung[u] ?? 0n) - (hung[v] ?? 0n);
    if (space.disposal ? earns <= 0n : earns === 0n) return;
    row.columns.push(shares[at]);
    row.coefficients.push(-earns);
  });
  return row;
}

export function programOf(space: BoundSpace, root: Prefix): Program {
  const rows: FamilyRow[] = [];
  const owners: Prefix[] = [root];
  const shareColumns = new Map<Prefix, number[]>([[root, []]]);
  for (const prefix of root.all().slice(1)) {
    const { edges } = prefix;
    const shares = [...(shareColumns.get(prefix.parent as Prefix) as number[]), owners.push(prefix) - 1];
    const last = edges.length - 1;
    for (const vertex of [edges[last].u, edges[last].v]) {
      const columns = [shares[last]];
      for (let at = 0; at < last; at++) {
        if (edges[at].u !== vertex && edges[at].v !== vertex) continue;
        if (space.disposal) {
          const lowered = owners.push(prefix) - 1;
          rows.push({ columns: [lowered, shares[at]], coefficients: [1n, -1n], limit: 0n, prefix });
          shares[at] = lowered;
        }
        columns.push(shares[at]);
      }
      // The load of a new v is part of the load of u.
      if (columns.length > 1 || vertex === edges[last].u) {
        rows.push({ columns, coefficients: columns.map(() => 1n), limit: 1n, prefix, vertex });
      }
    }
    shareColumns.set(prefix, shares);
    for (const ending of prefix.endings) rows.push(endingRow(space, prefix, shares, ending));
  }
  return { rows, owners, shareColumns };
}

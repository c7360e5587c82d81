import { ALGORITHMS } from '../algorithms/index.js';
import { loadRule } from '../catalog/load-rule.js';
import type { GraphClass } from '../engine/model.js';

export interface ListedAlgorithm {
  name: string;
  graph: GraphClass;
  disposal: boolean;
  weighted: boolean;
  claim?: string;
  source?: string;
  caveat?: string;
}

export interface ListResult {
  algorithms: ListedAlgorithm[];
}

/** The built-in algorithms. */
export async function list(): Promise<ListResult> {
  const algorithms = Object.keys(ALGORITHMS).map(async (name): Promise<ListedAlgorithm> => {
    const {
      graph,
      disposal = true,
      weighted = false,
      claim,
      source,
      caveat,
    } = (await loadRule({ algorithm: name })).rule;
    return { name, graph, disposal, weighted, claim: claim?.toString(), source, caveat };
  });
  return { algorithms: await Promise.all(algorithms) };
}

import { join } from 'node:path';
import { show } from '../../engine/rational.js';
import { type ReadOptions, readGraph } from '../../formats/read-graph.js';
import { folderWith } from '../support/cli.js';

/** Reads a file of this content. Each edge comes back as `u|v` or `u|v|weight`. */
export async function read(content: string | Buffer, options: ReadOptions & { name?: string } = {}) {
  const { name = 'input' } = options;
  const warnings: string[] = [];
  const input = await readGraph(join(folderWith({ [name]: content }), name), {
    ...options,
    onWarning: (message) => warnings.push(message),
  });
  const edges = input.arrivals.map(({ u, v, weight }) =>
    [u, v, ...(weight.equals(1) ? [] : [show(weight)])].join('|'),
  );
  return { edges, warnings, input };
}

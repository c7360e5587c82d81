import { InputError, messageOf } from '../engine/errors.js';
import {
  type Arrival,
  type EdgeJson,
  type Expectation,
  INSTANCE_VERSION,
  type Instance,
  toArrivals,
} from '../engine/instance.js';
import { type GraphClass, parseGraphClass } from '../engine/model.js';
import type { Warnings } from '../engine/progress.js';
import { readBytes } from './files.js';

/** A path, an instance, or a bare list of edges. */
export type GraphSource = string | Instance | readonly EdgeJson[];

export interface ReadOptions extends Warnings {}

/** A graph with its arrival order, wherever it came from. */
export interface InputGraph {
  /** How messages name the source. */
  origin: string;
  arrivals: Arrival[];
  /** The class that the source states, if it states one. */
  graph?: GraphClass;
  expect?: Expectation[];
  /** Where the arrival with this index stands in the source, such as "line 7". */
  placeOf(index: number): string;
}

export async function readGraph(source: GraphSource, _options: ReadOptions = {}): Promise<InputGraph> {
  const origin = typeof source === 'string' ? source : 'instance';
  const text = typeof source === 'string' ? readBytes(source).toString() : undefined;
  try {
    const json = text === undefined ? source : JSON.parse(text);
    const { edges, graph, expect, version }: Partial<Instance> = Array.isArray(json) ? { edges: json } : json;
    if (version !== undefined && version > INSTANCE_VERSION)
      throw new InputError(`version ${version} is newer than this edgeduel reads.`);
    if (!edges) throw new InputError('there is no list of edges.');
    return {
      origin,
      arrivals: toArrivals(edges),
      graph: graph && parseGraphClass(graph, 'graph'),
      expect,
      placeOf: (index: number): string => `edge ${index + 1}`,
    };
  } catch (error) {
    throw new InputError(`${origin}: ${messageOf(error)}`);
  }
}

/** From the options of `bound` to a model and the sequences that lie in it. */

import { loadAdversary } from '../../catalog/load-adversary.js';
import { InputError } from '../../engine/errors.js';
import { classOf, GRAPH_CLASSES, narrowestWith } from '../../engine/game/graph-class.js';
import { type Arrival, type EdgeJson, edgeJson, toArrivals } from '../../engine/game/instance.js';
import { parseCount, parseModel } from '../../engine/game/model.js';
import { familyOf, parseSize } from '../../engine/game/run-adversary.js';
import { narrowestClass, ShapeError } from '../../engine/game/shape.js';
import { breathe } from '../../engine/progress.js';
import { show } from '../../engine/rational.js';
import { readCertificate } from '../../formats/read-certificate.js';
import { readGraph } from '../../formats/read-graph.js';
import { checkFamilySize } from '../../proof/bound/size-limit.js';
import { weightedInstances } from '../../proof/verify/bound-family.js';
import {
  type BoundCertificate,
  type BoundModel,
  MAX_BOUND_EDGES,
  MAX_DENOMINATOR,
  parseBoundCertificate,
} from '../../proof/verify/bound-format.js';
import { admitTo } from '../../proof/verify/bound-model.js';
import { Flaw, reject } from '../../proof/verify/flaw.js';
import { recogniseCertificate } from '../../proof/verify/kinds.js';
import type { BoundOptions } from './command.js';

interface Given {
  origin: string;
  arrivals: Arrival[];
}

export interface BoundInput {
  model: BoundModel;
  /** From `instance` and `adversary`. Absent where neither is given. */
  sequences?: EdgeJson[][];
  /** From `from`. */
  instances: EdgeJson[][];
}

function readEarlier(from: string | BoundCertificate): {
  origin: string;
  earlier: BoundCertificate;
  given: Given[];
} {
  const origin = typeof from === 'string' ? from : 'the certificate to start from';
  const read = typeof from === 'string' ? readCertificate(from) : { json: from };
  if ('reason' in read) throw new InputError(`${origin}: ${read.reason}.`);
  try {
    const { reason } = recogniseCertificate(read.json);
    const earlier = reason ? reject(reason) : parseBoundCertificate(read.json);
    if (!earlier.instances)
      throw new InputError(
        `it holds ${earlier.lines ? 'a chain of lines' : earlier.stages ? 'stages' : 'a strategy'}, and --from needs a family of instances.`,
      );
    const given = weightedInstances(earlier.instances).map(({ edges }) => ({
      origin,
      arrivals: toArrivals(edges),
    }));
    return { origin, earlier, given };
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${origin}: ${error.message}`);
    if (error instanceof Flaw) {
      throw new InputError(
        `${origin}: this is not a certificate of a bound: ${error.message}. Write one with "edgeduel bound --out".`,
      );
    }
    throw error;
  }
}

async function* givenSequences(options: BoundOptions): AsyncGenerator<Given> {
  const { instance = [] } = options;
  for (const source of typeof instance === 'string' ? [instance] : instance)
    yield await readGraph(source, options);
  if (options.adversary === undefined) return;
  const adversary = await loadAdversary({ adversary: options.adversary, params: options.params });
  const size = parseSize(adversary, options.size);
  const origin = `${adversary.name} at size ${size}`;
  let isEmpty = true;
  for (const arrivals of familyOf(adversary, size)) {
    if (arrivals.length === 0)
      throw new InputError(`${origin} has a sequence with no edge. Leave it out of the family.`);
    isEmpty = false;
    yield { origin, arrivals };
  }
  if (isEmpty) throw new InputError(`${origin} has an empty family. Make it yield at least one sequence.`);
}

/** Where the options are silent, the model is the narrowest one that holds all that is given. An abort cuts the reading short. */
export async function boundInput(options: BoundOptions): Promise<BoundInput> {
  const { earlier, given: seeds = [] } = options.from === undefined ? {} : readEarlier(options.from);
  const sequences: Given[] = [];
  let edgeCount = 0;
  for await (const sequence of givenSequences(options)) {
    edgeCount += sequence.arrivals.length;
    checkFamilySize(sequence.origin, sequence.arrivals.length, edgeCount);
    if (sequences.push(sequence) % 256 === 0) await breathe();
    if (options.signal?.aborted) break;
  }
  const all = [...sequences, ...seeds];
  let narrowest = earlier?.graph ?? GRAPH_CLASSES[0];
  const used = new Set(earlier?.weights);
  for (const [index, { origin, arrivals }] of all.entries()) {
    if (index % 256 === 255) await breathe();
    if (options.signal?.aborted) break;
    for (const { weight } of arrivals) used.add(show(weight));
    try {
      const needed = narrowestClass(arrivals);
      if (!classOf(narrowest).contains(needed))
        narrowest = classOf(narrowestWith([narrowest, needed])).inferredAs;
    } catch (error) {
      throw error instanceof ShapeError ? new InputError(`${origin}: ${error.message}. Remove it.`) : error;
    }
  }

  const {
    weights = used.size > 0 ? [...used] : undefined,
    maxDegree = earlier?.maxDegree,
    maxEdges = earlier?.maxEdges,
  } = options;
  const { denominator, disposal = earlier?.disposal ?? true } = options;
  const parsed = parseModel({ graph: options.graph, weights, maxDegree }, narrowest);
  const model: BoundModel = {
    graph: parsed.graph,
    disposal,
    weights: parsed.weights.map(show),
    ...(parsed.maxDegree < Infinity && { maxDegree }),
    ...(maxEdges !== undefined && { maxEdges: parseCount(maxEdges, '--max-edges', 1, MAX_BOUND_EDGES) }),
    ...(denominator !== undefined && {
      denominator: parseCount(denominator, '--denominator', 1, MAX_DENOMINATOR),
    }),
  };
  const admit = admitTo(model);
  const written: EdgeJson[][] = [];
  for (const { origin, arrivals } of all) {
    if (options.signal?.aborted) break;
    const edges = arrivals.map(edgeJson);
    try {
      admit(edges, origin);
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      throw new InputError(`${error.message}. Widen or leave out the flag that sets this limit.`);
    }
    if (written.push(edges) % 256 === 0) await breathe();
  }
  return {
    model,
    sequences: sequences.length > 0 ? written.slice(0, sequences.length) : undefined,
    instances: written.slice(sequences.length),
  };
}

import { impureRule } from '../engine/ask/ask.js';
import type { VertexName } from '../engine/game/instance.js';
import { type Arrival, renumber } from '../engine/game/instance.js';
import { type Replay, replaySteps, type Step } from '../engine/game/replay.js';
import type { Best } from './plan.js';
import type { Space } from './space.js';

export interface Confirmed extends Replay {
  /** The illegal last one included. */
  arrivals: Arrival[];
  steps: Step[];
}

/** Has the referee replay what the fast path found. `names` are those of a user's own graph. */
export function confirm(space: Space, best: Best, names?: readonly VertexName[]): Confirmed {
  const numbered = space.arrivals(best.edges, best.weights);
  const arrivals = names
    ? numbered.map(({ u, v, weight }) => ({ u: names[u as number], v: names[v as number], weight }))
    : renumber(numbered);
  const played = replaySteps(space.rule, space.spec.graph, arrivals);
  const agrees = best.illegal
    ? played.illegal?.step === arrivals.length
    : !played.illegal && played.game.ratio().equals(best.ratio);
  if (!agrees)
    throw impureRule(space.rule, 'the instance that the search found played out differently a second time');
  return { ...played, arrivals };
}

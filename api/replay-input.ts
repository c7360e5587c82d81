import { InputError } from '../engine/errors.js';
import { GRAPH_PLURAL, type GraphClass } from '../engine/model.js';
import type { Game, Move } from '../engine/referee.js';
import { type Replay, replay } from '../engine/replay.js';
import type { Rule } from '../engine/rule.js';
import { ShapeError } from '../engine/shape.js';
import type { InputGraph } from '../formats/read-graph.js';

const REMEDIES: Partial<Record<GraphClass, string>> = {
  forest: 'Reorder the edges with --order bfs, or play with --graph forest.',
  general: 'Remove the edge, or play with --graph general.',
};

/** Replays a user's graph, on the class asked for, else the one that it states, else the rule's own. */
export function replayInput(
  rule: Rule,
  input: InputGraph,
  asked?: GraphClass,
  onMove?: (move: Move, game: Game) => void,
): Replay {
  const graph = asked ?? input.graph ?? rule.graph;
  try {
    return replay(rule, graph, input.arrivals, onMove);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    const place = `${input.origin}, ${input.placeOf(error.index)}: ${error.message}`;
    if (!error.needs) throw new InputError(`${place}. Remove it.`);
    const who = asked ? 'the game is' : input.graph ? 'the instance is stated to be' : `${rule.name} plays`;
    throw new InputError(`${place}, and ${who} on ${GRAPH_PLURAL[graph]}.\n${REMEDIES[error.needs]}`);
  }
}

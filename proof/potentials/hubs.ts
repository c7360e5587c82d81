/**
 * Instances with cycles against an ordinal rule. On a cycle the orders of two ends are not free, so the potentials'
 * own arrivals may have no weights. These have: one small piece is repeated on the same few hubs, with weights that
 * rise or fall a little with each edge.
 */
import { impureRule } from '../../engine/ask/ask.js';
import type { Arrival } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { shapeOf } from '../../engine/game/shape.js';
import { Fraction } from '../../engine/rational.js';
import type { ProofTask } from '../prove/findings.js';
import { intoClass } from './double-cover.js';

/** A piece's own vertices count 0, 1, … and the hubs −1, −2, … */
type HubPiece = [u: number, v: number][];

interface Tried {
  piece: HubPiece;
  /** What each edge weighs more than the one before. */
  step: number;
  arrivals: Arrival[];
  /** The referee's. */
  ratio: Fraction;
}

const MOST_EDGES = 4;
const COPIES_TRIED = 8;
const COPIES = [64, 512, 4096];
/** The edges of the largest instance differ by under a fiftieth of this. */
const WEIGHT = 1_000_000;

/** The pieces that go on from this one, and hang together without their hubs. */
function* piecesFrom(piece: HubPiece): Generator<HubPiece> {
  const [last, lastHub] = [Math.max(0, ...piece.flat()), Math.min(0, ...piece.flat())];
  if (lastHub < 0) yield piece;
  for (let u = 0; u <= last && piece.length < MOST_EDGES; u++) {
    for (let v = lastHub - 1; v <= last + 1; v++) {
      const isNewPair = (v < 0 || v > u) && !piece.some(([a, b]) => a === u && b === v);
      if (isNewPair) yield* piecesFrom([...piece, [u, v]]);
    }
  }
}

/** The worst that was found, for a rule whose moves are proved legal. It stops growing once it is below `target`. */
export async function hubInstance(
  { rule, model, pace }: ProofTask,
  target: Fraction | undefined,
): Promise<Tried | undefined> {
  const tried = (piece: HubPiece, step: number, copies: number): Tried | undefined => {
    const repeated = Array.from({ length: copies * piece.length }, (_, at): Arrival => {
      const [u, v] = piece[at % piece.length].map((end) =>
        end < 0 ? end : `${Math.floor(at / piece.length)}.${end}`,
      );
      return { u, v, weight: new Fraction(WEIGHT + step * at) };
    });
    const arrivals = intoClass(model.graph, repeated);
    if (shapeOf(arrivals).largestDegree > model.maxDegree) return undefined;
    const { game, illegal } = replay(rule, model.graph, arrivals);
    if (illegal) throw impureRule(rule, 'it made an illegal move, which the proof does not allow');
    return { piece, step, arrivals, ratio: game.ratio() };
  };

  let worst: Tried | undefined;
  const keep = async (one: Tried | undefined): Promise<void> => {
    if (one && (!worst || one.ratio.lt(worst.ratio))) worst = one;
    if (pace.isDue(Infinity)) await pace.rest('trying instances with cycles', 1);
  };
  for (const piece of piecesFrom([]))
    for (const step of [1, -1]) await keep(tried(piece, step, Math.min(COPIES_TRIED, model.maxDegree)));
  for (const copies of target ? COPIES : COPIES.slice(0, 1)) {
    if (!worst || target?.gt(worst.ratio)) break;
    await keep(tried(worst.piece, worst.step, Math.min(copies, model.maxDegree)));
  }
  return worst;
}

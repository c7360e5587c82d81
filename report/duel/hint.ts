/** The worst continuation of a game, by trying all of one edge, then all of two, and so on. */
import { type Arrival, edgeJson } from '../../engine/game/instance.js';
import { parseWeights } from '../../engine/game/model.js';
import type { Game } from '../../engine/game/referee.js';
import { type Fraction, ONE, show } from '../../engine/rational.js';
import { briefFraction } from '../words.js';
import { type GameEdge, type Hint, MAX_GAME_EDGES } from './setup.js';

const DEEPEST = 6;

/** Where any weight may be played, a hint tries the one that is set, the heaviest so far, and twice that. */
export function hintWeights({ arrivals }: Game, chosen: string): string[] {
  const heaviest = arrivals.reduce(
    (most, { weight }) => (weight.gt(most) ? weight : most),
    arrivals[0]?.weight ?? ONE,
  );
  return parseWeights([chosen, show(heaviest), show(heaviest.mul(2))]).map(show);
}

/** The ends of every edge that may come next, the newest vertices first. A rule may tell a join's two ends apart. */
function* nextEnds({ shape, edges, vertices }: Game): Generator<[number, number]> {
  const fresh = vertices.length;
  const neighbours = vertices.map((): number[] => []);
  for (const { u, v } of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const open = [...vertices.keys()].filter((vertex) => neighbours[vertex].length < shape.maxDegree).reverse();
  for (const u of open) yield [u, fresh];
  if (fresh === 0 || shape.graph !== 'tree') yield [fresh, fresh + 1];
  if (shape.graph === 'tree') return;
  for (const u of open) {
    for (const v of open) {
      const isApart = shape.componentOf(u) !== shape.componentOf(v);
      if (isApart || (shape.graph === 'general' && u !== v && !neighbours[u].includes(v))) yield [u, v];
    }
  }
}

/** Yields what is known after each depth. The last hint is final. */
export function* hintsFor(start: Game, weights: string[], isTimeUp: () => boolean): Generator<Hint> {
  const menu = parseWeights(weights);
  let worst: { line: Arrival[]; ratio?: Fraction } = { line: [], ratio: start.ratio() };
  let tried = 0;

  /** Scores the continuations of exactly `left` more edges. False if it stopped before the last. */
  const explore = (from: Game, line: Arrival[], left: number): boolean => {
    for (const [u, v] of nextEnds(from)) {
      for (const weight of menu) {
        if (!worst.ratio || isTimeUp()) return false;
        const [game, longer] = [from.fork(), [...line, { u, v, weight }]];
        const move = game.reveal({ u, v, weight });
        if (left > 1) {
          if (explore(game, longer, left - 1)) continue;
          return false;
        }
        tried++;
        const ratio = 'illegal' in move ? undefined : game.ratio();
        if (!ratio || ratio.lt(worst.ratio)) worst = { line: longer, ratio };
      }
    }
    return true;
  };

  const deepest = Math.min(DEEPEST, MAX_GAME_EDGES - start.edges.length);
  for (let depth = 0, isFinal = false; !isFinal; ) {
    const isWhole = depth < deepest && explore(start, [], depth + 1);
    if (isWhole) depth++;
    isFinal = !isWhole || !worst.ratio || depth === deepest;
    const line = worst.line.map(edgeJson) as GameEdge[];
    yield { line, ratio: worst.ratio && briefFraction(worst.ratio), depth, weights, tried, isFinal };
  }
}

/** A real rule is judged on its grid. This plays it as it is written too, in doubles, and says where the two part. */

import { UNROUNDED } from '../ask/grid.js';
import { diceFrom } from '../dice.js';
import type { GraphClass } from '../game/graph-class.js';
import { type Arrival, edgeName } from '../game/instance.js';
import type { Model } from '../game/model.js';
import { Game, type IllegalMove, type Move } from '../game/referee.js';
import { Shape } from '../game/shape.js';
import { WorstPrefix } from '../game/worst-prefix.js';
import { type Fraction, ONE, show, toDouble } from '../rational.js';
import { overriding } from '../rule/prepare.js';
import type { Rule } from '../rule/rule.js';
import { isBelow, isFinding, TOLERANCE, type Verdict } from './verdict.js';

/** A share that differs by more than this has been flipped. Less can be a steep function of the rounding errors. */
const FLIP = 1e-4;
/** A replay stops once the rule has been shown so many edges in all. */
const MOST_WORK = 100_000;
const SAMPLES = { games: 40, edges: 10, newest: 4 };
const MOST_EDGES_NAMED = 12;

/** How a game goes for one of the two rules. */
interface ScoredGame {
  game: Game;
  worst: WorstPrefix;
  refused?: IllegalMove;
}

interface Replayed {
  arrivals: readonly Arrival[];
  /** False if the replay was cut short for its cost. */
  isWhole: boolean;
  written: ScoredGame;
  rounded: ScoredGame;
  /** The first share that differs. */
  flip?: string;
}

const decimal = (value: number): number => Number(value.toPrecision(7));

function named(arrivals: readonly Arrival[], count: number): string {
  if (count > MOST_EDGES_NAMED) return `the first ${count} edges of this instance`;
  const name = (edge: Arrival): string =>
    edge.weight.equals(ONE) ? edgeName(edge) : `${edgeName(edge)} (${show(edge.weight)})`;
  return arrivals.slice(0, count).map(name).join(', ');
}

function flipBetween(written: Game, rounded: Game, moves: Move[]): string | undefined {
  const last = written.edges.length - 1;
  for (const index of [last, ...moves.flatMap(({ lowered }) => lowered.map(({ edge }) => edge))]) {
    const [meant, given] = [written, rounded].map(({ edges, rule }) => edges[index].share / rule.denominator);
    if (Math.abs(meant - given) <= FLIP) continue;
    const { arrivals } = written;
    return `a grid step flips its response. After ${named(arrivals, last + 1)}, edge ${edgeName(arrivals[index])} has ${decimal(meant)} as the rule is written, and ${decimal(given)} on the grid`;
  }
  return undefined;
}

function advance(scored: ScoredGame, arrival: Arrival): Move[] {
  const move = scored.refused ?? scored.game.reveal(arrival);
  if ('illegal' in move) {
    scored.refused = move;
    return [];
  }
  scored.worst.follow(scored.game);
  return [move];
}

function replayBoth(rule: Rule, graph: GraphClass, arrivals: readonly Arrival[]): Replayed {
  const [written, rounded] = [overriding(rule, { real: 'fine', denominator: UNROUNDED }), rule].map(
    (one): ScoredGame => ({ game: new Game(one, graph), worst: new WorstPrefix(true) }),
  );
  const found: Replayed = { arrivals, isWhole: true, written, rounded };
  const { game } = written;
  let work = 0;
  for (const [index, arrival] of arrivals.entries()) {
    if (work + game.runningOptimum().work / 50 > MOST_WORK) return { ...found, isWhole: false };
    const moves = [...advance(written, arrival), ...advance(rounded, arrival)];
    if (written.refused) break;
    // With --denominator the shares are meant to differ.
    if (rule.real === 'fine' && !rounded.refused) found.flip ??= flipBetween(game, rounded.game, moves);
    const { u, v } = game.edges[index];
    work +=
      20 + (rule.scope === 'global' ? index : game.vertices[u].live.length + game.vertices[v].live.length);
  }
  return found;
}

type SampledModel = Model & { maxEdges?: number };

/** Small games of a model, the same on every run. Every other one keeps to the newest vertices, so as to grow deep. */
function sampleGames({ graph, weights, maxDegree, maxEdges = Infinity }: SampledModel): Arrival[][] {
  const { below } = diceFrom(1);
  return Array.from({ length: SAMPLES.games }, (_, game) => {
    const shape = new Shape(graph, maxDegree);
    const arrivals: Arrival[] = [];
    while (arrivals.length < Math.min(maxEdges, SAMPLES.edges)) {
      const oldest = game % 2 ? shape.names.length - SAMPLES.newest : 0;
      const moves = [...shape.moves()].filter(([u]) => u >= oldest);
      if (moves.length === 0) break;
      const [u, v] = moves[below(moves.length)];
      shape.add({ u, v });
      arrivals.push({ u, v, weight: weights[below(weights.length)] });
    }
    return arrivals;
  });
}

/** What takes the place of a result's own keys, where the rule as it is written does not bear its verdict out. */
export interface Unrounded {
  verdict: Verdict;
  roundedOnly?: string;
}

export interface RoundedVerdict {
  graph: GraphClass;
  verdict: Verdict;
  claim?: Fraction;
  /** The instance that is reported, if there is one. */
  reported?: readonly Arrival[];
  /** Where the verdict covers all the games of a model, that model. */
  model?: SampledModel;
}

const roundedOnly = (cause: string): string => `This is about the rounded rule only: ${cause}.`;

/** A clause on an illegal move that only the rule as it is written makes. */
function illegalIn({ arrivals, written: { refused }, rounded }: Replayed): string | undefined {
  if (!refused || rounded.refused) return undefined;
  return `as written it is illegal on ${named(arrivals, refused.illegal.step)}, where ${refused.cause}`;
}

/** A finding stands if its instance is one for the rule as written, too. */
function checkFinding(rule: Rule, { graph, verdict, claim, reported }: RoundedVerdict): Unrounded {
  if (!reported) return { verdict };
  const { isWhole, written, flip } = replayBoth(rule, graph, reported);
  if (!isWhole || written.refused) return { verdict };
  if (verdict === 'illegal')
    return { verdict, roundedOnly: roundedOnly('as written it makes no illegal move on this instance') };
  if (claim && isBelow(written.worst.ratio, claim, TOLERANCE.div(2))) return { verdict };
  if (flip) return { verdict: 'unjudged', roundedOnly: roundedOnly(flip) };
  if (rule.real === 'fine') return { verdict };
  return {
    verdict,
    roundedOnly: roundedOnly('as written it does not fall below the claim on this instance'),
  };
}

/** Where the rule as it is written parts from the rounded one, in the reported game and in samples of the model. */
export function differencesOf(
  rule: Rule,
  { graph, claim, reported, model }: Omit<RoundedVerdict, 'verdict'>,
): { illegal?: string; roundedOnly?: string } {
  const games = [...(reported ? [reported] : []), ...(model ? sampleGames(model) : [])].map((arrivals) =>
    replayBoth(rule, graph, arrivals),
  );
  const flip = games.find((game) => game.flip)?.flip;
  const illegal = games.map(illegalIn).find(Boolean);
  const fails = ({ worst, refused }: ScoredGame): boolean =>
    refused !== undefined || (claim !== undefined && isBelow(worst.ratio, claim, TOLERANCE));
  const [lowest] = games
    .filter(({ written, rounded }) => fails(written) && !fails(rounded))
    .sort((a, b) => a.written.worst.ratio.compare(b.written.worst.ratio));
  const below =
    lowest &&
    `as written it has ${decimal(toDouble(lowest.written.worst.ratio))} on ${named(lowest.arrivals, lowest.written.worst.step)}`;
  const causes = [flip, illegal ?? below].filter((cause) => cause !== undefined);
  return causes.length === 0 ? {} : { illegal, roundedOnly: roundedOnly(causes.join('; ')) };
}

/** For a real rule. Only a game that the referee has played counts against a verdict, so none is withdrawn on suspicion. */
export function checkUnrounded(rule: Rule, asked: RoundedVerdict): Unrounded {
  const { verdict } = asked;
  if (isFinding(verdict)) return checkFinding(rule, asked);
  const { illegal, roundedOnly } = differencesOf(rule, asked);
  if (!roundedOnly) return { verdict };
  // Whoever gives --denominator asks about the rounded rule, and gets the answer, unless rounding is what made it legal.
  const stands = rule.real === 'floor' && !illegal;
  return { verdict: stands ? verdict : 'unjudged', roundedOnly };
}

/** The game on the page. Each position is kept, so no undo needs a replay. */

import { type State, stateKey } from '../../engine/ask/state.js';
import { ownState } from '../../engine/ask/view.js';
import { InputError } from '../../engine/errors.js';
import { ImmutableGame } from '../../engine/game/immutable-game.js';
import { type Arrival, edgeName, toArrivals } from '../../engine/game/instance.js';
import type { Illegal, Move } from '../../engine/game/referee.js';
import type { Optimum } from '../../engine/matching/optimum.js';
import { Fraction, ONE, show, toDouble } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { claimOnGame, isBelow, toleranceOf } from '../../engine/verdict/verdict.js';
import type { StoryStep } from '../view/story.js';
import { amountWriter, briefFraction, levelOf, printable } from '../words.js';
import { type GameEdge, MAX_GAME_EDGES, type PageSetup, type Standing } from './setup.js';

interface Turn {
  key: string;
  game: ImmutableGame;
  best: Optimum;
  claim?: Fraction;
}

const textOf = (state: State): string | undefined => printable(stateKey(state)) || undefined;

export class Session {
  private readonly turns: Turn[] = [];
  private readonly opening: Pick<Turn, 'game' | 'best' | 'claim'>;

  constructor(
    private readonly rule: Rule,
    private readonly setup: PageSetup,
  ) {
    const game = ImmutableGame.start(rule, setup.graph, setup.maxDegree);
    this.opening = { game, best: game.optimum, claim: claimOnGame(rule, game.position, setup.claim) };
  }

  /** After the last legal response. */
  get game(): ImmutableGame {
    return this.latest.game;
  }

  /** Brings the game to these edges, or to the first that draws an illegal response. Throws for one outside the model. */
  play(edges: readonly GameEdge[]): Standing {
    if (edges.length > MAX_GAME_EDGES) throw new InputError(`a game holds at most ${MAX_GAME_EDGES} edges`);
    const { turns } = this;
    const arrivals = toArrivals(edges);
    const parting = turns.findIndex(({ key }, index) => key !== edges[index]?.join());
    if (parting >= 0) turns.length = parting;
    while (turns.length < edges.length) {
      const illegal = this.reveal(arrivals[turns.length], edges[turns.length].join());
      if (illegal) return this.standing(arrivals.slice(0, illegal.step), illegal);
    }
    return this.standing(arrivals);
  }

  private get latest(): Session['opening'] {
    return this.turns.at(-1) ?? this.opening;
  }

  private reveal(arrival: Arrival, key: string): Illegal | undefined {
    const { menu } = this.setup;
    if (menu && !menu.includes(show(arrival.weight)))
      throw new InputError(`edge ${edgeName(arrival)} has a weight that is not among ${menu.join(', ')}`);
    const before = this.latest;
    const game = before.game.after(arrival);
    if (game.shape.names.some((name, number) => name !== number))
      throw new InputError(`edge ${edgeName(arrival)} skips the number of a vertex`);
    if (game.illegal) return game.illegal;
    // The old matching is kept for as long as it is optimal, so that the picture stays still.
    const best = game.opt.gt(before.best.weight) ? game.optimum : before.best;
    this.turns.push({ key, game, best, claim: claimOnGame(this.rule, game.position, this.setup.claim) });
    return undefined;
  }

  private standing(arrivals: readonly Arrival[], illegal?: Illegal): Standing {
    const { rule, turns } = this;
    const { game, best, claim } = this.latest;
    const amount = amountWriter(arrivals.map(({ weight }) => weight));
    const share = (units: number): Fraction => new Fraction(units, rule.denominator);
    const steps = turns.map((turn, index): StoryStep => {
      const { alg, opt, ratio } = turn.game;
      const move = turn.game.outcome as Move;
      return {
        share: briefFraction(share(move.share)),
        lowers: move.lowered.map(({ edge, to }) => [edge, briefFraction(share(to))]),
        // The page draws only the last position, so the whole matching enters there.
        flips: index === turns.length - 1 ? best.matching : [],
        alg: amount(alg),
        opt: amount(opt),
        ratio: briefFraction(ratio),
        height: toDouble(ratio),
        isBelowClaim: turn.claim && isBelow(ratio, turn.claim, toleranceOf(rule)),
      };
    });
    const isWeighted = arrivals.some(({ weight }) => !weight.equals(ONE));
    const edges = arrivals.map(({ u, v, weight }) => ({
      u: Number(u),
      v: Number(v),
      weight: isWeighted ? amount(weight) : undefined,
    }));
    const last = Math.max(0, ...edges.flatMap(({ u, v }) => [u, v]));
    const names = Array.from({ length: last + 1 }, (_, vertex) => String(vertex));
    return {
      story: { names, edges, steps, illegal: illegal && printable(illegal.message) },
      vertices: names.map((_, vertex) => ({
        load: levelOf(game.load(vertex)),
        state: textOf(ownState(rule, game.position.vertices[vertex]?.state)),
      })),
      edgeStates: game.position.edges.map(({ state }) => textOf(state)),
      memory: textOf(game.position.state),
      ratio: show(game.ratio),
      claim: claim && levelOf(claim),
    };
  }
}

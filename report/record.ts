/** Plays a game through the referee and writes down what each arrival changed. */

import type { GraphClass } from '../engine/game/graph-class.js';
import type { Arrival } from '../engine/game/instance.js';
import { Game, type Illegal } from '../engine/game/referee.js';
import { Shape } from '../engine/game/shape.js';
import { RunningOptimum } from '../engine/matching/optimum.js';
import { breathe, type LongWork } from '../engine/progress.js';
import { Fraction, ONE, ratioOf, toDouble, ZERO } from '../engine/rational.js';
import type { Rule } from '../engine/rule/rule.js';
import { checkDuals, type DualCheck } from '../engine/verdict/duals.js';
import { isBelow, toleranceOf } from '../engine/verdict/verdict.js';
import type { Changes, Story, StoryStep } from './view/story.js';
import { amountWriter, briefFraction, printable, shownName } from './words.js';

export interface RecordOptions extends LongWork {
  rule?: Rule;
  graph?: GraphClass;
  claim?: Fraction;
  repeats?: readonly number[];
  withDuals?: boolean;
}

export interface Recording {
  story: Story;
  /** The exact score after the last legal arrival. */
  opt: Fraction;
  alg?: Fraction;
  illegal?: Illegal;
  /** The story ends early because the signal asked for it. */
  interrupted: boolean;
}

const BREATH_MS = 100;

function flipsBetween(before: readonly number[], after: readonly number[]): number[] {
  if (before === after) return [];
  const flips = new Set(before);
  for (const edge of after) if (!flips.delete(edge)) flips.add(edge);
  return [...flips];
}

function changesBetween(before: readonly Fraction[], after: readonly Fraction[]): Changes {
  const changes: Changes = [];
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const [old, now] = [before[index] ?? ZERO, after[index] ?? ZERO];
    if (old.n !== now.n || old.d !== now.d || old.s !== now.s) changes.push([index, briefFraction(now)]);
  }
  return changes;
}

function dualsStep(before: DualCheck | undefined, after: DualCheck): StoryStep['duals'] {
  return {
    vertices: changesBetween(before?.vertices ?? [], after.vertices),
    edges: changesBetween(before?.uncertain ?? [], after.uncertain),
    fault: after.fault && printable(`The duals fail: ${after.fault.text}.`),
  };
}

function castOf(
  arrivals: readonly Arrival[],
  repeats: readonly number[] = [],
): Pick<Story, 'names' | 'edges'> {
  const shape = new Shape('general');
  const isWeighted = arrivals.some(({ weight }) => !weight.equals(ONE));
  const briefAmount = amountWriter(arrivals.map(({ weight }) => weight));
  const repeating = new Set(repeats);
  const edges = arrivals.map((arrival, index) => {
    const [u, v] = shape.add(arrival);
    const weight = isWeighted ? briefAmount(arrival.weight) : undefined;
    return { u, v, weight, repeats: repeating.has(index) || undefined };
  });
  return { names: shape.names.map(shownName), edges };
}

export async function record(arrivals: readonly Arrival[], options: RecordOptions = {}): Promise<Recording> {
  const { rule, graph = 'general', claim, repeats, withDuals, signal, onProgress } = options;
  const { edges } = castOf(arrivals);
  const briefAmount = amountWriter(arrivals.map(({ weight }) => weight));
  const best = new RunningOptimum();
  const game = rule && new Game(rule, graph);
  const steps: StoryStep[] = [];
  const optima: Fraction[] = [];
  let matching: number[] = [];
  let duals: DualCheck | undefined;
  let illegal: Illegal | undefined;
  let breathedAt = performance.now();
  for (const [index, arrival] of arrivals.entries()) {
    best.add({ ...edges[index], weight: arrival.weight });
    // The old matching is kept for as long as it is optimal, so that the picture stays still.
    const next = best.weight.gt(optima.at(-1) ?? ZERO) ? best.matching() : matching;
    const step: StoryStep = {
      lowers: [],
      flips: flipsBetween(matching, next),
      opt: briefAmount(best.weight),
      height: 0,
    };
    if (game) {
      const move = game.reveal(arrival);
      if ('illegal' in move) {
        illegal = move.illegal;
        break;
      }
      const share = (units: number): string => briefFraction(new Fraction(units, game.rule.denominator));
      const ratio = ratioOf(game.alg(), best.weight);
      step.share = share(move.share);
      step.lowers = move.lowered.map(({ edge, to }) => [edge, share(to)]);
      step.alg = briefAmount(game.alg());
      step.isBelowClaim = (claim && isBelow(ratio, claim, toleranceOf(game.rule))) || undefined;
      step.ratio = briefFraction(ratio, step.isBelowClaim ? claim : undefined);
      step.height = toDouble(ratio);
      if (withDuals && game.rule.duals) {
        const before = duals;
        duals = checkDuals(game, claim ?? ZERO);
        step.duals = dualsStep(before, duals);
      }
    }
    steps.push(step);
    optima.push(best.weight);
    matching = next;
    if (signal?.aborted) break;
    if (performance.now() - breathedAt < BREATH_MS) continue;
    onProgress?.({ message: `drawing arrival ${steps.length}`, fraction: steps.length / arrivals.length });
    await breathe();
    breathedAt = performance.now();
  }

  const opt = optima.at(-1) ?? ZERO;
  if (!game) for (const [index, step] of steps.entries()) step.height = toDouble(ratioOf(optima[index], opt));
  const played = arrivals.slice(0, illegal?.step ?? steps.length);
  const story = { ...castOf(played, repeats), steps, illegal: illegal && printable(illegal.message) };
  return { story, opt, alg: game?.alg(), illegal, interrupted: !illegal && played.length < arrivals.length };
}

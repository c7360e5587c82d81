import { auditRule } from '../../catalog/audit-rule.js';
import { showShare } from '../../engine/ask/ask.js';
import { InputError } from '../../engine/errors.js';
import { type Arrival, toInstance } from '../../engine/game/instance.js';
import type { Game, Illegal } from '../../engine/game/referee.js';
import { replay, type Step, stepOf } from '../../engine/game/replay.js';
import { MAX_PREFIXES, WorstPrefix } from '../../engine/game/worst-prefix.js';
import { optimumInStages } from '../../engine/matching/optimum.js';
import { Pace } from '../../engine/pace.js';
import { type Fraction, ratioOf, show } from '../../engine/rational.js';
import { checkClaim } from '../../engine/rule/check-rule.js';
import { roundingOf } from '../../engine/verdict/scope.js';
import { claimOnGame, fitsDouble, judge, toleranceOf } from '../../engine/verdict/verdict.js';
import { writeInstance } from '../../formats/write-instance.js';
import { checkReportSize, writeReport } from '../../report/write-report.js';
import { withExpectation } from '../expectation.js';
import { checkOptions, warnOfIdle } from '../options.js';
import { checkOutputs } from '../outputs.js';
import { COMMAND, type PlayOptions } from './command.js';
import { DualsRecord, MAX_DUAL_EDGES } from './duals.js';
import type { PlayResult } from './result.js';
import { type Players, setUp } from './setup.js';
import { Trials } from './trials.js';

/** What is kept of a game as it goes. */
interface GameRecords {
  worst: WorstPrefix;
  steps?: Step[];
  duals?: DualsRecord;
  trials?: Trials;
}

interface GameEnd {
  game: Game;
  /** An illegal response, and the edge that drew it. */
  fatal?: { illegal: Illegal; arrival: Arrival };
}

function checkLength(edgeCount: number, { steps, duals, report }: PlayOptions): void {
  const refuse = (flag: string, limit: number): never => {
    throw new InputError(
      `${flag} takes a game of at most ${limit.toLocaleString('en-US')} edges, and this one has more. Leave out ${flag}, or play a smaller game.`,
    );
  };
  if (steps && edgeCount > MAX_PREFIXES) refuse('--steps', MAX_PREFIXES);
  if (duals && edgeCount > MAX_DUAL_EDGES) refuse('--duals', MAX_DUAL_EDGES);
  if (report !== undefined) checkReportSize(edgeCount);
}

async function playOut(
  setup: Players,
  records: GameRecords,
  options: PlayOptions,
  pace: Pace,
): Promise<GameEnd> {
  const { game, arrivals, edgeCount } = setup;
  for (const arrival of arrivals) {
    if (pace.isStopped) break;
    const played = game.edges.length + 1;
    checkLength(edgeCount ?? played, options);
    const move = game.reveal(arrival);
    if ('illegal' in move) return { game, fatal: { illegal: move.illegal, arrival } };
    records.worst.follow(game);
    records.steps?.push(stepOf(move, game));
    records.duals?.follow();
    records.trials?.follow(move);
    if (pace.isDue(Infinity))
      await pace.pause({ message: `${played} edges`, fraction: edgeCount && played / edgeCount });
  }
  return { game };
}

/** If an interrupt cannot wait for the optimum of a large graph, the game is cut back to a prefix that has one. */
async function score(ending: GameEnd, worst: WorstPrefix, pace: Pace): Promise<GameEnd & { opt: Fraction }> {
  const { game } = ending;
  const stages = optimumInStages(game.vertices.length, game.edges);
  for (let stage = stages.next(); ; stage = stages.next()) {
    if (stage.done) return { ...ending, opt: stage.value.weight };
    if (!pace.isDue(Infinity)) continue;
    await pace.pause({ message: 'the offline optimum' });
    if (!pace.isStopped || ending.fatal || game.edges.length <= MAX_PREFIXES) continue;
    const prefix = replay(game.rule, game.shape.graph, game.arrivals.slice(0, worst.step)).game;
    worst.upTo = worst.step;
    return { game: prefix, opt: prefix.optimum().weight };
  }
}

function sharesOf({ edges, rule }: Game): string[] {
  const written: Record<number, string> = {};
  return edges.map(({ share }) => {
    written[share] ??= showShare(share, rule.denominator);
    return written[share];
  });
}

function warnOfDoubles({ rule, edges }: Game, { onWarning }: PlayOptions): void {
  if (rule.weighted && !rule.ordinal && !edges.every(({ weight }) => fitsDouble(weight))) {
    onWarning?.(
      `${rule.name} reads weights as doubles, and some here are beyond their range. The score is still exact.`,
    );
  }
}

/**
 * Plays one game between a rule and an instance or an adversary, and scores it exactly.
 *
 * @example
 * const result = await play({ algorithm: 'greedy', instance: [[0, 1], [0, 2], [1, 3]] });
 * result.ratio; // '1/2'
 */
export async function play(options: PlayOptions): Promise<PlayResult> {
  const { seed } = checkOptions(COMMAND, options);
  const { out, report, trials } = options;
  if (options.claim !== undefined) checkClaim(options.claim, '--claim');
  checkOutputs(options, { out: 'instance', report: 'picture' }, [options.instance]);
  if (options.adversary === undefined && trials === undefined && options.order !== 'random')
    warnOfIdle(options, ['seed'], 'without --adversary, --trials or --order random');

  const setup = await setUp(options, seed);
  const pace = new Pace(options);
  const worst = new WorstPrefix(options.steps);
  const records: GameRecords = {
    worst,
    steps: options.steps ? [] : undefined,
    duals: options.duals ? new DualsRecord(setup.game, options.claim) : undefined,
    trials: trials === undefined ? undefined : new Trials(setup.game),
  };
  const ending = await playOut(setup, records, options, pace).catch((error: unknown) => {
    throw setup.explain(error);
  });
  const { game, fatal, opt } = await score(ending, worst, pace);
  worst.score(game, opt);
  await auditRule(setup.loaded);

  const { rule } = game;
  const { graph, maxDegree } = setup.game.shape;
  warnOfDoubles(game, options);
  const claim = claimOnGame(rule, game, options.claim);
  const arrivals = fatal ? [...game.arrivals, fatal.arrival] : game.arrivals;
  const instance = toInstance(graph, arrivals);
  const verdict = fatal ? 'illegal' : judge(worst.ratio, claim, false, toleranceOf(rule));
  const judged =
    rule.real &&
    (await import('../../engine/verdict/unrounded.js')).checkUnrounded(rule, {
      graph,
      verdict,
      claim,
      reported: arrivals,
    });
  const result: PlayResult = {
    algorithm: rule.name,
    ...setup.opponent,
    seed: setup.opponent || trials || options.order === 'random' ? seed : undefined,
    graph,
    ...(maxDegree < Infinity && { maxDegree }),
    disposal: rule.disposal !== false,
    ...roundingOf(rule),
    claim: claim && show(claim),
    verdict,
    ...judged,
    ratio: show(ratioOf(game.alg(), opt)),
    alg: show(game.alg()),
    opt: show(opt),
    worst: {
      ratio: show(worst.ratio),
      step: worst.step,
      upTo: worst.upTo,
      exact: worst.upTo === game.edges.length,
    },
    illegal: fatal?.illegal,
    edges: instance.edges,
    shares: sharesOf(game),
    steps: records.steps,
    duals: records.duals?.result(),
    ...(await records.trials?.run(trials as number, seed, pace)),
    interrupted: pace.isStopped || undefined,
  };

  if (out !== undefined) {
    const outcome = fatal ? { illegalAt: fatal.illegal.step } : { ratio: result.ratio };
    await writeInstance(out, withExpectation(instance, setup.loaded, outcome, out));
  }
  if (report !== undefined)
    await writeReport(
      report,
      { rule, graph, edges: result.edges, claim: result.claim, scope: result },
      options,
    );
  return result;
}

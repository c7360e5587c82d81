import { LimitError } from '../../engine/errors.js';
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import type { LongWork } from '../../engine/progress.js';
import { Fraction, show, toDouble } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { proveRule } from '../prove/prove-rule.js';
import type { Solution } from './best-table.js';
import { canRound } from './can-round.js';
import { tryDivisors } from './divisors.js';
import { ruleSource } from './rule-source.js';

export interface Wanted {
  name: string;
  graph: GraphClass;
  weights: Fraction[];
  disposal: boolean;
  denominator: number;
  mustRound: boolean;
  isTyped: boolean;
}

export interface Synthesis {
  rule?: { source: string; ratio: Fraction; denominator: number; roundable: boolean };
  hasOutgrown: boolean;
  /** The signal came before the last divisor was done. */
  wasStopped: boolean;
}

function commandFor({ graph, disposal, weights, denominator, mustRound }: Wanted): string {
  const menu = weights.map(show).join();
  const model = `${graph}${disposal ? '' : ' --no-disposal'}${menu === '1' ? '' : ` --weights ${menu}`}`;
  return `edgeduel synthesize --graph ${model}${mustRound ? ' --roundable' : ''} --denominator ${denominator} --out FILE`;
}

function isRoundable({ game, table }: Solution): boolean {
  return [...table.values()].every(
    ({ arrival, move: { firm, soft, u, v } }) =>
      !arrival.v || canRound(game.holdings, firm + soft, u.relief, v.relief),
  );
}

export async function synthesizeRule(wanted: Wanted, { signal, onProgress }: LongWork): Promise<Synthesis> {
  const { name, graph, weights, disposal, denominator, isTyped } = wanted;
  const heading = { name, weights, command: commandFor(wanted) };
  const judge = async (solution: Solution): Promise<Fraction | undefined> => {
    const text = ruleSource(solution, { ...heading, isTyped: false });
    const rule: Rule = (await import(`data:text/javascript;base64,${Buffer.from(text).toString('base64')}`))
      .default;
    try {
      const { findings } = await proveRule(
        rule,
        { graph, weights, maxDegree: Infinity },
        { signal, onProgress },
      );
      if (findings.illegal)
        throw new Error(`a synthesised rule is illegal: ${JSON.stringify(findings.illegal)}`);
      return findings.interrupted || findings.ratio === undefined ? undefined : new Fraction(findings.ratio);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  };

  const positive = weights.filter((weight) => weight.gt(0));
  const { best, hasOutgrown } = await tryDivisors({
    hasJoins: !classOf(graph).isOneTree,
    // Without disposal, asking for a rule that can be rounded has not been seen to cost any ratio.
    mustRound: wanted.mustRound || !disposal,
    disposal,
    weights: positive.map((weight) => toDouble(weight.div(positive[0]))),
    denominator,
    judge,
    signal,
    onProgress,
  });
  const wasStopped = signal?.aborted ?? false;
  const rule = best && {
    source: ruleSource(best, { ...heading, isTyped, claim: show(best.ratio) }),
    ratio: best.ratio,
    denominator: best.game.holdings.denominator,
    roundable: isRoundable(best),
  };
  return { rule, hasOutgrown, wasStopped };
}

import { flagOf } from '../../commands/options.js';
import type { PassedOverReason, TuneOptions, TuneResult } from '../../commands/tune/command.js';
import { orDecimal, withDecimal } from '../../engine/rational.js';
import { paramsText } from '../../engine/rule/params.js';
import { describeLoss } from '../../engine/tiered/respond.js';
import { count, describeScope } from '../../engine/verdict/scope.js';
import { printable } from '../../report/words.js';

const REASONS: Record<PassedOverReason, string> = {
  refused: 'the rule refuses its parameters',
  illegal: 'the rule makes an illegal move',
  roundedOnly: 'rounding changes what the rule does',
  failed: 'the rule fails or meets a limit',
};

const quoted = (word: string): string =>
  /^[\w.,/=:+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The command line that repeats a figure. */
function commandFor(name: string, { params = {} }: TuneResult, options: TuneOptions, own: object): string {
  const { algorithm, graph, weights, maxDegree, denominator, disposal } = options;
  const flags = {
    graph,
    weights,
    maxDegree: maxDegree === Infinity ? 'none' : maxDegree,
    denominator,
    ...own,
  };
  const words = [
    ...['edgeduel', name, String(algorithm)],
    ...Object.entries(params).flatMap(([key, value]) => ['--param', `${key}=${value}`]),
    ...(disposal === false ? ['--no-disposal'] : []),
    ...Object.entries(flags).flatMap(([key, value]) =>
      value === undefined ? [] : [flagOf(key), `${value}`],
    ),
  ];
  return `  ${words.map(quoted).join(' ')}`;
}

function figureLines(result: TuneResult, options: TuneOptions): string[] {
  const { ratio = '', proved, tight, maxSymbols, searched, replayed, bestProved } = result;
  const lines: string[] = [];
  if (proved !== undefined) {
    const upper = tight || ratio === searched?.ratio ? '' : ` and at most ${withDecimal(ratio, 'up')}`;
    const found = tight
      ? `${withDecimal(proved)} (exact)`
      : `at least ${withDecimal(proved, 'down')}${upper}`;
    lines.push(`Proved for all sizes: the ratio there is ${found}.`);
    lines.push(commandFor('prove', result, options, tight ? {} : { maxSymbols }));
    if (result.lossInDoubles) lines.push(describeLoss(result.lossInDoubles));
  }
  if (searched) {
    const { ratio: worst, exact, ...budget } = searched;
    const found = exact ? `is ${withDecimal(worst)} (exact)` : `found is ${withDecimal(worst, 'up')}`;
    const size = count(budget.maxEdges, 'edge');
    lines.push(`Only searched, up to ${size}: the worst ratio ${found}. The true ratio may be lower.`);
    lines.push(commandFor('search', result, options, budget));
  }
  if (replayed)
    lines.push(
      `An instance from another setting gives ${orDecimal(replayed.ratio, 'up')} there. --json has it.`,
    );
  if (bestProved)
    lines.push(
      `The most that is proved is ${withDecimal(bestProved.proved, 'down')}, at ${paramsText(bestProved.params)}.`,
    );
  return lines;
}

export function tuneText(result: TuneResult, options: TuneOptions): string {
  const { algorithm, params, ranges, settings, passedOver, leftOut, interrupted, limit } = result;
  const stop = interrupted ? 'interrupted' : limit && 'out of time';
  const found = params
    ? `${stop ? `${stop}, and the best setting so far` : 'the best setting found'} is ${paramsText(params)}`
    : stop
      ? `${stop} before any setting had a result`
      : 'every setting that was tried is passed over';
  const spans = Object.entries(ranges).map(
    ([name, { low, high, step }]) => `${name}=${low}..${high}:${step}`,
  );
  const atEnds = Object.entries(ranges).filter(
    ([name, { low, high }]) => low !== high && [low, high].some((end) => end === params?.[name]),
  );
  const notes = [
    `Tried ${count(settings.tried, 'setting')} of ${spans.join(' ')}, and put ${settings.examined} of them to search or prove.`,
    ...Object.entries(passedOver).map(
      ([reason, first]) =>
        `Passed over ${first.count} at which ${REASONS[reason as PassedOverReason]}, such as ${paramsText(first.params)}: ${first.message}`,
    ),
    ...atEnds.map(([name]) => `${name} is at an end of its range, so a wider one may do better.`),
  ];
  const headline = `${algorithm} on ${describeScope(result)}: ${found}.${leftOut ? ` ${leftOut}` : ''}`;
  return [[headline], figureLines(result, options), notes]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

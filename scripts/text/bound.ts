import type { BoundResult, KnownBound } from '../../commands/bound/command.js';
import type { EdgeJson } from '../../engine/game/instance.js';
import { Fraction, show, withDecimal } from '../../engine/rational.js';
import type { BoundLine, BoundStage, FamilyInstance, StrategyMove } from '../../proof/verify/bound-format.js';
import { lineRows, linesConclusion } from '../../report/bound-document.js';
import { arrivalText, endingsOf, onwardText } from '../../report/stage-endings.js';
import { boundSentence, ratioText } from './bound-sentence.js';
import { count } from './phrases.js';
import { table } from './table.js';

const MAX_ROWS = 60;

const edgeText = ([u, v, weight]: EdgeJson): string =>
  `${u}–${v}${weight === undefined ? '' : `(${weight})`}`;

function shortened(header: string[], rows: string[][]): string {
  const rest =
    rows.length > MAX_ROWS ? `\n  … and ${rows.length - MAX_ROWS} more. --out and --json give them all.` : '';
  return `${table([header, ...rows.slice(0, MAX_ROWS)])}${rest}`;
}

function familyText(instances: readonly FamilyInstance[]): string {
  const rows = instances.map((instance, index) => [
    String(index),
    String(instance.extends ?? ''),
    instance.edges.map(edgeText).join(' '),
    instance.multiplier ?? '',
    (instance.loads ?? []).map(([vertex, multiplier]) => `${vertex}: ${multiplier}`).join(', '),
  ]);
  const header = ['#', 'after', 'edges', 'ALG ≥ c·OPT', 'load ≤ 1 at'];
  const scored = instances.filter(({ multiplier }) => multiplier).length;
  return [
    `The proof adds up inequalities for a ratio c, and weighs ALG against OPT on ${count(scored, 'instance')}:`,
    shortened(header, rows),
    'The edges of a row arrive after those of the row under "after". The last two columns give the multipliers of the\n' +
      'inequalities that hold then: one of ALG ≥ c·OPT, and as "vertex: multiplier" those of load ≤ 1.',
  ].join('\n\n');
}

function strategyText(strategy: readonly StrategyMove[], denominator: number): string {
  const rows = strategy.map(({ edges, shares, next }) => [
    edges.map((edge, at) => `${edgeText(edge)}: ${show(new Fraction(shares[at], denominator))}`).join(', ') ||
      'the start',
    edgeText(next),
  ]);
  return `The adversary's strategy has ${count(strategy.length, 'move')}, and stops once the ratio is that low:\n\n${shortened(['shares so far', 'reveals'], rows)}`;
}

function linesText(lines: readonly BoundLine[], ratio: string): string {
  return [
    'Let G(l) be the most c·OPT − ALG that the adversary can force below an unmatched vertex of load l.',
    shortened(['#', 'G(l) is at least', 'strategy'], lineRows(lines)),
    linesConclusion(lines, ratio),
  ].join('\n\n');
}

function stagesText(stages: readonly BoundStage[], ordinal = false): string {
  const rows = stages.flatMap((stage, index) =>
    endingsOf(stage).map((ending, at) => [
      ...(at === 0 ? [String(index), stage.entry?.weight ?? 'no edge'] : ['', '']),
      show(ending.multiplier),
      ending.edges.map(arrivalText).join(' '),
      ending.matching.map((edge) => arrivalText(ending.edges[edge])).join(' '),
      onwardText(ending, stages.length),
    ]),
  );
  return [
    'The adversary repeats stages. Each grows below a leaf 0 that its matching leaves free, and ends in one of these ways:',
    shortened(['stage', 'weight above 0', 'chance', 'edges', 'matches', 'then'], rows),
    `${ordinal ? 'Each edge is a little heavier than all before it. ' : ''}--explain proof.md writes the argument.`,
  ].join('\n\n');
}

function knownText({ ratio, disposal, weights, known, knownForAnyWeights }: BoundResult): string {
  const named = ({ ratio, source }: KnownBound): string => `${ratioText(ratio)}, from ${source}`;
  const triesMore = disposal && weights.length > 1;
  const isLower = known && new Fraction(ratio).lt(known.ratio);
  return [
    known &&
      `\nThat ${isLower ? 'is below' : 'does not beat'} the bound known for this model: ${named(known)}.${isLower && triesMore ? ' With --all-sizes --time, larger stages may go lower still.' : ''}`,
    knownForAnyWeights && `\nWith any weights, the best known is ${named(knownForAnyWeights)}.`,
  ].join('');
}

function standing({ ratio, exact, attained, method, denominator, reached }: BoundResult): string {
  if (reached)
    return exact
      ? ' (exact: a priced rule reaches it).'
      : `. A priced rule reaches ${withDecimal(reached, 'down', ratio)}.`;
  if (method === 'stages') return '.';
  const finer =
    denominator === undefined ? '' : ' Algorithms with other shares, and randomised ones, may do better.';
  if (exact)
    return ` (exact: ${denominator === undefined ? 'a fractional' : 'such an'} algorithm reaches it).${finer}`;
  if (attained) return '. On this family a fractional algorithm reaches that.';
  return method === 'grow'
    ? '. A longer run may lower it.'
    : `. The bound holds, but it was not shown to be the least.${finer}`;
}

export function boundText(result: BoundResult): string {
  const { instances = [], strategy = [], lines, stages = [], denominator = 1 } = result.certificate;
  return [
    `${result.interrupted ? 'Interrupted. ' : ''}${boundSentence(result)}${standing(result)}${knownText(result)}`,
    ...(instances.length > 0 ? [familyText(instances)] : []),
    ...(strategy.length > 0 ? [strategyText(strategy, denominator)] : []),
    ...(lines ? [linesText(lines, result.ratio)] : []),
    ...(stages.length > 0 ? [stagesText(stages, result.ordinal)] : []),
  ].join('\n\n');
}

import type { PlayOptions } from '../../commands/play/command.js';
import type { DualsResult, PlayResult } from '../../commands/play/result.js';
import type { EdgeJson } from '../../engine/game/instance.js';
import { Fraction, orDecimal, toDouble, unlessLong, withDecimal } from '../../engine/rational.js';
import { describeScope, describeVerdict } from '../../engine/verdict/scope.js';
import { count } from './phrases.js';
import { stepsTable } from './steps.js';
import { table } from './table.js';

const LONGEST_TOTAL = 25;

const nameOf = ([u, v]: EdgeJson): string => `${u}–${v}`;
const valueIn = (fraction: string): number => toDouble(new Fraction(fraction));

/** A long fraction says little at a glance, so its decimal follows it. */
const readable = (ratio: string, claim?: string): string =>
  ratio.length > 5 && withDecimal(ratio) === ratio
    ? `${ratio} ≈ ${valueIn(ratio).toFixed(4)}`
    : withDecimal(ratio, 'nearest', claim);

function headline(result: PlayResult, instance: PlayOptions['instance']): string {
  const { algorithm, adversary, size, edges, illegal, ratio, interrupted, roundedOnly } = result;
  const opponent = adversary
    ? `against ${adversary} of size ${size}`
    : `on ${instance === '-' ? 'standard input' : instance}`;
  const game = `${algorithm} ${opponent} (${describeScope(result)}), ${count(edges.length, 'edge')}`;
  if (illegal) return `${game}: an illegal move.${roundedOnly ? ` ${roundedOnly}` : ''}\n${illegal.message}`;
  const finding = `the ratio is ${readable(ratio, result.claim)}. ${describeVerdict(result)}`;
  return `${game}${interrupted ? ' (interrupted)' : ''}: ${finding}`;
}

/** Weights written as decimals add up to a decimal, which reads better than its fraction. Shares such as 5/8 do not. */
function asWritten(total: string): string {
  const [top, bottom = 1n] = total.split('/').map(BigInt);
  const digits = bottom.toString(2).length;
  const scale = 10n ** BigInt(digits);
  if (bottom < 20n || scale % bottom !== 0n) return withDecimal(total);
  const decimals = String((top * (scale / bottom)) % scale).padStart(digits, '0');
  const written = `${top / bottom}.${decimals.replace(/0+$/, '')}`;
  return written.length > LONGEST_TOTAL ? withDecimal(total) : written;
}

function scoreLines({ alg, opt, worst, shares, illegal, claim }: PlayResult): string[] {
  if (shares.length === 0) return [];
  const scored = worst.exact
    ? ''
    : ` Only the first ${count(worst.upTo, 'prefix', 'prefixes')} and the whole game were scored.`;
  return [
    `${illegal ? 'Until then, ' : ''}ALG is ${asWritten(alg)} and OPT is ${asWritten(opt)}.`,
    `The worst prefix has ${count(worst.step, 'edge')} and the ratio ${readable(worst.ratio, claim)}.${scored}`,
  ];
}

function dualsText(
  { steps, failure, claim, surplus }: DualsResult,
  { edges, tolerance }: PlayResult,
): string[] {
  const rows = steps.map(({ vertices, uncertain }, index) => [
    String(index + 1),
    nameOf(edges[index]),
    [
      ...vertices.map(({ vertex, dual }) => `${vertex} to ${orDecimal(dual)}`),
      ...uncertain.map(({ index, dual }) => `${nameOf(edges[index])} (uncertain) to ${orDecimal(dual)}`),
    ].join(', '),
  ]);
  const kept = surplus === '0' ? '' : `, and each tree keeps a surplus of ${surplus}`;
  return [
    table([['#', 'edge', 'duals that change'], ...rows]),
    failure
      ? `The duals are not feasible. ${failure.message}`
      : `The duals are feasible for ${unlessLong(claim, 'down')}${tolerance ? `, within ${withDecimal(tolerance)},` : ''} after every arrival${kept}.`,
  ];
}

function trialsText({ frequencies, unroundable, trials = 0, seed, edges, shares }: PlayResult): string[] {
  if (!frequencies) return unroundable ? [unroundable.message] : [];
  const gap = frequencies.reduce((most, seen, at) => Math.max(most, Math.abs(seen - valueIn(shares[at]))), 0);
  const rows = frequencies.map((seen, at) => [
    String(at + 1),
    nameOf(edges[at]),
    orDecimal(shares[at]),
    seen.toFixed(4),
  ]);
  return [
    table([['#', 'edge', 'share', 'frequency'], ...rows]),
    `${count(trials, 'trial')} with seed ${seed}: no frequency is further than ${gap.toFixed(4)} from its share.`,
  ];
}

export function playText(result: PlayResult, asked: PlayOptions): string {
  const { steps, edges, illegal, duals } = result;
  const saved = [asked.out, asked.report].flatMap((path) => (path === undefined ? [] : `Saved to ${path}.`));
  return [
    [headline(result, asked.instance), ...scoreLines(result)].join('\n'),
    ...(steps ? [stepsTable(steps, edges, illegal)] : []),
    ...(duals ? dualsText(duals, result) : []),
    ...trialsText(result),
    ...(saved.length > 0 ? [saved.join('\n')] : []),
  ].join('\n\n');
}

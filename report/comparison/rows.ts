/** A comparison of rules, and the table that every format shows of it. */

import { type Direction, Fraction, orDecimal, toDouble, withDecimal } from '../../engine/rational.js';
import { paramsText } from '../../engine/rule/params.js';
import type { Params } from '../../engine/rule/rule.js';
import { count, describeScope, type Rounding, type Scope } from '../../engine/verdict/scope.js';
import type { Verdict } from '../../engine/verdict/verdict.js';

export interface ComparedRow extends Rounding, Pick<Scope, 'narrowed' | 'leftOut'> {
  algorithm: string;
  params: Params;
  /** The worst ratio with at most 1, 2, … edges, as far as every instance was covered. */
  curve: string[];
  /** The worst ratio that the search found. Absent if it did not run, or met an illegal move. */
  ratio?: string;
  /** True if the search covered every instance of up to `maxEdges` edges. */
  exact: boolean;
  /** A ratio that is proved for all sizes. */
  proved?: string;
  /** With `proved`: true if no higher one holds. */
  tight?: boolean;
  claim?: string;
  /** On the rule's own claim: over all sizes where `proved` settles it, and otherwise over the sizes searched. */
  verdict: Verdict;
  /** Why the row is illegal or undecided. */
  message?: string;
  best?: true;
}

export interface Comparison
  extends Pick<Scope, 'graph' | 'weights' | 'maxDegree' | 'disposal' | 'denominator'> {
  maxEdges: number;
  rows: ComparedRow[];
  /** What decided `best`: the proved ratio if every legal row has one, and otherwise the worst up to `maxEdges`. */
  bestBy: 'proved' | 'ratio';
  /** No algorithm has a higher ratio over all sizes in this model. */
  bound?: { ratio: string; source: string };
  interrupted?: true;
}

export const decimalOf = (ratio: string): number => toDouble(new Fraction(ratio));

export function titleOf(comparison: Comparison): string {
  return `${count(comparison.rows.length, 'rule')} on ${describeScope(comparison)}`;
}

/** The sentences that go with the table. `mark` is how the best row is shown. */
export function notesOf({ rows, bestBy, bound, maxEdges, interrupted }: Comparison, mark: string): string[] {
  const by = bestBy === 'proved' ? 'the proved ratio' : `the worst ratio up to ${count(maxEdges, 'edge')}`;
  const tolerance = rows.find((row) => row.tolerance)?.tolerance;
  return [
    ...(rows.some(({ best }) => best) ? [`${mark} the best, by ${by}.`] : []),
    ...(bound
      ? [`Over all sizes no algorithm beats ${withDecimal(bound.ratio, 'up')} (${bound.source}).`]
      : []),
    ...(tolerance
      ? [`Real shares are rounded to a fine grid, and claims judged within ${withDecimal(tolerance)}.`]
      : []),
    ...(interrupted ? ['Interrupted before every row was done.'] : []),
  ];
}

export function remarkOf({ verdict, claim, message, narrowed, proved, ratio }: ComparedRow): string {
  if (message && verdict === 'illegal') return `illegal: ${message}`;
  if (message) return proved ? message : `undecided: ${message}`;
  if (!claim || verdict === 'unjudged') return '';
  const holds = `holds${narrowed ? ' in this model' : ''}${proved && !new Fraction(proved).lt(claim) ? '' : ' at these sizes'}`;
  return `claim ${withDecimal(claim, 'nearest', ratio)} ${verdict === 'holds' ? holds : verdict}`;
}

const SIGNS = { down: '≥ ', nearest: '', up: '≤ ' };

/** The header and then a row of text for each rule. */
export function cellsOf({ rows, maxEdges }: Comparison): string[][] {
  const hasParams = rows.some(({ params }) => paramsText(params) !== '');
  const written = (ratio: string | undefined, direction: Direction, claim?: string): string =>
    ratio === undefined ? '' : `${SIGNS[direction]}${orDecimal(ratio, direction, claim)}`;
  return [
    [
      'rule',
      ...(hasParams ? ['parameters'] : []),
      `up to ${count(maxEdges, 'edge')}`,
      'all sizes, proved',
      'remark',
    ],
    ...rows.map((row) => [
      row.algorithm,
      ...(hasParams ? [paramsText(row.params)] : []),
      written(row.ratio, row.exact ? 'nearest' : 'up', row.claim),
      written(row.proved, row.tight ? 'nearest' : 'down', row.claim),
      remarkOf(row),
    ]),
  ];
}

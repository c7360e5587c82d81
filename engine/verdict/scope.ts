/** What a verdict covers, as JSON and in words. Every text and picture takes its words from here. */
import { classOf, type GraphClass } from '../game/graph-class.js';
import { parseWeights } from '../game/model.js';
import { type Fraction, show, smallGap, unlessLong, withDecimal } from '../rational.js';
import type { Rule } from '../rule/rule.js';
import { toleranceOf, type Verdict } from './verdict.js';

/** How a real rule's shares were rounded. Empty for a rule with a denominator of its own. */
export interface Rounding {
  /** Each share was rounded to the nearest multiple of this. */
  grid?: string;
  /** With `grid`: a claim that is missed by less than this is not refuted. */
  tolerance?: string;
  /** Each share was rounded down to a multiple of 1/denominator, and the result is about that rule. */
  denominator?: number;
  /** A sentence on a game in which the rule, as it is written, does not do what the rounded rule does. */
  roundedOnly?: string;
}

export interface Scope extends Rounding {
  graph: GraphClass;
  weights: string[];
  maxDegree?: number;
  disposal: boolean;
  /** The one graph whose arrival orders were searched. */
  on?: string;
  /** The result covers less than the rule's claim does. */
  narrowed?: true;
  /** A sentence on the part of the rule's model that was left out, if any was. */
  leftOut?: string;
}

/** What was asked of a rule. `'any'` is for an adversary that chooses the weights itself. */
export interface Asked {
  graph: GraphClass;
  weights: readonly Fraction[] | 'any';
  maxDegree?: number;
  on?: string;
}

const MOST_WEIGHTS_LISTED = 12;

/** "1 edge", "1,200 edges". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;
}

function menuPhrase(menu: readonly string[]): string {
  if (menu.join() === 'any') return 'any weights';
  const weights = menu.map((weight) => unlessLong(weight));
  if (weights.length > MOST_WEIGHTS_LISTED)
    return `${weights.length} weights from ${weights[0]} to ${weights.at(-1)}`;
  return `${weights.length === 1 ? 'weight' : 'weights'} ${weights.join(', ')}`;
}

const listed = (items: readonly string[]): string =>
  items.length < 3 ? items.join(' and ') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

/** Each part of the rule's model that was not covered: what was run, and what the rule is meant for. */
function shortfalls(rule: Rule, { graph, weights, maxDegree = Infinity, on }: Asked): [string, string][] {
  const parts: [string, string][] = [];
  if (on !== undefined || !classOf(graph).contains(rule.graph))
    parts.push([
      on === undefined ? classOf(graph).plural : 'this one graph',
      `all ${classOf(rule.graph).plural}`,
    ]);
  if (maxDegree < (rule.maxDegree ?? Infinity))
    parts.push([
      `degree at most ${maxDegree}`,
      rule.maxDegree ? `degree up to ${rule.maxDegree}` : 'any degree',
    ]);
  if (weights === 'any') return parts;
  const own = parseWeights(rule.weights);
  const run = menuPhrase(weights.map(show));
  if (rule.weighted && !rule.weights) parts.push([run, 'all weights']);
  else if (own.some((weight) => !weights.some((one) => one.equals(weight))))
    parts.push([run, menuPhrase(own.map(show))]);
  return parts;
}

export function roundingOf(rule: Pick<Rule, 'real' | 'denominator'>): Rounding {
  const tolerance = toleranceOf(rule);
  if (tolerance) return { grid: `1/${rule.denominator}`, tolerance: show(tolerance) };
  return rule.real ? { denominator: rule.denominator } : {};
}

/** The keys that say what a result covers. */
export function scopeOf(rule: Rule, asked: Asked): Scope {
  const { graph, weights, maxDegree = Infinity, on } = asked;
  const parts = shortfalls(rule, asked);
  const [run, meant] = [0, 1].map((side) => listed(parts.map((pair) => pair[side])));
  return {
    graph,
    weights: weights === 'any' ? [weights] : weights.map(show),
    ...(maxDegree < Infinity && { maxDegree }),
    disposal: rule.disposal !== false,
    ...(on !== undefined && { on }),
    ...roundingOf(rule),
    ...(parts.length > 0 && rule.claim !== undefined && { narrowed: true }),
    ...(parts.length > 0 && { leftOut: `This is for ${run} only, and the rule is meant for ${meant}.` }),
  };
}

/** "growing trees with weights 1, 2 and degree at most 3, without disposal". It follows the word "on". */
export function describeScope(scope: Partial<Scope> & Pick<Scope, 'graph'>): string {
  const { graph, weights = ['1'], maxDegree, disposal, on, grid, denominator, leftOut } = scope;
  // Weight 1 goes without saying, unless the rule is meant for others.
  const isUnweighted = weights.join() === '1' && !leftOut?.includes('weight');
  const limits = [
    ...(isUnweighted ? [] : [menuPhrase(weights)]),
    ...(maxDegree === undefined ? [] : [`degree at most ${maxDegree}`]),
  ];
  const limited = limits.length > 0 ? ` with ${limits.join(' and ')}` : '';
  const model = `${classOf(graph).plural}${limited}${disposal === false ? `${limited && ','} without disposal` : ''}`;
  const rounded = grid ? `to multiples of ${grid}` : denominator && `down to multiples of 1/${denominator}`;
  return [
    on === undefined ? model : `the arrival orders of ${on} (${model})`,
    ...(rounded ? [`with shares rounded ${rounded}`] : []),
  ].join(', ');
}

/** "Its claim of 2/3 holds.", with any tolerance, and then whatever part of the claim was left out. */
export function describeVerdict(
  result: Pick<Scope, 'tolerance' | 'leftOut' | 'roundedOnly'> & {
    verdict: Verdict;
    claim?: string;
    ratio?: string;
    atMost?: string;
  },
): string {
  const { verdict, claim, tolerance, leftOut, roundedOnly, ratio = result.atMost } = result;
  const rounded = roundedOnly ? ` ${roundedOnly}` : '';
  if (verdict === 'illegal') return `It makes an illegal move.${rounded}`;
  const rest = `${rounded}${leftOut ? ` ${leftOut}` : ''}`;
  const subject = `Its claim of ${withDecimal(claim ?? '0', 'nearest', ratio)}`;
  const gap = claim && ratio && smallGap(claim, ratio);
  if (verdict === 'refuted') return `${subject} is refuted${gap ? `, by about ${gap}` : ''}.${rounded}`;
  if (verdict === 'unjudged')
    return `${claim && rounded ? `${subject} gets no verdict` : 'No claim applies'}.${rest}`;
  const finding = verdict === 'unrefuted' ? 'is not refuted' : leftOut ? 'holds here' : 'holds';
  const within = tolerance ? `, within ${withDecimal(tolerance)}` : '';
  return `${subject} ${finding}${within}.${rest}`;
}

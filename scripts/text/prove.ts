import type { ProveResult } from '../../commands/prove/command.js';
import { proveHeadline, stopOf } from '../../commands/prove/headline.js';
import { classOf } from '../../engine/game/graph-class.js';
import type { EdgeJson, Instance } from '../../engine/game/instance.js';
import { Fraction, unlessLong, withDecimal } from '../../engine/rational.js';
import { describeLoss } from '../../engine/tiered/respond.js';
import { HEAVY_UNITS } from '../../report/explain/all-weights.js';
import { count } from './phrases.js';
import { pricedParagraphs, roundingSentence } from './prove-priced.js';
import { table } from './table.js';

const MOST_EDGES_LISTED = 200;
const EDGES_A_LINE = 10;

const isBelow = (ratio = '1', claim = '0'): boolean => new Fraction(ratio).lt(claim);

const edgeText = ([u, v, weight]: EdgeJson): string =>
  `${u}–${v}${weight === undefined ? '' : `(${weight})`}`;

function edgeList({ edges }: Instance, wayOut = 'Save it with --out-instance FILE'): string {
  if (edges.length > MOST_EDGES_LISTED) return `  It is too long to list. ${wayOut}.`;
  const rows: string[][] = [];
  for (let at = 0; at < edges.length; at += EDGES_A_LINE)
    rows.push(edges.slice(at, at + EDGES_A_LINE).map(edgeText));
  return table(rows);
}

function patternText(
  { fixed, each, instance, repeatOf }: NonNullable<ProveResult['pattern']>,
  subject: string,
): string {
  const runs: [part: number, edges: EdgeJson[]][] = [];
  instance.edges.forEach((edge, index) => {
    if (runs.at(-1)?.[0] !== repeatOf[index]) runs.push([repeatOf[index], []]);
    runs.at(-1)?.[1].push(edge);
  });
  const rows = runs.map(([part, edges]) => [
    part === 0 ? 'fixed' : `repeat ${part}`,
    edges.map(edgeText).join('  '),
  ]);
  return [
    `${subject} is approached by repeating ${count(each.edges, 'edge')}. With k repeats there are ${fixed.edges} + ${each.edges}k edges,`,
    `ALG is ${fixed.alg} + ${each.alg}·k and OPT is at least ${fixed.opt} + ${each.opt}·k. Three repeats, in arrival order:`,
    instance.edges.length > MOST_EDGES_LISTED
      ? '  They are too long to list. See them with --json.'
      : table(rows),
  ].join('\n');
}

/** Said on forests only, since on growing trees it goes without saying. */
function roundingParagraphs({ graph, method, atLeast, lossless, unroundable }: ProveResult): string[] {
  const { isOneTree, hasCycles } = classOf(graph);
  if (isOneTree || hasCycles || !atLeast || (method !== 'grammar' && method !== 'potentials')) return [];
  if (lossless) return [roundingSentence(true)];
  if (!unroundable) return ['That is for the fractional rule. Whether it can be rounded is not known.'];
  const { instance, message } = unroundable;
  return [
    `That is for the fractional rule. Rounding fails on this instance, as "edgeduel play --trials" confirms:\n${edgeList(instance, 'See it with --json')}\n${message}`,
  ];
}

export function proveText(result: ProveResult, out?: string): string {
  const { ratio, attained, instance, instanceRatio, illegal, pattern, batch, repeats, worst, atLeast } =
    result;
  const stop = stopOf(result);
  const parts = [`${proveHeadline(result)}${illegal ? ` ${illegal.message}` : ''}`];
  if (result.method === 'price' && !stop) parts.push(...pricedParagraphs(result));
  if (result.lossInDoubles) parts.push(describeLoss(result.lossInDoubles));
  if (pattern) parts.push(patternText(pattern, ratio ? 'The ratio' : 'The upper bound'));
  if (pattern && result.weights.join() === 'any') parts.push(HEAVY_UNITS);
  if (batch) {
    parts.push(
      `The ratio is approached by repeating a batch of ${batch.edges} arrivals for ever. Each batch adds ${batch.alg} to ALG and at least ${batch.opt} to OPT.`,
    );
  }
  const isBelowClaim = result.verdict === 'refuted' && isBelow(instanceRatio, result.claim);
  if (instance && (!pattern || isBelowClaim)) {
    const size = count(instance.edges.length, 'edge');
    const what = illegal
      ? 'ends in that move'
      : `has ratio ${withDecimal(instanceRatio as string, 'up', result.claim)}${isBelowClaim && !attained ? ', below the claim' : ''}`;
    parts.push(`This instance of ${size} ${what}:\n${edgeList(instance)}`);
  } else if (repeats) {
    parts.push(
      `With k = ${repeats} the ratio is below the claim. That instance was not built${stop ? '' : ', since it is too large to replay'}.`,
    );
  } else if (attained)
    parts.push('The smallest instance with that ratio is too large to replay. The certificate holds it.');
  if (worst) {
    const lead = `With at most ${count(worst.maxEdges, 'edge')} the worst ratio is ${unlessLong(worst.ratio)} (exact), on ${count(worst.instance.edges.length, 'edge')}:`;
    parts.push(`${lead}\n${edgeList(worst.instance)}`);
  }
  if (atLeast && !ratio && !stop && result.method !== 'tiered')
    parts.push(
      'Potentials prove the lower bound. The true ratio may lie anywhere between the two, and a longer "edgeduel search" may lower the upper one.',
    );
  parts.push(...roundingParagraphs(result));
  if (atLeast && stop) parts.push(`${stop[0].toUpperCase()}${stop.slice(1)} before the rest was done.`);
  if (atLeast && out) parts.push(`The certificate is in ${out}. Check it with "edgeduel verify".`);
  return parts.join('\n\n');
}

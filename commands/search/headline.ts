import { withDecimal } from '../../engine/rational.js';
import { count, describeScope, describeVerdict } from '../../engine/verdict/scope.js';
import type { SearchResult } from './command.js';

function finding(result: SearchResult): string {
  const { ratio, claim, exact, exactUpTo, illegal, interrupted, instance, roundedOnly } = result;
  if (illegal)
    return `an illegal move, with ${count(instance.edges.length, 'edge')}${exactUpTo === undefined ? '' : ' and no fewer'}.${roundedOnly ? ` ${roundedOnly}` : ''}`;
  const why = interrupted ? 'interrupted' : exactUpTo === undefined ? 'sampled' : 'out of time';
  const covered = exactUpTo === undefined ? 'not exact' : `exact up to ${count(exactUpTo, 'edge')}`;
  const worst = exact
    ? `the worst ratio is ${withDecimal(ratio, 'nearest', claim)} (exact)`
    : `the worst ratio found is ${withDecimal(ratio, 'up', claim)} (${why}, ${covered})`;
  return `${worst}. ${describeVerdict(result)}`;
}

/** What a search found and what that covers, as the command line and every picture say it. */
export function searchHeadline(result: SearchResult): string {
  return `${result.algorithm} on ${describeScope(result)}, up to ${count(result.maxEdges, 'edge')}: ${finding(result)}`;
}

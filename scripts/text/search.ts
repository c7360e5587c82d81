import type { SearchResult } from '../../api/search.js';
import { count, modelPhrase, verdictSentence } from './phrases.js';
import { stepsTable } from './steps.js';

function finding(result: SearchResult, hasMenu: boolean): string {
  const { ratio, exact, exactUpTo, illegal, interrupted, verdict, claim, instance } = result;
  if (illegal) {
    const size = count(instance.edges.length, 'edge');
    return `an illegal move, with ${size}${exactUpTo === undefined ? '' : ' and no fewer'}.\n${illegal.message}`;
  }
  const why = interrupted ? 'interrupted' : exactUpTo === undefined ? 'sampled' : 'out of time';
  const covered = exactUpTo === undefined ? 'not exact' : `exact up to ${count(exactUpTo, 'edge')}`;
  const worst = exact
    ? `the worst ratio is ${ratio} (exact)`
    : `the worst ratio found is ${ratio} (${why}, ${covered})`;
  return `${worst}. ${verdictSentence(verdict, claim, hasMenu && result.weighted ? result.weights : undefined)}`;
}

/** "1 from 1 edge, 3/4 from 3". */
function curveLine(curve: readonly string[]): string {
  const drops = curve.flatMap((ratio, index) =>
    ratio === curve[index - 1] ? [] : `${ratio} from ${index === 0 ? '1 edge' : index + 1}`,
  );
  return `Worst ratio by size: ${drops.join(', ')}.`;
}

function costLine({ stats, resumed }: SearchResult): string {
  const work =
    stats.iterations === undefined
      ? count(stats.positions, 'position')
      : `${count(stats.iterations, 'iteration')} with seed ${stats.seed}`;
  return `${work}${resumed ? ' with the earlier runs; this one ended' : ''} in ${stats.seconds.toFixed(2)} s on ${count(stats.workers, 'thread')}.`;
}

/** `on` names the user's graph, and `proveWith` holds the arguments that put the same question to `prove`. */
export function searchText(
  result: SearchResult,
  asked: { on?: string; out?: string; report?: string; checkpoint?: string; proveWith: string },
): string {
  const { algorithm, maxEdges, curve, steps, instance, illegal, verdict, provable } = result;
  const where = asked.on
    ? `${asked.on} (${modelPhrase({ ...result, weights: undefined })})`
    : modelPhrase(result);
  const hasResult = (result.stats.iterations ?? result.stats.positions) > 0;
  const isCutShort = result.interrupted || (curve && !result.exact && !illegal);
  const notes = [
    ...(curve?.length ? [curveLine(curve)] : []),
    costLine(result),
    ...(result.stats.untriedEdges
      ? [
          `The instance is not fully shrunk. To finish that, repeat the run with --iterations ${result.stats.iterations}.`,
        ]
      : []),
    ...(hasResult ? [asked.out, asked.report].flatMap((path) => (path ? `Saved to ${path}.` : [])) : []),
    ...(asked.checkpoint && isCutShort ? [`The same command goes on from ${asked.checkpoint}.`] : []),
    ...(provable && !illegal && verdict !== 'refuted'
      ? [`For all sizes: edgeduel prove ${asked.proveWith}`]
      : []),
  ];
  return [
    `${algorithm} on ${where}, up to ${count(maxEdges, 'edge')}: ${finding(result, !asked.on)}`,
    stepsTable(steps, instance.edges, illegal),
    notes.join('\n'),
  ].join('\n\n');
}

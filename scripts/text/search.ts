import type { SearchResult } from '../../api/search.js';
import { searchHeadline } from '../../api/search-headline.js';
import { withDecimal } from '../../engine/rational.js';
import { count } from './phrases.js';
import { stepsTable } from './steps.js';

/** "1 from 1 edge, 3/4 from 3". */
function curveLine(curve: readonly string[]): string {
  const drops = curve.flatMap((ratio, index) =>
    ratio === curve[index - 1] ? [] : `${withDecimal(ratio)} from ${index === 0 ? '1 edge' : index + 1}`,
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

/** `proveWith` holds the arguments that put the same question to `prove`. */
export function searchText(
  result: SearchResult,
  asked: { out?: string; report?: string; checkpoint?: string; proveWith: string },
): string {
  const { curve, steps, instance, illegal, verdict, provable } = result;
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
    `${searchHeadline(result)}${illegal ? `\n${illegal.message}` : ''}`,
    stepsTable(steps, instance.edges, illegal),
    notes.join('\n'),
  ].join('\n\n');
}

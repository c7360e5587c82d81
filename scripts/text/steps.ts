import type { EdgeJson } from '../../engine/instance.js';
import { orDecimal } from '../../engine/rational.js';
import type { Illegal } from '../../engine/referee.js';
import type { Step } from '../../engine/replay.js';
import { table } from './table.js';

const nameOf = ([u, v]: EdgeJson): string => `${u}–${v}`;

/** A game, one arrival a row. With `illegal`, the last row is the edge of `edges` that drew the illegal response. */
export function stepsTable(
  steps: readonly Step[],
  edges: readonly EdgeJson[] = [],
  illegal?: Illegal,
): string {
  const fatal = illegal ? edges.slice(illegal.step - 1, illegal.step) : [];
  const isWeighted = [...steps.map((step) => step.edge), ...fatal].some((edge) => edge.length > 2);
  const lead = (edge: EdgeJson, index: number): string[] => [
    String(index + 1),
    nameOf(edge),
    ...(isWeighted ? [String(edge[2] ?? 1)] : []),
  ];
  return table([
    ['#', 'edge', ...(isWeighted ? ['weight'] : []), 'share', 'lowers', 'ALG', 'OPT', 'ratio'],
    ...steps.map((step, index) => [
      ...lead(step.edge, index),
      orDecimal(step.share),
      step.lowers.map((old) => `${nameOf(steps[old.index].edge)} to ${orDecimal(old.share)}`).join(', '),
      ...[step.alg, step.opt, step.ratio].map(orDecimal),
    ]),
    ...fatal.map((edge) => [...lead(edge, steps.length), 'illegal']),
  ]);
}

import type { EdgeJson } from '../../engine/game/instance.js';
import type { Illegal } from '../../engine/game/referee.js';
import type { Step } from '../../engine/game/replay.js';
import { orDecimal, unlessLong } from '../../engine/rational.js';
import { table } from './table.js';

const nameOf = ([u, v]: EdgeJson): string => `${u}–${v}`;

/** A short table has at most so many rows, and lowered edges in a row, so that the verdict above it stays on a screen of 24 lines. */
const SHORT = { most: 14, first: 4, last: 8, lowered: 2 };

/** A game, one arrival a row. With `illegal`, the last row is the edge of `edges` that drew the illegal response. */
export function stepsTable(
  steps: readonly Step[],
  edges: readonly EdgeJson[] = [],
  illegal?: Illegal,
  isWhole = true,
): string {
  const fatal = illegal ? edges.slice(illegal.step - 1, illegal.step) : [];
  const isWeighted = [...steps.map((step) => step.edge), ...fatal].some((edge) => edge.length > 2);
  const lead = (edge: EdgeJson, index: number): string[] => [
    String(index + 1),
    nameOf(edge),
    ...(isWeighted ? [unlessLong(String(edge[2] ?? 1))] : []),
  ];
  const lowered = ({ lowers }: Step): string => {
    const all = lowers.map((old) => `${nameOf(steps[old.index].edge)} to ${orDecimal(old.share)}`);
    if (isWhole || all.length <= SHORT.lowered) return all.join(', ');
    return `${all[0]} and ${all.length - 1} more`;
  };
  const header = ['#', 'edge', ...(isWeighted ? ['weight'] : []), 'share', 'lowers', 'ALG', 'OPT', 'ratio'];
  const rows = [
    ...steps.map((step, index) => [
      ...lead(step.edge, index),
      orDecimal(step.share),
      lowered(step),
      ...[step.alg, step.opt, step.ratio].map((value) => orDecimal(value)),
    ]),
    ...fatal.map((edge) => [...lead(edge, steps.length), 'illegal']),
  ];
  if (isWhole || rows.length <= SHORT.most) return table([header, ...rows]);
  const lines = table([header, ...rows.slice(0, SHORT.first), ...rows.slice(-SHORT.last)]).split('\n');
  const gap = `  … ${rows.length - SHORT.first - SHORT.last} more arrivals, which --steps shows`;
  return lines.toSpliced(1 + SHORT.first, 0, gap).join('\n');
}

import { expect, it } from 'vitest';
import { loadRule } from '../../catalog/load-rule.js';
import { bruteForce } from '../support/every-order.js';

it.each([
  ['tree-thirds', 'tree', '1', '1 1 2/3 2/3 2/3 2/3'],
  ['forest-eighths', 'tree', '1', '1 1 3/4 3/4 17/24 17/24 11/16'],
  ['forest-eighths', 'forest', '1', '1 1 3/4 3/4 17/24'],
  ['ordinal-halves', 'tree', '1,2', '1/2 1/2 1/2 1/2'],
  ['greedy', 'forest', '1', '1 1 1/2 1/2'],
] as const)(
  'the referee gives %s its known curve on every %s with weights %s',
  async (algorithm, graph, weights, known) => {
    const { rule } = await loadRule({ algorithm });
    const curve = known.split(' ');
    expect(bruteForce(rule, { graph, weights }, curve.length)).toEqual({ curve, illegalAt: undefined });
  },
);

/** Coq proves that its rules give the shares in formal/Examples.v. The built-in rules must give the same. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadRule } from '../../catalog/load-rule.js';
import { toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { ROOT } from '../support/cli.js';

const examples = readFileSync(join(ROOT, 'formal/Examples.v'), 'utf8');
const game = [...examples.matchAll(/\((\d+), (\d+), (\d+) # (\d+), (\d+)\)/g)].map((row) => {
  const [u, v, numerator, denominator, sixths] = row.slice(1).map(Number);
  return { ends: [u, v], 'four-sevenths': numerator / denominator, 'forest-two-thirds': sixths / 6 };
});

it.each(['four-sevenths', 'forest-two-thirds'])(
  '%s gives the shares of its rule in Coq',
  async (algorithm) => {
    const { rule } = await loadRule({ algorithm });
    const { edges } = replay(rule, 'forest', toArrivals(game.map(({ ends }) => ends))).game;
    expect(edges).toHaveLength(40);
    expect(edges.map(({ share }) => share / rule.denominator)).toEqual(
      game.map((row) => expect.closeTo(row[algorithm], 7)),
    );
  },
);

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { check, list } from '../../index.js';
import { ROOT } from '../support/cli.js';

it('replays every saved instance to what it records, and has one for each built-in rule', async () => {
  const { games, passed } = await check({ paths: join(ROOT, 'instances') });
  expect(games.filter((game) => game.status !== 'same')).toEqual([]);
  expect(passed).toBe(true);
  const { algorithms } = await list();
  expect(
    algorithms.map(({ name }) => name).filter((name) => !games.some((game) => game.algorithm === name)),
  ).toEqual([]);
});

import { expect, it } from 'vitest';
import * as edgeduel from '../../index.js';

const COMMANDS = [
  'search',
  'play',
  'check',
  'report',
  'prove',
  'bound',
  'verify',
  'synthesize',
  'worker',
  'onlineMatcher',
];

it.each(COMMANDS)('%s refuses an option that it does not know', async (command) => {
  const run = Object.entries(edgeduel).find(([name]) => name === command)[1];
  await expect(run({ colour: 'red' })).rejects.toThrow(`${command} has no option colour`);
  await expect(run('greedy')).rejects.toThrow(edgeduel.InputError);
});

it.each([
  [{ noDisposal: true }, 'Write disposal: false.'],
  [{ max_edges: 3 }, 'Did you mean maxEdges?'],
  [{ param: {} }, 'Did you mean params?'],
  [{ disposal: 'false' }, 'Give true or false.'],
  [{ time: '5' }, 'seconds above 0'],
])('tells how to mend %j', (options, remedy) =>
  expect(edgeduel.search({ algorithm: 'greedy', ...options })).rejects.toThrow(remedy),
);

it('exports only what is meant to be kept', () => {
  const forRules = [
    'Fraction',
    'algorithms',
    'defineAdversary',
    'defineAlgorithm',
    'defineBarelyRandom',
    'exactParam',
    'load',
    'numberParam',
  ];
  expect(Object.keys(edgeduel).sort()).toEqual(
    [...COMMANDS, 'list', 'InputError', 'LimitError', ...forRules].sort(),
  );
});

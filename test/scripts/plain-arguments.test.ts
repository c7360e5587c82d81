import fc from 'fast-check';
import { expect, it } from 'vitest';
import search from '../../scripts/commands/search.js';
import { parseArguments } from '../../scripts/parse-arguments.js';
import { parsePlainArguments } from '../../scripts/plain-arguments.js';

const value = fc.constantFrom(
  '7',
  '0.50',
  '1e3',
  '010',
  'tree',
  'a=1',
  'x y',
  'true',
  '-1',
  '"q"',
  '',
  'help',
);
const flag = fc.constantFrom('max-edges', 'graph', 'param', 'claim', 'out', 'time', 'seed', 'nothing');
const piece = fc.oneof(
  fc.tuple(flag, value).map(([name, word]) => [`--${name}`, word]),
  fc.constantFrom(['--json'], ['--no-disposal'], ['--disposal'], ['--no-out'], ['--param', 'b=2'], ['extra']),
);

it('reads a command line as yargs does, or leaves it to yargs', async () => {
  let compared = 0;
  const line = fc.tuple(fc.array(piece, { maxLength: 1 }), value, fc.array(piece, { maxLength: 3 }));
  const agrees = fc.asyncProperty(line, async (parts) => {
    const words = parts.flat(2) as string[];
    const plain = parsePlainArguments(search, words);
    if (!plain) return;
    const { _, $0, ...args } = (await parseArguments([search], ['search', ...words]))?.args ?? {};
    expect(plain.args).toEqual(args);
    compared++;
  });
  await fc.assert(agrees, { numRuns: 400 });
  expect(compared).toBeGreaterThan(30);
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { boundInput } from '../../../commands/bound/input.js';
import { LimitError } from '../../../engine/errors.js';
import { Fraction } from '../../../engine/rational.js';
import { bound } from '../../../index.js';
import { familyOf } from '../../../proof/bound/family.js';
import { solveFamily } from '../../../proof/bound/solve-family.js';
import { loadSolver } from '../../../proof/bound/solver.js';
import { BoundSpace } from '../../../proof/bound/space.js';
import { verifyBound } from '../../../proof/verify/bound.js';
import { ROOT } from '../../support/cli.js';

const solve = await loadSolver();

// Buchbinder, Segev and Tkach, ESA 2017; Gamlath, Kapralov, Maggiori, Svensson and Wajc, FOCS 2019.
it.each([
  ['fibonacci', 4, '8/13'],
  ['fibonacci', 5, '14/23'],
  ['fibonacci', 6, '3/5'],
  ['fibonacci', 8, '22/37'],
  ['fibonacci', 12, '29/49'],
  ['shifting-matchings', 4, '3/5'],
  ['shifting-matchings', 7, '4/7'],
])('gives the published bound for %s at size %i', async (adversary, size, ratio) => {
  const { model, sequences } = await boundInput({ adversary, size, disposal: false });
  const rules = new BoundSpace(model);
  const { certificate, attained } = solveFamily(rules, familyOf(rules, sequences), solve, () => {});
  expect({ ...verifyBound(certificate), attained }).toMatchObject({ valid: true, ratio, attained: true });
});

it('holds the caterpillar between 2/3 and the bound of Theorem 2, without calling that exact', async () => {
  const { ratio, exact, attained } = await bound({ adversary: 'caterpillar', size: 6 });
  expect([exact, attained]).toEqual([false, true]);
  expect(new Fraction(ratio).gt('2/3') && new Fraction(ratio).lte('7/9')).toBe(true);
});

it('refuses a sequence that is too long', async () => {
  await expect(bound({ adversary: 'caterpillar', size: 600 })).rejects.toThrow(LimitError);
});

// The lower figure is the ratio that some algorithm is proved to reach in the model.
const STORED = {
  'weighted-trees.json': [{ graph: 'tree', disposal: true }, '1/2', '0.6613'],
  'weighted-trees-all-sizes.json': [{ graph: 'tree', disposal: true, weights: ['any'] }, '0.58', '9/14'],
  'trees-all-sizes.json': [{ graph: 'tree', disposal: false }, '4/7', '4/7'],
};

it.each(readdirSync(join(ROOT, 'certificates/bounds')))('verifies the stored bound %s', (name) => {
  const [model, least, most] = STORED[name];
  const verdict = verifyBound(JSON.parse(readFileSync(join(ROOT, 'certificates/bounds', name), 'utf8')));
  expect(verdict).toMatchObject({ valid: true, ...model });
  expect(verdict.denominator).toBeUndefined();
  expect(new Fraction(verdict.ratio).gte(least) && new Fraction(verdict.ratio).lte(most)).toBe(true);
});

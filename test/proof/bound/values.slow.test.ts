import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LimitError } from '../../../engine/errors.js';
import { GRAPH_CLASSES } from '../../../engine/game/graph-class.js';
import { Fraction } from '../../../engine/rational.js';
import { prove } from '../../../index.js';
import { certify } from '../../../proof/bound/certify.js';
import { everyInstance } from '../../../proof/bound/enumerate.js';
import { canonical, familyOf } from '../../../proof/bound/family.js';
import { GameSearch } from '../../../proof/bound/game-search.js';
import { Growth } from '../../../proof/bound/grow.js';
import { programOf } from '../../../proof/bound/program.js';
import { isAttained } from '../../../proof/bound/recover.js';
import { bestCertificate, solveFamily } from '../../../proof/bound/solve-family.js';
import { loadSolver } from '../../../proof/bound/solver.js';
import { BoundSpace } from '../../../proof/bound/space.js';
import { verifyBound } from '../../../proof/verify/bound.js';
import { allocateTable } from '../../../search/shared-table.js';
import { plainMinimax, plainProgram } from './plain.js';

const solve = await loadSolver();
const TREE = { graph: 'tree', disposal: true, weights: ['1'] };

function solved(model, family = everyInstance) {
  const rules = new BoundSpace({ ...TREE, ...model });
  const { certificate, attained } = solveFamily(rules, family(rules), solve, () => {});
  expect(verifyBound(certificate)).toMatchObject({ valid: true, ratio: certificate.ratio });
  expect(attained).toBe(true);
  return certificate.ratio;
}

function searched(model) {
  const rules = new BoundSpace({ ...TREE, ...model });
  // Tables this small forget a great deal.
  const question = {
    size: model.maxEdges,
    tables: [allocateTable(0.1), allocateTable(0.1)],
    answered: new Int32Array(1),
  };
  for (let target = '1'; ; ) {
    const search = new GameSearch(rules, { ...question, target });
    if (!search.wins()) return target;
    const certificate = search.strategy();
    expect(verifyBound(certificate).valid).toBe(true);
    target = certificate.ratio;
  }
}

const models = (maxEdges) =>
  fc.record({
    graph: fc.constantFrom(...GRAPH_CLASSES),
    disposal: fc.boolean(),
    weights: fc.uniqueArray(fc.constantFrom('1', '0', '3/2', '2', '5'), { minLength: 1, maxLength: 2 }),
    maxDegree: fc.constantFrom(undefined, 2, 3),
    maxEdges,
  });

describe('the best fractional algorithm', () => {
  it.each([
    [{}, ['1', '1', '3/4', '3/4', '3/4', '3/4', '23/32', '23/32']],
    [{ disposal: false }, ['1', '1', '2/3', '2/3', '2/3', '2/3', '5/8', '5/8']],
    [{ graph: 'forest' }, ['1', '1', '3/4', '3/4', '3/4', '3/4']],
    [{ graph: 'forest', disposal: false }, ['1', '1', '2/3', '2/3', '2/3', '2/3']],
    [{ weights: ['1', '2'] }, ['1', '1', '3/4', '3/4', '7/10', '7/10']],
  ])('has the known values in the model %j', (model, values) => {
    expect(values.map((_, at) => solved({ ...model, maxEdges: at + 1 }))).toEqual(values);
  });

  it('does as well as in the program with no reduction', () => {
    fc.assert(
      fc.property(models(fc.constantFrom(4, 3, 2)), (model) => {
        expect(+new Fraction(solved(model))).toBeCloseTo(plainProgram(model), 7);
      }),
      { numRuns: 20 },
    );
  });

  it('is not said to attain a ratio above the optimum', () => {
    const rules = new BoundSpace({ ...TREE, maxEdges: 4 });
    const program = programOf(rules, everyInstance(rules));
    const attains = (ratio) => isAttained(program, solve(program), new Fraction(ratio), 10n ** 50n);
    expect([attains('3/4'), attains('750000000000001/1000000000000000')]).toEqual([true, false]);
  });

  it('has no value where the solver stops short', async () => {
    const rules = new BoundSpace({ ...TREE, maxEdges: 5 });
    const hurried = await loadSolver({ simplex_iteration_limit: 1, presolve: 'off' });
    const attempt = () => solveFamily(rules, everyInstance(rules), hurried, () => {});
    expect(attempt).toThrow(LimitError);
    expect(attempt).toThrow(/iterationLimit/);
  });
});

describe('the best algorithm with a denominator', () => {
  it.each([
    [1, true, ['1/2', '1/2', '1/2', '1/2']],
    [1, false, ['1/2', '1/2', '1/2', '1/2']],
    [2, true, ['3/4', '2/3', '5/8', '3/5']],
    [3, true, ['2/3', '2/3', '2/3', '2/3']],
    [3, false, ['2/3', '2/3', '7/12', '7/12']],
    [4, true, ['3/4', '3/4', '11/16']],
  ])('has the known values for denominator %i and disposal %s', (denominator, disposal, values) => {
    expect(values.map((_, at) => searched({ denominator, disposal, maxEdges: 2 * at + 3 }))).toEqual(values);
  });

  it('does as well as in minimax over every response', () => {
    fc.assert(
      fc.property(models(fc.constant(3)), fc.integer({ min: 1, max: 3 }), (some, denominator) => {
        const model = {
          ...some,
          denominator,
          maxEdges: some.weights.length === 1 && denominator < 3 ? 4 : 3,
        };
        expect(searched(model)).toBe(plainMinimax(model).toFraction());
      }),
      { numRuns: 25 },
    );
  });
});

describe('a given family', () => {
  const path = (...pairs) => pairs.map((pair) => [...pair]);

  it('shares prefixes that are equal up to renaming', () => {
    const sequences = [path('ab', 'bc', 'ad'), path('yx', 'yz', 'wz')];
    expect(solved({}, (rules) => familyOf(rules, sequences.slice(0, 1)))).toBe('1');
    expect(solved({}, (rules) => familyOf(rules, sequences))).toBe('3/4');
  });

  it('is renamed the same way whatever its names, and keeps its shape', () => {
    const pairs = fc.uniqueArray(fc.subarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 2, maxLength: 2 }), {
      selector: String,
      maxLength: 7,
    });
    const names = fc.shuffledSubarray([...'abcdefgh'], { minLength: 8 });
    const meetings = (edges) => edges.map((a) => edges.map((b) => new Set([a.u, a.v, b.u, b.v]).size));
    fc.assert(
      fc.property(pairs, names, fc.nat(255), (ends, name, flips) => {
        const edges = ends.map(([u, v]) => ({ u, v, weight: 0 }));
        const renamed = ends.map((pair, at) => ({
          u: name[pair[(flips >> at) & 1]],
          v: name[pair[1 - ((flips >> at) & 1)]],
          weight: 0,
        }));
        expect(canonical(renamed)).toEqual(canonical(edges));
        expect(meetings(canonical(edges))).toEqual(meetings(edges));
      }),
      { numRuns: 500 },
    );
  });
});

describe('no bound is too low', () => {
  it('whatever the multipliers', () => {
    for (const [disposal, value] of [
      [true, '3/4'],
      [false, '2/3'],
    ]) {
      const rules = new BoundSpace({ ...TREE, graph: 'forest', disposal, maxEdges: 4 });
      const { rows } = programOf(rules, everyInstance(rules));
      fc.assert(
        fc.property(
          fc.array(fc.tuple(fc.nat(rows.length - 1), fc.bigInt(1n, 9n)), { maxLength: 8 }),
          (picks) => {
            const verdict = verifyBound(
              certify(rules, new Map(picks.map(([at, multiplier]) => [rows[at], multiplier]))),
            );
            expect(verdict.valid && new Fraction(verdict.ratio).gte(value)).toBe(true);
          },
        ),
      );
    }
  });

  function grown(model, rounds) {
    const rules = new BoundSpace({ ...TREE, ...model });
    const growth = new Growth(
      rules,
      familyOf(rules, [
        [
          [0, 1],
          [0, 2],
        ],
      ]),
      solve,
      1,
    );
    for (let round = 0; round < rounds; round++) growth.step();
    const verdict = verifyBound(bestCertificate(rules, growth.program, growth.solution, 1000n));
    expect(verdict.valid).toBe(true);
    return new Fraction(verdict.ratio);
  }

  it.each([
    ['tree-thirds', {}],
    ['ordinal-halves', { weights: ['1', '2'] }],
    ['greedy', { graph: 'forest', disposal: false, maxDegree: 3 }],
  ])('for what %s is proved to reach', async (algorithm, model) => {
    const { ratio } = await prove({ algorithm, graph: model.graph, weights: model.weights });
    const bound = grown(model, 12);
    expect(bound.gte(ratio) && bound.lte('3/4')).toBe(true);
  });

  it('for a limit on edges or degree, where growth reaches the known value', () => {
    expect(grown({ disposal: false, maxEdges: 7 }, 25).toFraction()).toBe('5/8');
    // Min-Index reaches 2/3 at degree 2 (Buchbinder, Segev and Tkach, ESA 2017).
    expect(grown({ graph: 'forest', disposal: false, maxDegree: 2 }, 10).toFraction()).toBe('2/3');
  });
});

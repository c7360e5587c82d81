import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { LimitError } from '../../engine/errors.js';
import { Fraction } from '../../engine/rational.js';
import { prove } from '../../index.js';
import { everyInstance } from '../../proof/bound/enumerate.js';
import { programOf } from '../../proof/bound/program.js';
import { loadSolver } from '../../proof/bound/solver.js';
import { BoundSpace } from '../../proof/bound/space.js';
import { exactColumns, exactDuals } from '../../proof/lp/basis.js';
import { LinearProgram, loadHighs } from '../../proof/lp/highs.js';
import { folderWith } from '../support/cli.js';

afterEach(() => vi.restoreAllMocks());

// With a = 3/5 and b = 1/5 the last two rows are tight, so column 0 reaches 4/5.
const ROWS = [
  { columns: [0, 1, 2], coefficients: [1, -1, -1], limit: 0 },
  { columns: [1, 2], coefficients: [1, 2], limit: 1 },
  { columns: [1, 2], coefficients: [3, 1], limit: 2 },
];

async function solverOf(rows, options = {}, width = 3) {
  const each = (value) => new Float64Array(width).fill(value);
  const columns = { costs: each(0).fill(1, 0, 1), lower: each(0), upper: each(Infinity) };
  const solver = new LinearProgram(await loadHighs(), columns, { presolve: 'off', ...options }, 'Try less.');
  solver.add(rows);
  return solver;
}

describe('a linear program', () => {
  it('gives its corner and its duals exactly', async () => {
    const corner = (await solverOf(ROWS)).run();
    const shown = (values) => Object.fromEntries([...values].map(([at, value]) => [at, value.toFraction()]));
    expect(shown(exactColumns(ROWS, corner, 100n))).toEqual({ 0: '4/5', 1: '3/5', 2: '1/5' });
    expect(shown(exactColumns(ROWS, corner, 100n, new Fraction(4, 5)))).toEqual({
      0: '4/5',
      1: '3/5',
      2: '1/5',
    });
    expect(shown(exactDuals(ROWS, corner, 100n))).toEqual({ 0: '1', 1: '2/5', 2: '1/5' });
    expect(exactDuals(ROWS, corner, 4n)).toBeUndefined();
  });

  it('is infeasible only where it has no solution', async () => {
    expect((await solverOf([...ROWS, { columns: [0], coefficients: [-1], limit: -1 }])).run()).toBe(
      'infeasible',
    );
    const hurried = await solverOf(ROWS, { time_limit: 0 });
    expect(() => hurried.run()).toThrow('the solver reached a limit (its status is timeLimit). Try less.');
  });

  it.each([
    ['after its pivots', { pivots: 1, isAsked: () => false }],
    ['when it is asked to', { pivots: 1000, isAsked: () => true }],
  ])('pauses %s, and can go on', async (_, pause) => {
    const solver = await solverOf(ROWS);
    expect(solver.run(pause)).toBe('paused');
    expect(solver.run({ pivots: 1000, isAsked: () => false }).values[0]).toBeCloseTo(0.8);
  });

  it('says so where its memory cannot grow, and the next one starts afresh', async () => {
    const first = await loadHighs();
    const solver = await solverOf(ROWS, {}, 100_000);
    vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(() => {
      throw new RangeError('Maximum memory size exceeded');
    });
    expect(() => {
      for (let round = 0; round < 1000; round++) solver.add(new Array(10_000).fill(ROWS[1]));
    }).toThrow(/too little memory/);
    solver.dispose();
    vi.restoreAllMocks();
    expect(await loadHighs()).not.toBe(first);
    expect((await solverOf(ROWS)).run().values[0]).toBeCloseTo(0.8);
  });
});

describe('a failure of HiGHS', () => {
  async function failWith(failure) {
    const highs = await loadHighs();
    const model = highs.createModel();
    vi.spyOn(Object.getPrototypeOf(model), 'run').mockImplementation(() => {
      if (failure instanceof Error) throw failure;
      return { modelStatus: highs.constants.modelStatus[failure] };
    });
    model.dispose();
  }

  it('on a shorter proof leaves the longer one to read', async () => {
    const explain = join(folderWith(), 'proof.md');
    await prove({ algorithm: 'ordinal-halves', weights: [1, 1000, 1e12], method: 'potentials', explain });
    expect(readFileSync(explain, 'utf8')).toMatch(/Theorem/);
  });

  const FAILURES = [
    ['timeLimit', /reached a limit \(its status is timeLimit\)/],
    ['unknown', /failed numerically \(its status is unknown\)/],
    ['solveError', /failed numerically/],
    [new Error('run failed'), /the solver failed \(run failed\)/],
    [new WebAssembly.RuntimeError('unreachable'), /the solver aborted \(unreachable\)/],
    [new WebAssembly.RuntimeError('Aborted(undefined). Build with -sASSERTIONS'), /too little memory/],
  ];

  it.each([...FAILURES, ['infeasible', /found no potentials/]])(
    'is named by prove: %s',
    async (failure, message) => {
      await failWith(failure);
      const error = await prove({ algorithm: 'greedy' }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(LimitError);
      expect(error.message).toMatch(message);
    },
  );

  it.each([...FAILURES, ['infeasible', /failed numerically/]])(
    'is named by bound: %s',
    async (failure, message) => {
      await failWith(failure);
      const rules = new BoundSpace({ graph: 'tree', disposal: true, weights: ['1'], maxEdges: 3 });
      const solve = await loadSolver();
      expect(() => solve(programOf(rules, everyInstance(rules)))).toThrow(message);
    },
  );
});

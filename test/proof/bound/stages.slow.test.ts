import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Fraction, show } from '../../../engine/rational.js';
import { bound, compare, defineAlgorithm, play, verify } from '../../../index.js';
import { familyOf } from '../../../proof/bound/family.js';
import { programOf } from '../../../proof/bound/program.js';
import { loadSolver } from '../../../proof/bound/solver.js';
import { BoundSpace } from '../../../proof/bound/space.js';
import { verifyBound } from '../../../proof/verify/bound.js';
import { edgesOf } from '../../../proof/verify/bound-family.js';
import { stagesRatio } from '../../../proof/verify/bound-stages.js';
import { Flaw } from '../../../proof/verify/flaw.js';
import { folderWith, ROOT } from '../../support/cli.js';
import { generatedRules } from '../../support/generated-rules.js';

const MODELS = {
  unweighted: {},
  any: { weights: 'any' },
  ordinal: { weights: 'any', ordinal: true },
  menu: { weights: '2,3,4,6,8' },
  paths: { maxDegree: 2 },
};
const FOUND = {};
for (const [name, model] of Object.entries(MODELS)) FOUND[name] = await bound({ allSizes: true, ...model });
const valueIn = (ratio) => new Fraction(ratio).valueOf();
const isFalling = (values) => values.every((value, at) => at === 0 || value < values[at - 1]);

it.each([
  ['unweighted', '2/3'],
  ['any', '9/14'],
  ['ordinal', '1/2'],
])('finds the %s bound on trees, forests and at degree 3, in a short certificate', async (name, ratio) => {
  const [model, out] = [MODELS[name], join(folderWith(), 'bound.json')];
  await bound({ allSizes: true, ...model, out });
  const verdict = await verify({ file: out });
  expect([verdict.valid, verdict.ratio, verdict.ordinal]).toEqual([true, ratio, model.ordinal]);
  expect(readFileSync(out).length).toBeLessThan(5000);
  expect(await bound({ allSizes: true, ...model, graph: 'forest', maxDegree: 3 })).toMatchObject({
    ratio,
    exact: false,
  });
});

it('gives on paths what trying every small instance gives', async () => {
  expect(FOUND.paths.ratio).toBe((await bound({ maxEdges: 6, maxDegree: 2 })).ratio);
  expect((await bound({ allSizes: true, maxDegree: 1 })).ratio).toBe('1');
});

it('gets below 2/3 on a menu, at any scale, and passes over the weight 0', async () => {
  expect(valueIn(FOUND.menu.ratio)).toBeLessThan(2 / 3);
  const { ratio } = await bound({ allSizes: true, weights: '0,2e30,3e30,4e30,6e30,8e30' });
  expect(ratio).toBe(FOUND.menu.ratio);
});

it('tries larger stages when it has time, and keeps the best when it is stopped', async () => {
  const controller = new AbortController();
  const onProgress = ({ message }) => message.includes('≈') && controller.abort();
  const model = { allSizes: true, weights: '1,2,3' };
  const longer = await bound({ ...model, time: 600, signal: controller.signal, onProgress });
  expect(longer.interrupted).toBe(true);
  expect(valueIn(longer.ratio)).toBeLessThan(valueIn((await bound(model)).ratio));
});

it.each([
  [{ allSizes: true, ordinal: true }, /Add --all-sizes --weights any/],
  [{ maxEdges: 3, weights: 'any' }, /only --all-sizes/],
  [{ maxEdges: 3, explain: 'proof.md' }, /Add --all-sizes/],
  [{ allSizes: true, weights: 'any', disposal: false }, /only unweighted/],
  [{ allSizes: true, graph: 'general' }, /trees and forests/],
  [{ allSizes: true, weights: '0' }, /every weight is 0/],
  [{ allSizes: true, explain: 'proof.pdf' }, /\.md or \.tex/],
])('refuses %j', (options, message) => expect(bound(options)).rejects.toThrow(message));

it.each([
  ['stages', '9/14'],
  ['ordinal-stages', '1/2'],
  ['opening-stages', '3/4'],
])('still verifies the sample of %s', async (name, ratio) => {
  const file = join(ROOT, `test/proof/bound/fixtures/${name}-v3.json`);
  expect(await verify({ file })).toMatchObject({ valid: true, ratio });
});

describe('an edited certificate', () => {
  const certificates = Object.values(FOUND).map(({ certificate }) => certificate);
  const small = fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 6 })).map(([n, d]) => `${n}/${d}`);
  const edits = fc.array(fc.tuple(fc.nat(), small), { maxLength: 3 });

  /** Each edit rewrites one number of the stages, or repeats or drops one item of a list. */
  function edited(certificate, changes) {
    const copy = structuredClone(certificate);
    const placesIn = (holder) =>
      Object.keys(holder).flatMap((key) => [
        [holder, key],
        ...(typeof holder[key] === 'object' ? placesIn(holder[key]) : []),
      ]);
    for (const [pick, text] of changes) {
      const places = placesIn(copy.stages);
      const [holder, key] = places[pick % places.length] ?? [{}, 'none'];
      const value = holder[key];
      if (typeof value !== 'object') holder[key] = typeof value === 'string' ? text : Number(text[0]) % 3;
      else if (Array.isArray(holder))
        holder.splice(Number(key), 1, ...(text[0] < '3' ? [] : [value, structuredClone(value)]));
    }
    return copy;
  }

  /** With the ratio that its stages give, so that only their logic can refuse it. */
  function restated(certificate) {
    try {
      return { ...certificate, ratio: show(stagesRatio(certificate, certificate.stages)) };
    } catch (error) {
      if (error instanceof Flaw) return certificate;
      throw error;
    }
  }

  it('never passes with a lower ratio', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...certificates),
        fc.bigInt(1n, 10n ** 30n),
        edits,
        (certificate, by, changes) => {
          const ratio = show(new Fraction(certificate.ratio).mul(by).div(by + 1n));
          expect(verifyBound({ ...edited(certificate, changes), ratio }).valid).toBe(false);
        },
      ),
      { numRuns: 500 },
    );
  });

  it('never passes with fewer weights', () => {
    const menus = fc.uniqueArray(fc.oneof(small, fc.constantFrom('1', '3/2', '2', '9/4', '3', '4')));
    fc.assert(
      fc.property(fc.constantFrom(FOUND.any, FOUND.ordinal), menus, ({ certificate }, weights) => {
        expect(verifyBound({ ...certificate, weights }).valid).toBe(false);
      }),
    );
    const { certificate } = FOUND.menu;
    fc.assert(
      fc.property(fc.subarray(certificate.weights, { maxLength: 4 }), (weights) => {
        expect(verifyBound({ ...certificate, weights }).valid).toBe(false);
      }),
    );
  });

  it('never passes for all algorithms, if it was for ordinal ones', () => {
    fc.assert(
      fc.property(fc.constantFrom(false, undefined, null, 0), edits, (ordinal, changes) => {
        expect(verifyBound({ ...edited(FOUND.ordinal.certificate, changes), ordinal }).valid).toBe(false);
      }),
    );
  });

  it('never proves less than some rule reaches, whatever ratio its stages give', () => {
    const reached = { unweighted: '2/3', any: '0.58', ordinal: '1/2', paths: '3/4' };
    const proved = new Set();
    for (const [name, changes] of fc.sample(
      fc.tuple(fc.constantFrom(...Object.keys(reached)), edits),
      4000,
    )) {
      const { valid, ratio } = verifyBound(restated(edited(FOUND[name].certificate, changes)));
      if (valid) expect(new Fraction(ratio).gte(reached[name])).toBe(true);
      if (valid) proved.add(ratio);
    }
    expect(proved.size).toBeGreaterThan(20);
  });

  const stage = (instance, slope = '1') => ({ entry: { weight: '1', slope }, instances: [instance] });
  const ending = (...exits) => ({ endings: [{ multiplier: '1', exits }], loads: [[0, '1']] });
  const star = [
    [0, 1],
    [0, 2],
    [0, 3],
  ];
  it.each([
    [[stage({ edges: star, ...ending() }, '2')], /above 1/],
    [[stage({ edges: [...star, ['above', 4]], ...ending() })], /above its entry/],
    [[stage({ edges: [...star, [4, 5]], ...ending() })], /does not touch/],
    [[stage({ edges: star, ...ending([1, 0], [2, 0]) })], /more weight leads/],
    [[stage({ edges: star, ...ending([1, 0], ['1', 0]) })], /edge of its own/],
    [[stage({ edges: star, ...ending([0, 0]) })], /edge of its own/],
    [[stage({ edges: star, ...ending(['above', 0]) })], /edge of its own/],
    [
      [stage({ edges: star, ...ending() }), { instances: [{ edges: [[0, 1]], ...ending([0, 0], [1, 0]) }] }],
      /edge of its own/,
    ],
    [[{ instances: [{ edges: star, ...ending([1, 0]) }] }], /no stage with an entry/],
    [[stage({ edges: [[0, 1]], ...ending(), loads: [[1, '1']] })], /win back its slope/],
  ])('is refused for the fault in its stages (%#)', (stages, reason) => {
    expect(verifyBound({ ...FOUND.unweighted.certificate, graph: 'general', stages }).reason).toMatch(reason);
  });

  it.each([
    { version: 2 },
    { maxEdges: 1000 },
    { maxDegree: 2 },
    { denominator: 2 },
    { weights: ['any', '1'] },
  ])('is refused with %j', (fields) =>
    expect(verifyBound({ ...FOUND.any.certificate, ...fields }).valid).toBe(false),
  );
});

describe('a stage, unrolled', () => {
  /** Every sequence that plays the only stage so many times, and then hangs one more leaf. */
  function unrolled(stage, rounds, root = 'r', scale = new Fraction(1)) {
    if (rounds === 0) return [[[root, `${root}.end`, show(scale)]]];
    const name = (vertex) => (vertex === 0 ? root : `${root}.${vertex}`);
    return stage.instances.flatMap(({ endings = [] }, at) =>
      endings.flatMap(({ exits: [[leaf] = []] = [] }) => {
        const edges = edgesOf(stage.instances, at).map(([u, v, weight = 1]) => [
          name(u),
          name(v),
          show(scale.mul(weight)),
        ]);
        if (leaf === undefined) return [edges];
        const below = unrolled(stage, rounds - 1, name(leaf), new Fraction(edges[leaf - 1][2]));
        return below.map((rest) => [...edges, ...rest]);
      }),
    );
  }

  it.each([
    ['unweighted', 0.04],
    ['any', 0.02],
  ])('gives finite bounds that fall towards the %s limit', async (name, gap) => {
    const { certificate, ratio } = FOUND[name];
    const gaps = [];
    for (const rounds of [1, 3, 6]) {
      const finite = await bound({ instance: unrolled(certificate.stages[0], rounds) });
      gaps.push(valueIn(finite.ratio) - valueIn(ratio));
    }
    expect(isFalling([...gaps, 0])).toBe(true);
    expect(gaps.at(-1)).toBeLessThan(gap);
  });

  it('gives values that fall towards 1/2, where flat and steep weights must get the same shares', async () => {
    const solve = await loadSolver();
    const values = [2, 8, 32].map((rounds) => {
      const [edges] = unrolled(FOUND.ordinal.certificate.stages[0], rounds);
      const [flat, steep] = [(at) => 10n ** 6n + at, (at) => 1000n ** at].map((weightAt) => {
        const weights = edges.map((_, at) => String(weightAt(BigInt(at))));
        const rules = new BoundSpace({ graph: 'tree', disposal: true, weights });
        return programOf(rules, familyOf(rules, [edges.map(([u, v], at) => [u, v, weights[at]])]));
      });
      // The two programs have one shape, and so the same columns.
      return solve({ ...flat, rows: [...flat.rows, ...steep.rows] }).bound;
    });
    expect(isFalling([...values, 0.5])).toBe(true);
    expect(values.at(-1)).toBeLessThan(0.52);
  });
});

it.each(Object.keys(FOUND))('explains the %s bound by rows that add up to it', async (name) => {
  const explain = join(folderWith(), 'proof.md');
  await bound({ allSizes: true, ...MODELS[name], explain });
  const page = readFileSync(explain, 'utf8');
  const total = {};
  for (const section of page.split('\n## ')) {
    const sum = {};
    for (const [, factor, ...sides] of section.matchAll(/\| ([\d/]+) \| (.*) ≤ (.*) \|/g)) {
      for (const [side, text] of sides.entries()) {
        for (const [, sign, n, of, d] of `+${text}`
          .replaceAll(' ', '')
          .matchAll(/([+−])(\d*)([cpxθ](?:\(\d+\))?)?(?:\/(\d+))?/g)) {
          const value = new Fraction(`${n || (of ? 1 : 0)}/${d ?? 1}`).mul(factor);
          sum[of ?? 1] = value.mul((sign === '+') === (side === 0) ? 1 : -1).add(sum[of ?? 1] ?? 0);
        }
      }
    }
    const falls = [...section.matchAll(/[:,] (x\(\d+\)) ≤ (p|x\(\d+\))/g)];
    for (const [, later, earlier] of falls.reverse()) {
      if (!sum[later]?.lt(0)) continue;
      sum[earlier] = sum[later].add(sum[earlier] ?? 0);
      delete sum[later];
    }
    for (const [of, value] of Object.entries(sum)) {
      if (/^[px]/.test(of)) expect(value.gte(0)).toBe(true);
      else total[of] = value.add(total[of] ?? 0);
    }
  }
  const { c, 1: constant, ...thetas } = total;
  expect(Object.values(thetas).every((value) => value.gte(0))).toBe(true);
  expect(show(constant.neg().div(c))).toBe(FOUND[name].ratio);
  expect(page).toContain(`So c ≤ ${FOUND[name].ratio}.`);
});

it.each(['svg', 'html', 'tex', 'dot'])('draws every ending of the stage as %s', async (kind) => {
  const report = join(folderWith(), `stage.${kind}`);
  await bound({ allSizes: true, weights: 'any', report });
  const picture = readFileSync(report, 'utf8');
  for (const caption of ['1/6: play on below 1', '2/9: play on below 2', '4/9: stop'])
    expect(picture).toContain(caption);
});

describe('the adversary drift, with any weights', () => {
  const drift = { adversary: 'drift', params: { anyWeights: 1 } };

  it('takes every generated weighted rule below 0.65', async () => {
    await fc.assert(
      fc.asyncProperty(
        generatedRules({ denominator: fc.integer({ min: 1, max: 60 }) }),
        async (algorithm) => {
          expect(valueIn((await play({ algorithm, ...drift })).ratio)).toBeLessThan(0.65);
        },
      ),
    );
  });

  /** An edge twice as heavy as the one above takes all, and its twin half. Other edges take the given parts of 60. */
  const bestAgainstEven = (first, second) =>
    defineAlgorithm({
      name: 'best-against-even',
      graph: 'tree',
      weighted: true,
      denominator: 60,
      respond({ edge, u }) {
        const heaviest = Math.max(0, ...u.edges.map(({ weight }) => weight));
        const hasTwin = u.state === 'doubled';
        u.state = edge.weight >= 2 * heaviest ? 'doubled' : undefined;
        edge.share = u.state ? 60 : hasTwin ? 30 : edge.weight > heaviest ? second : first;
        let room = 60 - edge.share;
        for (const old of u.edges.toReversed()) {
          old.share = Math.min(old.share, room);
          room -= old.share;
        }
      },
    });

  it('takes below 0.65 the rules that keep 2/3 against the even stage alone', async () => {
    const even = Array.from({ length: 12 }, (_, round) =>
      [1, 2].map((leaf) => [2 * round, 2 * round + leaf, 2 ** round]),
    ).flat();
    for (const [first, second] of fc.sample(fc.tuple(fc.integer({ min: 30, max: 60 }), fc.nat(60)), 40)) {
      const algorithm = bestAgainstEven(first, second);
      const { worst } = await play({ algorithm, instance: [...even, [24, 25, 2 ** 11]] });
      expect(valueIn(worst.ratio)).toBeGreaterThanOrEqual(2 / 3);
      expect(valueIn((await play({ algorithm, ...drift })).ratio)).toBeLessThan(0.65);
    }
  });

  it('has a family whose bound falls towards 9/14', async () => {
    const values = [];
    for (const size of [2, 6, 10]) values.push(valueIn((await bound({ ...drift, size })).ratio));
    expect(isFalling([...values, 9 / 14])).toBe(true);
    expect(values.at(-1)).toBeLessThan(0.645);
  });
});

describe('the known bound', () => {
  const grow = (options) => bound({ grow: true, iterations: 1, ...options });

  it('is named beside a grown family, unless the size is limited', async () => {
    expect(await grow({ weights: '2,3,4,6,8' })).toMatchObject({
      known: { ratio: FOUND.menu.ratio },
      knownForAnyWeights: { ratio: '9/14' },
    });
    expect((await grow({ disposal: false })).known?.ratio).toBe('4/7');
    expect(await grow({ graph: 'general', weights: '1,2' })).not.toHaveProperty('knownForAnyWeights');
    expect(await grow({ maxEdges: 5 })).not.toHaveProperty('known');
  });

  it('is not named for several weights without disposal, where two edges beat that for one', async () => {
    expect(await grow({ disposal: false, weights: '1,100' })).not.toHaveProperty('known');
    expect((await grow({ disposal: false, weights: '0,100' })).known?.ratio).toBe('4/7');
  });

  it('is that of the menu in a comparison', async () => {
    const { bound } = await compare({
      algorithms: ['ordinal-halves', 'greedy'],
      weights: '2,3,4,6,8',
      maxEdges: 1,
    });
    expect(bound?.ratio).toBe(FOUND.menu.ratio);
  });

  it('is no weaker than the stored family, on its menu', async () => {
    const { ratio, weights } = JSON.parse(
      readFileSync(join(ROOT, 'certificates/bounds/weighted-trees.json'), 'utf8'),
    );
    expect(valueIn((await bound({ allSizes: true, weights: weights.slice(0, 8) })).ratio)).toBeLessThan(
      valueIn(ratio),
    );
  });
});

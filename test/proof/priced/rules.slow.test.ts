import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadRule } from '../../../catalog/load-rule.js';
import { toArrivals } from '../../../engine/game/instance.js';
import { modelFor } from '../../../engine/game/model.js';
import { replay } from '../../../engine/game/replay.js';
import { Fraction, show, ZERO } from '../../../engine/rational.js';
import { checkDuals } from '../../../engine/verdict/duals.js';
import { definePriced, prove, verify } from '../../../index.js';
import { candidateInstances } from '../../../proof/priced/counterexample.js';
import { provePrice } from '../../../proof/priced/prove-price.js';
import { checkPrice, type PriceStatement } from '../../../proof/verify/price-conditions.js';
import { instances } from '../../../testing/index.js';
import { folderWith, ROOT } from '../../support/cli.js';
import { closePrices, FOUR_SEVENTHS, playPlainly, wildPrices } from './plain.js';

const gamesFor = ({ graph, maxDegree }: PriceStatement, maxEdges: number) =>
  instances({ graph, maxDegree, maxEdges }).map(toArrivals);

const written = ({ price, ...fields }: PriceStatement) => ({
  name: 'mine',
  ...fields,
  price: price.length > 1 ? price : price[0],
});
const ruleOf = async (data: PriceStatement) =>
  (await loadRule({ algorithm: definePriced(written(data)) })).rule;
const sum = (shares: Fraction[]) => shares.reduce((total, share) => total.add(share), ZERO);
const MINE = written(FOUR_SEVENTHS);

describe('definePriced', () => {
  it.each([
    [{ claim: undefined }, /the claim is missing/],
    [{ claim: '7/4' }, /the claim is 7\/4, and it may be at most 1/],
    [{ graph: undefined }, /no graph/],
    [{ graph: 'general' }, /general graphs have cycles/],
    [{ surplu: 0 }, /Did you mean "?surplus/],
    [{ respond() {} }, /no field "respond"/],
    [{ disposal: true }, /disposes of nothing/],
    [{ price: (load) => load }, /two or more corners/],
    [{ price: [[0, 0], [1]] }, /corner 2 of the price is not a pair/],
    [
      {
        price: [
          [0, 0],
          [1, Number.NaN],
        ],
      },
      /price at corner 2 of the price is "NaN"/,
    ],
    [
      {
        price: [
          [0, 0],
          [1, -0.5],
        ],
      },
      /may not be negative/,
    ],
    [
      {
        price: [
          [0, 0],
          [0.5, 0],
          ['1/2', 0.1],
          [1, 0.5],
        ],
      },
      /corner 3 of the price is not above/,
    ],
    [
      {
        price: [
          [0, 0],
          [0.9, 0.5],
        ],
      },
      /runs from load 0 to 9\/10/,
    ],
    [{ price: [MINE.price, MINE.price] }, /Add maxDegree/],
    [{ price: [MINE.price, MINE.price], maxDegree: 3 }, /each degree from 0 to 2/],
    [{ price: [MINE.price, [[0, 0]]], maxDegree: 2 }, /the price at degree 1 must list/],
  ])('refuses %j', (fields, message) => {
    expect(() => definePriced({ ...MINE, ...fields } as never)).toThrow(message);
  });

  it('takes a number for the simple fraction that it stands for, and keeps its data from being edited', () => {
    const price = [
      [0, 0],
      [1 / 7, 0],
      [3 / 7, 1 / 7],
      [6 / 7, 3 / 7],
      [1, 4 / 7],
    ] as const;
    const { priced } = definePriced({ name: 'mine', graph: 'forest', claim: 4 / 7, surplus: 2 / 21, price });
    expect(priced).toEqual(FOUR_SEVENTHS);
    expect(() => Object.assign(priced.price[0][1], ['0'])).toThrow(TypeError);
  });

  it('plays the formula, up to the grid', async () => {
    const cases = wildPrices.chain((data) => fc.tuple(fc.constant(data), gamesFor(data, 4)));
    await fc.assert(
      fc.asyncProperty(cases, async ([data, edges]) => {
        const rule = await ruleOf(data);
        const { game, illegal } = replay(rule, data.graph, edges);
        const shares = playPlainly(data, edges);
        expect(illegal === undefined).toBe(shares !== undefined);
        for (const [at, share] of (shares ?? []).entries())
          expect(game.edges[at].share / rule.denominator).toBeCloseTo(share.valueOf(), 5);
      }),
      { numRuns: 60 },
    );
  });
});

describe('a price', () => {
  const sample = [FOUR_SEVENTHS, ...fc.sample(closePrices, 150), ...fc.sample(wildPrices, 150)];
  const works = (data: PriceStatement) => checkPrice(data).faults.length === 0;

  it('that passes keeps its claim exactly, and has duals that show it after every edge', async () => {
    const working = sample.filter(works);
    expect(
      working.filter(({ graph, surplus }) => graph === 'forest' && surplus !== '0').length,
    ).toBeGreaterThan(5);
    for (const data of working) {
      const [rule, claim] = [await ruleOf(data), new Fraction(data.claim)];
      for (const edges of fc.sample(gamesFor(data, 14), data === FOUR_SEVENTHS ? 200 : 6)) {
        const { game } = replay(rule, data.graph, edges, (_, now) =>
          expect(checkDuals(now, claim).fault).toBeUndefined(),
        );
        expect(sum(playPlainly(data, edges)).gte(claim.mul(game.runningOptimum().weight))).toBe(true);
      }
    }
  });

  it('that passes leaves the search for an instance nothing to find', async () => {
    const withSurplus = sample.filter(
      (data) => data.graph === 'forest' && data.surplus !== '0' && works(data),
    );
    for (const data of withSurplus.slice(0, 3)) {
      const [rule, claim] = [await ruleOf(data), new Fraction(data.claim)];
      for (const edges of candidateInstances(rule.priced, modelFor(rule, {}), claim.valueOf()))
        expect(replay(rule, data.graph, edges).game.ratio().valueOf()).toBeGreaterThan(
          claim.valueOf() - 1e-6,
        );
      // The same search does find an instance for a claim that is a little higher.
      expect(candidateInstances(rule.priced, modelFor(rule, {}), claim.valueOf() + 0.001).next().done).toBe(
        false,
      );
    }
  });

  it('that fails is refuted only by an instance that the formula confirms', async () => {
    const verdicts = new Set();
    for (const data of sample.filter((one) => !works(one)).slice(0, 12)) {
      const [rule, claim] = [await ruleOf(data), new Fraction(data.claim)];
      const { findings, certificate } = await provePrice(rule, modelFor(rule, {}), { claim });
      expect([certificate, findings.ratio]).toEqual([undefined, undefined]);
      verdicts.add(findings.verdict);
      if (findings.verdict === 'unrefuted') continue;
      const edges = toArrivals(findings.instance.edges);
      const shares = playPlainly(data, edges);
      if (findings.verdict === 'illegal') expect(shares).toBeUndefined();
      else
        expect(sum(shares).lt(claim.mul(replay(rule, data.graph, edges).game.runningOptimum().weight))).toBe(
          true,
        );
    }
    expect([...verdicts]).toEqual(expect.arrayContaining(['refuted', 'unrefuted']));
  });
});

describe('prove', () => {
  const priced = (fields: object) => definePriced({ ...MINE, ...fields });
  /** The price of four-sevenths, with all but its first two corners raised to suit this claim. */
  const aimingAt = (claim: string) => ({
    claim,
    price: MINE.price.map(([load, value]) => [
      load,
      value === '0' ? 0 : show(new Fraction(value).add(claim).sub(4, 7)),
    ]),
  });

  it('gives 4/7 with no tolerance, and the shipped certificates are valid and small', async () => {
    const out = join(folderWith(), 'price.json');
    const result = await prove({ algorithm: 'four-sevenths', out });
    expect(result).toMatchObject({ verdict: 'holds', ratio: '4/7', attained: true, lossless: true });
    expect(result.tolerance).toBeUndefined();
    const files = ['rules/four-sevenths.json', 'bounds/trees-all-sizes.json'].map((name) =>
      join(ROOT, 'certificates', name),
    );
    expect(readFileSync(files[0], 'utf8')).toBe(readFileSync(out, 'utf8'));
    for (const file of files) {
      expect(await verify({ file })).toMatchObject({ valid: true, ratio: '4/7' });
      expect(readFileSync(file).length).toBeLessThan(5000);
    }
    const own = await verify({ file: out, algorithm: 'four-sevenths' });
    expect([own.matches, own.tolerance]).toEqual(['four-sevenths', undefined]);
    expect((await verify({ file: out, algorithm: 'greedy' })).valid).toBe(false);
  });

  it.each([
    ['a higher claim on trees', { graph: 'tree', ...aimingAt('23/40') }, 'refuted'],
    ['a higher claim on forests', aimingAt('23/40'), 'refuted'],
    [
      'a price above 0 at load 0',
      {
        price: [
          [0, 0.1],
          [1, '4/7'],
        ],
      },
      'refuted',
    ],
    ['a surplus that nothing pays for', { surplus: '1/3' }, 'refuted'],
    [
      'a price that stays low',
      {
        price: [
          [0, 0],
          [1, 0.3],
        ],
      },
      'illegal',
    ],
    ['a claim that is higher by less than any tolerance', aimingAt('4000000001/7000000000'), 'unrefuted'],
    [
      'a fault at a load that never occurs',
      {
        graph: 'tree',
        claim: '1/2',
        price: [
          [0, 0],
          [0.1, 0.4],
          [0.2, 0],
          [0.5, 0],
          [1, 0.5],
        ],
      },
      'unrefuted',
    ],
  ])('answers %s', async (_, fields, verdict) => {
    const result = await prove({ algorithm: priced(fields) });
    expect([result.verdict, result.ratio]).toEqual([verdict, undefined]);
    expect(result.priceFaults.length).toBeGreaterThan(0);
    expect(result.instance !== undefined).toBe(verdict !== 'unrefuted');
  });

  it('judges another claim against the ratio, not the price against that claim', async () => {
    const rule = priced({});
    for (const options of [
      { algorithm: rule, claim: '3/5' },
      { algorithm: { ...rule, claim: '3/5' } },
      { algorithm: rule, claim: '0.571428572' },
    ])
      expect(await prove(options)).toMatchObject({ verdict: 'refuted', ratio: '4/7' });
    expect(await prove({ algorithm: rule, claim: '1/2' })).toMatchObject({ verdict: 'holds', ratio: '4/7' });
  });

  it('checks the price in the model that is asked for', async () => {
    const forTrees = priced({ graph: 'tree', surplus: '1/3' });
    expect((await prove({ algorithm: forTrees })).verdict).toBe('holds');
    expect((await prove({ algorithm: { ...forTrees, graph: 'forest' } })).verdict).toBe('refuted');
    const forPaths = priced({
      claim: '2/3',
      surplus: 0,
      maxDegree: 2,
      price: [
        [0, 0],
        ['1/3', 0],
        [1, '2/3'],
      ],
    });
    expect(await prove({ algorithm: forPaths, graph: 'general', claim: '2/3' })).toMatchObject({
      verdict: 'holds',
      lossless: false,
    });
    expect((await prove({ algorithm: forPaths, maxDegree: Infinity, claim: '2/3' })).verdict).toBe('refuted');
  });

  it('does not use the data of a rule that plays otherwise, or in a model that a price does not cover', async () => {
    const rule = priced({});
    const byDegree = priced({ maxDegree: 2, price: [MINE.price, MINE.price] });
    const folder = folderWith({
      'copy.mjs': `import { definePriced } from 'edgeduel';
        const rule = definePriced(${JSON.stringify(MINE)});
        export default { ...rule, respond(view) { rule.respond(view); view.edge.share /= 2; } };`,
    });
    for (const { algorithm, denominator, ...model } of [
      { algorithm: { ...rule, respond: (view) => rule.respond(view) } },
      { algorithm: { ...rule, respond: new Proxy(rule.respond, {}) } },
      { algorithm: { ...rule, denominator: 7 } },
      { algorithm: { ...byDegree, maxDegree: undefined } },
      { algorithm: join(folder, 'copy.mjs') },
      { algorithm: rule, denominator: 21 },
      { algorithm: rule, weights: '1,2' },
      { algorithm: rule, graph: 'general' },
    ]) {
      const loaded = await loadRule({ algorithm, denominator });
      expect(
        await provePrice(loaded.rule, modelFor(loaded.rule, model), { claim: new Fraction(4, 7) }),
      ).toBeUndefined();
    }
    const other = { ...rule, priced: priced({ claim: '1/2' }).priced };
    expect((await prove({ algorithm: other })).ratio).toBe('4/7');
  });
});

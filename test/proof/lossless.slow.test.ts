import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ALGORITHMS } from '../../algorithms/index.js';
import { Game } from '../../engine/game/referee.js';
import { Fraction, ONE } from '../../engine/rational.js';
import { Planner } from '../../engine/rounding/rounding.js';
import { tilt } from '../../engine/rounding/tilt.js';
import { defineAlgorithm, defineRandomized, load, play, prove, verify } from '../../index.js';
import { roundingCheck } from '../../proof/verify/proof-rounding.js';
import { proveText } from '../../scripts/text/prove.js';
import { verifyText } from '../../scripts/text/verify.js';
import { generatedRules } from '../support/generated-rules.js';
import { proved } from '../support/proved.js';

const METHODS = ['grammar', 'potentials'] as const;

async function expectBreak(algorithm, { unroundable }) {
  const { step, message, instance } = unroundable;
  expect(step).toBe(instance.edges.length);
  expect((await play({ algorithm, instance, trials: 1 })).unroundable).toEqual({ step, message });
}

describe.each(METHODS)('by %s', (method) => {
  it('gives the join of forest-two-thirds that cannot be rounded, and refuses a certificate that denies it', async () => {
    const algorithm = 'forest-two-thirds';
    const { result, certificate } = await proved({ algorithm, method });
    expect(result).toMatchObject({ ratio: '2/3', verdict: 'holds', lossless: false });
    await expectBreak(algorithm, result);
    expect(proveText(result)).toContain(result.unroundable.message);
    const honest = await verify({ certificate });
    expect([honest.valid, honest.lossless]).toEqual([true, undefined]);
    const forged = await verify({ certificate: { ...certificate, lossless: true } });
    expect(forged).toMatchObject({ valid: false, reason: expect.stringContaining('cannot be rounded') });
  });

  it('certifies forest-eighths', async () => {
    const { result, certificate } = await proved({ algorithm: 'forest-eighths', method });
    const verdict = await verify({ certificate });
    expect([result.lossless, verdict.valid, verdict.lossless]).toEqual([true, true, true]);
    for (const text of [proveText(result), verifyText(verdict, 'proof.json')])
      expect(text).toContain('Rounding is lossless');
    expect((await verify({ certificate: { ...certificate, lossless: false } })).valid).toBe(false);
  });

  it('agrees with the checker and with the rounding itself, on generated rules', async () => {
    const seen = new Set();
    const rules = generatedRules({
      denominator: fc.integer({ min: 2, max: 4 }),
      vertexStates: fc.constant(1),
      edgeStates: fc.constant(1),
    });
    const paths = fc.sample(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 }), 40);
    await fc.assert(
      fc.asyncProperty(rules, async (algorithm) => {
        const { result, certificate } = await proved({ algorithm, method, weights: [1], maxDegree: 2 });
        seen.add(result.lossless);
        const claimed = await verify({ certificate: { ...certificate, lossless: true } });
        expect([claimed.valid, certificate.lossless]).toEqual(
          result.lossless ? [true, true] : [false, undefined],
        );
        if (result.lossless === false) await expectBreak(algorithm, result);
        for (const order of result.lossless ? paths : []) {
          const game = new Game(algorithm, 'forest', 2);
          const planner = new Planner(game);
          for (const u of order)
            expect(planner.plan(game.reveal({ u, v: u + 1, weight: ONE }))).not.toHaveProperty('message');
        }
      }),
      { numRuns: 10 },
    );
    expect([...seen]).toEqual(expect.arrayContaining([true, false]));
  });
});

it('lets the checker accept exactly the shares for which independent or tilted drops make room', () => {
  const full = 12;
  const chance = (units) => new Fraction(units, full);
  const edge = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.nat(4))
    .map(([share, to]) => [share, Math.min(share, to)]);
  const end = fc.record({ hidden: fc.nat(4), edges: fc.array(edge, { maxLength: 2 }) });
  const seen = new Set();
  fc.assert(
    fc.property(fc.tuple(end, end), (ends) => {
      const check = roundingCheck({
        ...{ lossless: true, graph: 'forest', denominator: full },
        labels: Array.from({ length: full + 1 }, (_, share) => ({ share })),
        views: ends.map(({ hidden, edges }) => ({ hidden, edges: edges.map(([from]) => from) })),
        outcomes: ends.map(({ edges }) => ({ edges: edges.map(([, to]) => to) })),
      });
      const free = (when) =>
        ends.map(({ hidden, edges }) => edges.reduce((left, one) => left - one[when], full - hidden));
      const { bothFree } = tilt(
        ends.map(({ edges }, side) => ({
          free: chance(free(0)[side]),
          lowered: edges
            .filter(([from, to]) => to < from)
            .map(([from, to]) => ({ share: chance(from), fall: chance(from - to) })),
        })),
      );
      for (let share = 0; share <= Math.min(...free(1)); share++) {
        const way =
          share * full <= free(1)[0] * free(1)[1]
            ? 'independent'
            : chance(share).lte(bothFree)
              ? 'tilted'
              : 'none';
        seen.add(way);
        if (way === 'none') expect(() => check(0, 1, share, 0, 1)).toThrow('cannot be rounded');
        else check(0, 1, share, 0, 1);
      }
    }),
    { numRuns: 500 },
  );
  expect(seen.size).toBe(3);
});

it('certifies 16/25 for a randomised algorithm', async () => {
  const { result, certificate } = await proved({ algorithm: 'forest-twenty-fifths' });
  expect(result).toMatchObject({ ratio: '16/25', verdict: 'holds', lossless: true });
  expect(await verify({ certificate })).toMatchObject({ valid: true, atLeast: '16/25', lossless: true });
}, 240_000);

it('rounds every arrival of forest-thirty-firsts on random forests', () => {
  const leaves = fc.array(fc.tuple(fc.nat(3), fc.nat()), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(leaves, (list) => {
      const game = new Game(ALGORITHMS['forest-thirty-firsts'], 'forest');
      const planner = new Planner(game);
      const edges = list.map(([back, turn], at) => ({ u: Math.max(0, at - back), v: at + 1, turn }));
      for (const { u, v } of edges.sort((a, b) => a.turn - b.turn))
        expect(planner.plan(game.reveal({ u, v, weight: ONE }))).not.toHaveProperty('message');
    }),
  );
});

it('needs no table on growing trees, nor for a barely random rule', async () => {
  expect((await prove({ algorithm: 'forest-two-thirds', graph: 'tree' })).lossless).toBe(true);
  expect((await prove({ algorithm: 'min-index', graph: 'forest', maxDegree: 3 })).lossless).toBe(true);
});

it('takes a rule with fresh coins as randomised, and claims nothing of its table', async () => {
  const accept = ({ u, v }) => (u.held || v.held ? 0 : 1);
  const { result, certificate } = await proved({
    algorithm: defineRandomized({ name: 'coins', graph: 'forest', accept }),
  });
  expect([result.lossless, certificate.lossless]).toEqual([true, undefined]);
});

it('says nothing of an illegal rule or of graphs with cycles, where no certificate may claim it', async () => {
  expect(await prove({ algorithm: 'forest-eighths-as-printed' })).not.toHaveProperty('lossless');
  const { result, certificate } = await proved({ algorithm: 'degree-halving' });
  expect(result).not.toHaveProperty('lossless');
  const forged = await verify({ certificate: { ...certificate, lossless: true } });
  expect(forged).toMatchObject({ valid: false, reason: expect.stringContaining('only on growing trees') });
});

it('shows no arrival that a limit on degrees rules out', async () => {
  const { lossless, unroundable } = await prove({ algorithm: 'forest-two-thirds', maxDegree: 1 });
  expect([lossless, unroundable]).toEqual([true, undefined]);
});

describe('answers that are shared between loads', () => {
  const twoThirds = ALGORITHMS['forest-two-thirds'];

  it.each(METHODS)('make the table that asking for every load does, by %s', async (method) => {
    const reading = defineAlgorithm({
      ...twoThirds,
      respond(view) {
        load(view.u);
        twoThirds.respond(view);
      },
    });
    const [shared, asked] = [
      await proved({ algorithm: twoThirds, method }),
      await proved({ algorithm: reading, method }),
    ];
    expect(shared.certificate).toEqual(asked.certificate);
  });

  it('are not used for a rule that reads a load in some views only', async () => {
    const algorithm = defineAlgorithm({
      name: 'late-reader',
      graph: 'forest',
      denominator: 4,
      sees: 'marked',
      respond({ edge, u, v }) {
        edge.share = u.isNew ? 1 : Math.min(1, 4 - Math.max(load(u), load(v)));
      },
    });
    const { certificate } = await proved({ algorithm });
    expect((await verify({ certificate, algorithm })).valid).toBe(true);
  });

  it('still catch a vertex that is filled past 1', async () => {
    const respond = ({ edge }) => {
      edge.share = 1;
    };
    const { illegal } = await prove({ algorithm: { ...twoThirds, respond } });
    expect(illegal).toMatchObject({ kind: 'overfull', step: 7 });
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { defineAlgorithm, load } from '../../../engine/authoring.js';
import { classOf, GRAPH_CLASSES } from '../../../engine/game/graph-class.js';
import { toArrivals } from '../../../engine/game/instance.js';
import { Game } from '../../../engine/game/referee.js';
import { replay } from '../../../engine/game/replay.js';
import { narrowestClass } from '../../../engine/game/shape.js';
import { Fraction, toDouble } from '../../../engine/rational.js';
import { bound, prove, search } from '../../../index.js';
import { freePort, startRedis } from '../../../scripts/bench/redis-server.js';
import {
  codeOf,
  doubleAt,
  fractionAt,
  rungNear,
  TOP_RUNG,
  UNIT,
  wholeAt,
} from '../../../search/mcts/ladder.js';
import { edgesIn, toLine } from '../../../search/mcts/line.js';
import { PlayoutPosition } from '../../../search/mcts/position.js';
import { mcts } from '../../../search/mcts/strategy.js';
import { Space } from '../../../search/space.js';
import { edgeduel, folderWith, ROOT } from '../../support/cli.js';
import { generatedRules } from '../../support/generated-rules.js';
import { describeWith } from '../../support/programs.js';
import { answerOf, launch } from '../long-runs.js';

const sample = (options) => search({ strategy: 'mcts', weights: 'any', workers: 1, ...options });
const graphs = fc.constantFrom(...GRAPH_CLASSES);
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const ratioIn = ({ ratio }) => toDouble(new Fraction(ratio));
const weightsIn = ({ instance }) => instance.edges.map(([, , weight = '1']) => weight);

/** The rule with its answers bent by all that only a global rule sees, and with edits far from the arrival. */
const madeGlobal = (rule) => ({
  ...rule,
  scope: 'global',
  respond(view) {
    const { edge, u, v, graph } = view;
    const text = JSON.stringify([graph, view.state]);
    const hash = [...text].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 1009, 0);
    rule.respond({ edge, u, v });
    view.state = hash;
    if (hash % 3 === 0) edge.share = 0;
    const isFar = (vertex) => vertex !== graph.u && vertex !== graph.v;
    const far = graph.edges.find((old) => old.share > 0 && isFar(old.u) && isFar(old.v));
    if (far && rule.disposal && hash % 2 === 0) far.share--;
    if (isFar(0)) graph.vertices[0].state = hash;
  },
});

const rulesOfEachKind = (faultOdds) =>
  fc
    .tuple(generatedRules({ faultOdds: fc.constantFrom(0, 0, faultOdds) }), fc.nat(4))
    .map(([rule, kind]) =>
      [
        rule,
        { ...rule, ordinal: true },
        { ...rule, maxDegree: 6 },
        { ...rule, sees: 'marked' },
        madeGlobal(rule),
      ].at(kind),
    );

describe('the parts', () => {
  it('agree on what each weight is, in ascending order and through a line', () => {
    expect([doubleAt(0), doubleAt(TOP_RUNG)]).toEqual([1e-9, 9.999e11]);
    fc.assert(
      fc.property(fc.nat(TOP_RUNG - 1), (rung) => {
        expect(fractionAt(rung).equals(new Fraction(wholeAt(rung), UNIT))).toBe(true);
        expect(toDouble(fractionAt(rung))).toBe(doubleAt(rung));
        expect(doubleAt(rung + 1)).toBeGreaterThan(doubleAt(rung));
        expect(rungNear(doubleAt(rung))).toBe(rung);
        const edges = [0, 2].map((reason) => [2000, 2001, codeOf(rung, reason)]);
        expect(edgesIn(toLine(Int32Array.from(edges.flat()), 2))).toEqual(edges);
      }),
    );
  });

  it('play as the referee does, through any arrivals and undos', () => {
    const weight = fc.constantFrom(1, 1, 2, 0.003, 1707, 1e-9, 9.999e11).map(rungNear);
    const actions = fc.array(fc.tuple(fc.nat(7), fc.nat(7), weight, fc.nat(12)), {
      minLength: 30,
      maxLength: 40,
    });
    fc.assert(
      fc.property(rulesOfEachKind(20), graphs, actions, (rule, graph, list) => {
        const position = new PlayoutPosition(
          new Space(rule, { graph, weights: ['any'], maxEdges: 40, maxDegree: 6 }),
        );
        const edges = [];
        for (const [u, v, rung, undo] of list) {
          if (undo < 2) edges.splice(-1 - undo);
          position.truncate(edges.length);
          if (!position.allows(u, v)) continue;
          const game = new Game(rule, graph);
          for (const edge of edges) game.reveal(edge);
          const arrival = { u, v, weight: fractionAt(rung) };
          const isLegal = !('illegal' in game.reveal(arrival));
          expect(position.play(u, v, codeOf(rung))).toBe(isLegal);
          if (!isLegal) continue;
          edges.push(arrival);
          expect(position.exactRatio().equals(game.ratio())).toBe(true);
          expect(position.nearRatio()).toBeCloseTo(toDouble(game.ratio()), 12);
        }
      }),
      { numRuns: 50 },
    );
  });
});

describe('what an adversary with any weights finds', () => {
  it.each([0.45, 3])('is within 0.01 of the ratio of the threshold rule at gamma %d', async (gamma) => {
    const truth = 1 / (3 + 2 * gamma + 1 / gamma);
    const stop = new AbortController();
    const onProgress = ({ message }) => Number(/≈(\S+)/.exec(message)?.[1]) < truth + 0.01 && stop.abort();
    const options = {
      algorithm: 'mcgregor',
      params: { gamma },
      graph: 'tree',
      maxEdges: 60,
      iterations: 20_000,
    };
    const result = await sample({ ...options, signal: stop.signal, onProgress });
    expect(ratioIn(result)).toBeGreaterThanOrEqual(truth);
    expect(ratioIn(result)).toBeLessThan(truth + 0.01);
    expect(result).toMatchObject({ weights: ['any'], exact: false, verdict: 'unrefuted', provable: false });
  });

  it('is within 0.02 of 1/3 for two-thresholds', async () => {
    const result = await sample({ algorithm: 'two-thresholds', maxEdges: 60, iterations: 2000 });
    expect(ratioIn(result)).toBeLessThan(1 / 3 + 0.02);
    expect(result.verdict).toBe('unrefuted');
  });

  it('is nothing below a proved claim, and an illegal move just past it', async () => {
    const short = { maxEdges: 12, iterations: 1500 };
    expect(await sample({ algorithm: 'ordinal-halves', ...short })).toMatchObject({
      ratio: '1/2',
      verdict: 'unrefuted',
    });
    const proved = await sample({ algorithm: 'tree-any-weights', ...short });
    expect([proved.verdict, ratioIn(proved) < 0.585]).toEqual(['unrefuted', true]);
    for (const c of [0.59, 0.65])
      expect((await sample({ algorithm: 'tree-any-weights', params: { c }, ...short })).verdict).toBe(
        'illegal',
      );
  });

  it('is judged against a claim for a menu only on request', async () => {
    const options = { algorithm: 'tree-weighted-fifths', iterations: 200 };
    expect((await sample(options)).verdict).toBe('unjudged');
    expect((await sample({ ...options, claim: '3/5' })).verdict).toBe('refuted');
  });

  it.each(['local', 'global'])('is a narrow gap between two cases of a %s rule', async (scope) => {
    const algorithm = defineAlgorithm({
      name: 'gap',
      scope,
      graph: 'tree',
      denominator: 1,
      respond({ edge, u }) {
        const [old] = u.edges;
        if (old && edge.weight < 1.372 * old.weight) return;
        if (old && edge.weight > 1.375 * old.weight) old.share = 0;
        edge.share = 1;
      },
    });
    expect(await sample({ algorithm, iterations: 50 })).toMatchObject({
      illegal: { kind: 'overfull', step: 2 },
    });
  });

  it('is a slip that needs a large weight, written as briefly as can be', async () => {
    const respond = ({ edge, u }) => {
      edge.share =
        edge.weight > 4_321_000 && edge.weight < 5_500_000 ? 2 : Number(edge.weight > 5e6 && load(u) === 0);
    };
    const result = await sample({
      algorithm: { name: 'large', graph: 'tree', denominator: 1, respond },
      iterations: 500,
    });
    expect(result.instance.edges).toEqual([[0, 1, '5000000']]);
  });

  it('is the lowest point of a real rule that responds smoothly', async () => {
    // Edges of weights 1 and then w ≤ 1 give 1/2 + (w − 0.37)², and nothing else gives under 3/4.
    const respond = ({ edge, u }) => {
      const [old] = u.edges;
      if (!old) edge.share = 0.75;
      else if (edge.weight > old.weight) [old.share, edge.share] = [0, 1];
      else old.share = Math.min(0.75, 0.5 + (edge.weight / old.weight - 0.37) ** 2);
    };
    const result = await sample({
      algorithm: { name: 'bowl', graph: 'tree', respond },
      maxEdges: 2,
      iterations: 10_000,
    });
    expect(ratioIn(result)).toBeCloseTo(0.5, 5);
  });

  it('is shrunk, in short decimals, and within the limits, however short the run', async () => {
    const model = fc.record({
      graph: graphs,
      maxEdges: fc.integer({ min: 1, max: 14 }),
      maxDegree: fc.integer({ min: 1, max: 6 }),
      iterations: fc.integer({ min: 1, max: 30 }),
      seed: fc.nat(),
    });
    await fc.assert(
      fc.asyncProperty(rulesOfEachKind(2000), model, async (algorithm, options) => {
        const result = await sample({ algorithm, ...options });
        const arrivals = toArrivals(result.instance.edges);
        const ends = arrivals.flatMap(({ u, v }) => [u, v]);
        expect(arrivals.length).toBeLessThanOrEqual(options.maxEdges);
        for (const end of ends)
          expect(ends.filter((other) => other === end).length).toBeLessThanOrEqual(options.maxDegree);
        for (const weight of weightsIn(result))
          expect(Number(Number(weight).toPrecision(4))).toBe(Number(weight));
        const whole = replay(algorithm, options.graph, arrivals);
        expect(whole.illegal).toEqual(result.illegal);
        if (!whole.illegal) expect(whole.game.ratio().toFraction()).toBe(result.ratio);
        for (const dropped of arrivals.length > 1 ? arrivals.keys() : []) {
          const rest = arrivals.toSpliced(dropped, 1);
          if (!classOf(options.graph).contains(narrowestClass(rest))) continue;
          const { game, illegal } = replay(algorithm, options.graph, rest);
          expect(illegal).toBeUndefined();
          if (!result.illegal) expect(game.ratio().gt(new Fraction(result.ratio))).toBe(true);
        }
      }),
      { numRuns: 50 },
    );
  });
});

describe('a run with any weights', () => {
  const options = { algorithm: 'two-thresholds', maxEdges: 30, iterations: 2500, seed: 4 };
  let plain: Promise<unknown> | undefined;
  const plainAnswer = () => {
    plain ??= sample(options).then(answerOf);
    return plain;
  };

  it('has tasks that give the same on a cold thread and on a warm one', () => {
    const [rule] = fc.sample(generatedRules(), { numRuns: 1, seed: 1 });
    const space = new Space(rule, { graph: 'forest', weights: ['any'], maxEdges: 20, maxDegree: 20 });
    const task = mcts.createPlan(space, { seed: 1 }).take(1);
    const [cold, warm] = [0, 1].map(() => mcts.runTask(space, task, new SharedArrayBuffer(0)));
    expect(warm).toEqual(cold);
  });

  it('ends alike on two workers, after being interrupted and resumed', async () => {
    const checkpoint = join(folderWith(), 'c.json');
    const stop = new AbortController();
    const onProgress = ({ message }) => message.startsWith('worst') && stop.abort();
    expect((await sample({ ...options, checkpoint, signal: stop.signal, onProgress })).interrupted).toBe(
      true,
    );
    const resumed = await sample({ ...options, checkpoint, workers: 2 });
    expect([resumed.resumed, answerOf(resumed)]).toEqual([true, await plainAnswer()]);
  });

  it('goes on from a frozen checkpoint', async () => {
    const folder = folderWith({
      'rule.mjs': fixture('doubling.mjs'),
      'c.json': fixture('checkpoint-v2-any.json'),
    });
    const [algorithm, checkpoint] = [join(folder, 'rule.mjs'), join(folder, 'c.json')];
    const result = await sample({ algorithm, checkpoint, maxEdges: 3, iterations: 4000 });
    // One edge, and a refused leaf of twice its weight at each end.
    expect([result.resumed, result.ratio, weightsIn(result)]).toEqual([true, '1/4', ['1', '2', '2']]);
  });

  describeWith('redis-server', () => {
    it('ends alike over Redis', async () => {
      const port = await freePort();
      const server = await startRedis(port);
      onTestFinished(() => server.stop());
      const redis = `redis://127.0.0.1:${port}`;
      launch(`worker --redis ${redis} --workers 1 --memory 64`);
      const result = await sample({ ...options, workers: undefined, redis, onWarning: () => {} });
      expect(answerOf(result)).toEqual(await plainAnswer());
    });
  });

  it('is refused by whatever would have to cover them all', async () => {
    const asked = { algorithm: 'mcgregor', weights: 'any' };
    const refusal = /--weights any is only for "edgeduel search --strategy mcts"/;
    await expect(search(asked)).rejects.toThrow(refusal);
    await expect(prove({ ...asked, algorithm: 'two-thresholds' })).rejects.toThrow(/ordinal.*tiered/s);
    await expect(bound({ weights: 'any', maxEdges: 3 })).rejects.toThrow(/only --all-sizes/);
    await expect(sample({ ...asked, on: `${ROOT}instances/mcgregor.json` })).rejects.toThrow(
      /Leave out --weights/,
    );
  });

  it('is suggested for a weighted rule on a menu, and only there', async () => {
    const hint = '--strategy mcts --weights any';
    expect((await edgeduel('search mcgregor --weights 1,2 --max-edges 3')).stdout).toContain(hint);
    const { stdout } = await edgeduel(`search mcgregor ${hint} --max-edges 3 --iterations 50`);
    expect(stdout).toMatch(/with any weights.*sampled, not exact/);
    expect(stdout).not.toMatch(/--weights any|edgeduel prove/);
  });
});

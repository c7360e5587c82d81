import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadRule } from '../../../catalog/load-rule.js';
import { knownInstances } from '../../../commands/search/known-instances.js';
import { GRAPH_CLASSES } from '../../../engine/game/graph-class.js';
import { Game } from '../../../engine/game/referee.js';
import { Fraction, toDouble } from '../../../engine/rational.js';
import { defineAlgorithm, load, play, search } from '../../../index.js';
import exponential from '../../../scripts/bench/mutants/large/exponential.js';
import twoClasses from '../../../scripts/bench/mutants/large/two-classes.js';
import { Builder } from '../../../search/mcts/builder.js';
import { FastDice } from '../../../search/mcts/dice.js';
import { fractionAt, rungOf } from '../../../search/mcts/ladder.js';
import { edgesIn } from '../../../search/mcts/line.js';
import { PlayoutPosition } from '../../../search/mcts/position.js';
import { fitted, ProgramMaker } from '../../../search/mcts/program.js';
import { mcts } from '../../../search/mcts/strategy.js';
import { Space } from '../../../search/space.js';
import { folderWith } from '../../support/cli.js';
import { generatedRules } from '../../support/generated-rules.js';

const NO_TABLE = new SharedArrayBuffer(0);
const ratioIn = ({ ratio }) => toDouble(new Fraction(ratio));
const copy = (data) => JSON.parse(JSON.stringify(data));

/** Stops at the goal, since shrinking a large instance in full is slow. */
function searchUntil(goal: number, options) {
  const stop = new AbortController();
  const onProgress = ({ message }) => {
    const [top, bottom = 1] = /^worst ≈?(\S+)/.exec(message)?.[1].split('/').map(Number) ?? [1];
    if (top / bottom <= goal || message.endsWith('shrinking')) stop.abort();
  };
  return search({
    strategy: 'mcts',
    graph: 'general',
    workers: 1,
    signal: stop.signal,
    onProgress,
    ...options,
  });
}

it('builds only what the referee accepts and scores alike, from programs and from known instances', () => {
  const specs = fc.record({
    graph: fc.constantFrom(...GRAPH_CLASSES),
    weights: fc.constantFrom(['1'], ['0', '2', '3'], ['any']),
    maxEdges: fc.integer({ min: 12, max: 50 }),
    maxDegree: fc.constantFrom(2, 3, 12),
  });
  let largest = 0;
  fc.assert(
    fc.property(generatedRules(), specs, fc.nat(), (rule, spec, seed) => {
      const space = new Space(rule, spec);
      const position = new PlayoutPosition(space);
      const isAny = spec.weights[0] === 'any';
      const maker = new ProgramMaker(
        new FastDice(seed, 0),
        isAny ? Infinity : spec.weights.length,
        spec.graph === 'tree',
      );
      const programs = [1, 2, 3, 4].flatMap(
        () => fitted(maker.varied(maker.program(), false), spec.maxEdges) ?? [],
      );
      for (const source of [...programs, ...knownInstances(space, seed)]) {
        const builder = new Builder(position, spec.maxEdges);
        if (Array.isArray(source)) builder.playKnown(source);
        else builder.play(source);
        const game = new Game(rule, spec.graph, spec.maxDegree);
        for (const [u, v, code] of edgesIn(position.line(builder.lowest.size)))
          game.reveal({ u, v, weight: isAny ? fractionAt(rungOf(code)) : space.weights[code] });
        if (game.edges.length > 0) expect(builder.lowest.ratio).toBeCloseTo(toDouble(game.ratio()), 9);
        if (!Array.isArray(source)) largest = Math.max(largest, game.edges.length);
      }
    }),
    { numRuns: 40 },
  );
  expect(largest).toBeGreaterThan(20);
});

it.each([
  ['a menu', ['1', '2', '3', '4', '5', '6', '7', '8', '9', '10'], [1, 2, 3, 8, 9]],
  ['any weights', ['any'], [1, 2.999, 3, 8.999, 9]],
])('offers the weights that the rule just refuses and just takes, on %s', (_, weights, expected) => {
  const rule = defineAlgorithm({
    name: 'tripling',
    graph: 'tree',
    denominator: 1,
    respond({ edge, u }) {
      if (u.edges.some((old) => edge.weight < 3 * old.weight)) return;
      for (const old of u.edges) old.share = 0;
      edge.share = 1;
    },
  });
  const space = new Space(rule, { graph: 'tree', weights, maxEdges: 5, maxDegree: 5 });
  const position = new PlayoutPosition(space);
  const leaf = { target: 'leaf', order: 'kept', part: 1, copies: 1, sequel: 'stay', level: 0 };
  const round = ['refused', 'taken'].map((offer) => ({ ...leaf, offer }));
  const sizes = { vertices: 1, rounds: 2, level: 0, climb: 0, tilt: 0 };
  new Builder(position, 5).play({ opening: [leaf], round, ending: [], ...sizes });
  const weightOf = (code) => toDouble(weights[0] === 'any' ? fractionAt(rungOf(code)) : space.weights[code]);
  expect(edgesIn(position.line()).map(([, , code]) => weightOf(code))).toEqual(expected);
});

describe('what MCTS finds among large instances', () => {
  it('is at once what the best built-in adversary forces', async () => {
    const asked = { algorithm: exponential, graph: 'general' };
    const played = await play({ ...asked, adversary: 'shifting-matchings', size: 44 });
    const result = await searchUntil(0, { ...asked, maxEdges: 1000, iterations: 7 });
    expect(ratioIn(result)).toBeLessThanOrEqual(ratioIn(played));
    expect(ratioIn(result)).toBeLessThan(0.5058);
  });

  it.each([
    ['two-heaviest', 60, 0.102],
    ['geometric-rounding', 127, 0.2626],
  ])('is within 0.01 of the known ratio of %s', async (algorithm, maxEdges, known) => {
    const result = await searchUntil(known + 0.01, {
      algorithm,
      graph: 'general',
      weights: 'any',
      maxEdges,
      iterations: 40_000,
    });
    expect(ratioIn(result)).toBeLessThanOrEqual(known + 0.01);
  });

  it('is within 0.01 of 1/9 for a rule that needs two matchings a round, at weights that it just takes', async () => {
    const model = { algorithm: twoClasses, weights: '2,3,4,7,8,15,16,31', maxEdges: 184, maxDegree: 9 };
    const result = await searchUntil(1 / 9 + 0.01, { ...model, seed: 7, iterations: 400_000 });
    expect(ratioIn(result)).toBeLessThanOrEqual(1 / 9 + 0.01);
  });

  it('is 51/80 or less for forest-eighths with a limit of 1,000 edges, on the budget that finds it with 40', async () => {
    const options = { algorithm: 'forest-eighths', graph: 'tree', maxEdges: 1000, iterations: 20_000 };
    expect(ratioIn(await searchUntil(51 / 80, options))).toBeLessThanOrEqual(51 / 80);
  });

  it('is an illegal move that needs two crowded vertices to meet, shrunk', async () => {
    const algorithm = defineAlgorithm({
      name: 'slips-between-crowds',
      graph: 'bipartite',
      denominator: 1,
      respond({ edge, u, v }) {
        for (const end of [u, v]) end.state = Math.min(9, (end.state ?? 0) + 1);
        edge.share = u.state + v.state === 18 ? 2 : Number(load(u) + load(v) === 0);
      },
    });
    const result = await search({ algorithm, strategy: 'mcts', maxEdges: 400, iterations: 7, workers: 1 });
    expect(result.illegal?.step).toBe(17);
  });
});

it('ends alike in any order of completion and after being resumed, with every kind of task', async () => {
  const { rule } = await loadRule({ algorithm: 'water-filling', params: { denominator: 12 } });
  const spec = { graph: 'bipartite', weights: ['1'], maxEdges: 140, maxDegree: 8 };
  function run(slots: number, resumeEvery: number) {
    let space = new Space(rule, spec);
    const settings = { seed: 3, time: 1, known: knownInstances(space, 3) };
    let plan = mcts.createPlan(space, settings);
    let out = [];
    const made = [];
    for (let turn = 1; Object.keys(made).length < 16 || made.includes(undefined); turn++) {
      while (out.length < slots) {
        const task = plan.take(1);
        if (!task) break;
        out.push(task);
      }
      const [task] = out.splice(turn % out.length, 1);
      if (task.index < 16) made[task.index] = copy({ ...task, iterations: 0 });
      plan.absorb(task, copy(mcts.runTask(space, copy(task), NO_TABLE)));
      if (turn % resumeEvery > 0) continue;
      space = new Space(rule, spec);
      [plan, out] = [mcts.createPlan(space, settings, copy(plan.snapshot())), []];
    }
    return made;
  }
  const plain = run(1, Infinity);
  expect(run(3, 5)).toEqual(plain);
  for (const key of ['known', 'limit']) expect(plain.some((task) => task[key])).toBe(true);
  expect(plain.some((task) => task.programs?.length > 0)).toBe(true);
});

it.each([
  ['programs', ['small', 'programs', 'stall', 'owed', 'stream', 'limit']],
  ['offers', ['offer']],
])('goes on to the end of its budget from the frozen checkpoint with %s', async (name, keys) => {
  const fixture = (file) => readFileSync(new URL(`fixtures/${file}`, import.meta.url));
  const saved = String(gunzipSync(fixture(`checkpoint-v2-${name}.json.gz`)));
  for (const key of keys) expect(saved).toContain(`"${key}":`);
  const folder = folderWith({ 'rule.mjs': String(fixture('doubling-both-ends.mjs')), 'c.json': saved });
  const { resumed, ratio, stats } = await search({
    ...{ algorithm: join(folder, 'rule.mjs'), checkpoint: join(folder, 'c.json'), strategy: 'mcts' },
    ...{ weights: '1,2', maxEdges: 100, maxDegree: 2, iterations: 130_000, workers: 1 },
  });
  expect([resumed, stats.iterations]).toEqual([true, 130_000]);
  expect(new Fraction(ratio).lte(JSON.parse(saved).state.plan.records.worst.ratio)).toBe(true);
});

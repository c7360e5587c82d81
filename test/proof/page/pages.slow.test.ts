/** Each written proof is checked from its Markdown alone, and the rule that it prints is played against the referee. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadRule } from '../../../catalog/load-rule.js';
import { modelFor } from '../../../engine/game/model.js';
import { Pace } from '../../../engine/pace.js';
import { createGame, defineAlgorithm, definePriced, load, prove } from '../../../index.js';
import { heaviestEdges } from '../../../proof/potentials/heaviest-edges.js';
import { instances } from '../../../testing/index.js';
import { folderWith } from '../../support/cli.js';
import { generatedRules } from '../../support/generated-rules.js';
import { checkCountingPage, playCounting } from './counting.js';
import { Page } from './markdown.js';
import { checkPotentialsPage } from './potentials.js';
import { checkPricePage } from './price.js';
import { PrintedRule } from './rule.js';

async function explained(options) {
  const explain = join(folderWith(), 'proof.md');
  const result = await prove({ ...options, explain });
  return { result, text: readFileSync(explain, 'utf8') };
}

const isCounted = (text) => text.includes('all 13 orders');

function check(text) {
  const checker = text.includes('has a price g')
    ? checkPricePage
    : isCounted(text)
      ? checkCountingPage
      : checkPotentialsPage;
  checker(new Page(text));
}

/** Holds two edges at a vertex. `pick` gives the one of three that goes, from the older two and the arriving one. */
const holdingTwo = (graph, pick, name = 'two-heaviest') =>
  defineAlgorithm({
    ...{ name, graph, denominator: 2, weighted: true, ordinal: true },
    respond({ edge, u, v }) {
      const gone = [u, v]
        .filter(({ edges }) => edges.length === 2)
        .map((end) => pick([...end.edges, edge], end === v));
      if (gone.includes(edge)) return;
      for (const old of gone) old.share = 0;
      edge.share = 1;
    },
  });
const lightest = (edges) => edges.reduce((least, edge) => (edge.weight < least.weight ? edge : least));

const keepsParent = defineAlgorithm({
  ...{ name: 'keeps-parent', graph: 'tree', denominator: 2 },
  respond({ edge, u }) {
    for (const old of u.edges) if (!old.isParent) old.share = 0;
    edge.share = 2 - Math.max(1, load(u));
  },
});
const counts = defineAlgorithm({
  ...{ name: 'counts', graph: 'general', denominator: 4, sees: 'load', disposal: false },
  respond({ edge, u, v }) {
    if (u.state === 2 || v.state === 2) return;
    edge.share = u.state || v.state ? 1 : 2;
    for (const end of [u, v]) end.state = (end.state ?? 0) + 1;
  },
});
const straight = [0, 1].map((at) => [at, `${at}/2`]);

const JUDGED = [
  ['tree-thirds', { algorithm: 'tree-thirds' }],
  ['forest-two-thirds', { algorithm: 'forest-two-thirds' }],
  ['four-sevenths', { algorithm: 'four-sevenths' }],
  ['two-heaviest', { algorithm: 'two-heaviest', weights: 'any' }],
  ['two-heaviest at 21/55', { algorithm: 'two-heaviest', weights: 'any', params: { share: '21/55' } }],
];
const OTHERS = [
  ['greedy', { algorithm: 'greedy' }],
  ['degree-halving', { algorithm: 'degree-halving' }],
  ['forest-eighths on trees', { algorithm: 'forest-eighths', graph: 'tree' }],
  ['forest-two-thirds at degree 3', { algorithm: 'forest-two-thirds', maxDegree: 3 }],
  ['feigenbaum', { algorithm: 'feigenbaum', weights: [1, 2, 4] }],
  ['two-heaviest at degree 2', { algorithm: 'two-heaviest', weights: 'any', maxDegree: 2 }],
  [
    'a copy that breaks ties otherwise',
    { algorithm: holdingTwo('forest', lightest, 'mine'), weights: 'any' },
  ],
  ['a rule that tells its parent', { algorithm: keepsParent }],
  ['a rule that counts in its states', { algorithm: counts }],
  ['four-sevenths on trees', { algorithm: 'four-sevenths', graph: 'tree' }],
  ['four-sevenths at degree 3', { algorithm: 'four-sevenths', maxDegree: 3 }],
  [
    'a price on general graphs',
    { algorithm: definePriced({ name: 'half', graph: 'general', claim: '1/2', price: straight }) },
  ],
  [
    'a price by degree',
    {
      algorithm: definePriced({
        name: 'half',
        graph: 'forest',
        claim: '1/2',
        maxDegree: 3,
        price: [straight, straight, straight],
      }),
    },
  ],
];

async function expectToStandAlone(options, { result, text }, numRuns = 100) {
  check(text);
  if (result.method === 'price') return;
  const { graph, maxDegree } = result;
  const weights = options.weights === 'any' ? [1, 2, 3, 4] : options.weights;
  const start = await createGame({ algorithm: options.algorithm, params: options.params, graph, maxDegree });
  const page = new Page(text);
  const rule = isCounted(text) ? undefined : new PrintedRule(page);
  fc.assert(
    fc.property(instances({ graph, maxDegree, weights, maxEdges: 14 }), (edges) => {
      const arrivals = edges.map(([u, v, weight = 1]) => [u, v, Number(weight)]);
      const game = arrivals.reduce((played, edge) => played.play(...edge), start);
      const shares = game.edges.map(({ share }) => share.toFraction());
      expect(rule ? rule.play(arrivals) : playCounting(page, arrivals)).toEqual(shares);
    }),
    { numRuns },
  );
}

it.each([...JUDGED, ...OTHERS])('proves the ratio of %s from the page alone', async (_, options) => {
  const found = await explained(options);
  expect(/(?:ALG ≥|c =) ([\d/]+)/.exec(found.text)[1]).toBe(found.result.atLeast);
  await expectToStandAlone(options, found);
});

it('proves the ratios of generated rules from the page alone', async () => {
  const models = fc.record({
    algorithm: generatedRules({
      denominator: fc.integer({ min: 1, max: 2 }),
      vertexStates: fc.integer({ min: 1, max: 2 }),
    }),
    graph: fc.constantFrom('tree', 'forest', 'general'),
    maxDegree: fc.constantFrom(undefined, 2, 3),
    weights: fc.constantFrom([1], [1, 3]),
  });
  let whole = 0;
  for (const options of fc.sample(models, 8)) {
    const found = await explained({ ...options, method: 'potentials' });
    if (found.text.includes('The proof is not on this page')) continue;
    await expectToStandAlone(options, found, 10);
    whole++;
  }
  expect(whole).toBeGreaterThan(4);
});

/** The numbers in the rows of tables, the theorem and the invariant, and those in sentences that depend on the rule. */
const NUMBERS =
  /(?<=^(?:\| |> ALG|\*\*Theorem|# ).*)\d+(?!.*\n\| ---)|(?<=(?:units of 1\/|may be at most |and at most |load above |bound is above |(?:[cσs]|²) = (?:\d+\/)?))\d+/gm;

it.each(JUDGED)('finds the fault in the page of %s when any one number is altered', async (_, options) => {
  const [text] = (await explained(options)).text.split('\n## The ratio is at most');
  const numbers = [...text.matchAll(NUMBERS)];
  check(text);
  expect(numbers.length).toBeGreaterThan(4);
  for (const { 0: digits, index } of numbers) {
    const altered = `${text.slice(0, index)}${Number(digits) + 1}${text.slice(index + digits.length)}`;
    expect(() => check(altered), altered.slice(index - 60, index + 20)).toThrow();
  }
});

it.each(JUDGED)('finds the gap in the page of %s when any one row is left out', async (_, options) => {
  const lines = (await explained(options)).text.split('\n## The ratio is at most')[0].split('\n');
  for (const [at, row] of lines.entries())
    if (row.startsWith('|') && lines[at - 2].startsWith('|') && lines[at - 1] !== '')
      expect(() => check(lines.toSpliced(at, 1).join('\n')), row).toThrow();
});

describe('a rule with the name two-heaviest gets no counting proof if it', () => {
  it.each([
    ['drops the older edge', ([a, b, e]) => (e.weight > Math.min(a.weight, b.weight) ? a : e)],
    ['takes every edge', ([a, b]) => lightest([a, b])],
  ])('%s, but one by potentials', async (_, pick) => {
    const options = { algorithm: holdingTwo('tree', pick), weights: 'any' };
    const found = await explained(options);
    expect(isCounted(found.text)).toBe(false);
    await expectToStandAlone(options, found);
  });

  const isRecognised = async (algorithm) => {
    const { rule } = await loadRule({ algorithm });
    return (await heaviestEdges(rule, modelFor(rule, {}), new Pace({}))) !== undefined;
  };
  it.each([
    [
      'errs only at the second end of a join',
      'forest',
      (edges, isSecond) => (isSecond ? edges[0] : lightest(edges)),
    ],
    ['plays on graphs with cycles', 'general', lightest],
  ])('%s', async (_, graph, pick) => {
    expect(await isRecognised(holdingTwo('forest', lightest))).toBe(true);
    expect(await isRecognised(holdingTwo(graph, pick))).toBe(false);
  });
});

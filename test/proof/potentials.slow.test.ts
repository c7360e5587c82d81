import { describe, expect, it } from 'vitest';
import degreeHalving from '../../algorithms/degree-halving.js';
import fourMatchings from '../../algorithms/four-matchings.js';
import { toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { Fraction, show } from '../../engine/rational.js';
import { defineAlgorithm, load } from '../../engine/rule/rule.js';
import { prove, verify } from '../../index.js';
import { edgeduel } from '../support/cli.js';
import { proved } from '../support/proved.js';

const price = (l) => (Math.exp(l) - 1) / (Math.E - 1);
const exponential = defineAlgorithm({
  name: 'exponential',
  graph: 'forest',
  sees: 'load',
  respond({ edge, u, v }) {
    const room = 1 - Math.max(load(u), load(v));
    edge.share = Math.max(0, Math.min(room, 0.57 * (1 - price(load(u)) - price(load(v)))));
  },
});

/** Proves, and checks the saved certificate against the rule. */
async function provedAndChecked(options) {
  const { result, certificate } = await proved(options);
  const checked = await verify({ certificate, algorithm: options.algorithm, params: options.params });
  expect(checked.reason).toBeUndefined();
  expect(checked.atLeast ?? checked.ratio).toBe(result.atLeast);
  return { ...result, checked, certificate };
}

describe('what potentials prove', () => {
  it.each([
    [{ algorithm: 'greedy' }, '1/2', '1/2'],
    [{ algorithm: 'degree-halving', params: { degree: 2 } }, '2/3', '2/3'],
    [{ algorithm: 'degree-halving' }, '4/7', '4/7'],
    [{ algorithm: 'degree-halving', params: { degree: 4 } }, '8/15', '8/15'],
    [{ algorithm: 'degree-halving', maxDegree: Infinity }, '1/2', '1/2'],
    [{ algorithm: 'degree-halving', maxDegree: 1_000_000 }, '1/2', '1/2'],
    [{ algorithm: 'degree-halving', maxDegree: Infinity, graph: 'forest' }, '11/21', '15/28'],
    [{ algorithm: 'degree-halving', maxDegree: 500, maxSymbols: 5000 }, '1/2', '1/2'],
    [{ algorithm: 'feigenbaum', weights: '1,2,4' }, '1/4', '1/4'],
    [{ algorithm: 'tree-thirds' }, '2/3', '2/3'],
    [{ algorithm: 'forest-eighths', graph: 'tree' }, '5/8', '5/8'],
    [{ algorithm: 'forest-eighths' }, '5/8', '5/8'],
    [{ algorithm: 'forest-two-thirds' }, '2/3', '2/3'],
  ])('%j is between %s and %s', async (options, atLeast, atMost) => {
    const result = await provedAndChecked({ ...options, method: 'potentials' });
    expect(result).toMatchObject({ method: 'potentials', atLeast, atMost });
    expect(result.ratio).toBe(atLeast === atMost ? atLeast : undefined);
  });

  it.each([
    ['0', '1'],
    ['0,1', '0'],
    ['1,1000000000', '1/2000000000'],
  ])('takes the weights %s', async (weights, ratio) => {
    expect(await provedAndChecked({ algorithm: 'greedy', weights })).toMatchObject({ ratio });
  });
});

it('refutes the published ratio of the reconstruction of four-matchings on forests', async () => {
  const { atLeast, verdict, instance } = await prove({ algorithm: 'four-matchings', method: 'potentials' });
  expect([atLeast, verdict]).toEqual(['1/2', 'refuted']);
  expect(replay(fourMatchings, 'forest', toArrivals(instance.edges)).game.ratio().lte('0.501')).toBe(true);
});

it('refutes a claim just above the ratio with an instance that the referee puts below it', async () => {
  const { verdict, instance, instanceRatio } = await prove({
    algorithm: 'degree-halving',
    maxDegree: Infinity,
    claim: '0.5002',
  });
  const { game } = replay(degreeHalving(), 'general', toArrivals(instance.edges));
  expect([verdict, show(game.ratio())]).toEqual(['refuted', instanceRatio]);
  expect(game.ratio().lt('0.5002')).toBe(true);
});

it('counts degrees up to a high limit where the worst instances would pass it', async () => {
  // One vertex takes all, and then turns away a leaf for each of its children, so the ratio falls with its degree.
  const algorithm = defineAlgorithm({
    name: 'first edge',
    graph: 'tree',
    denominator: 1,
    respond({ edge, u, v }) {
      if (u.isNew) [edge.share, u.state] = [1, 'root'];
      else if (u.state === 'root') v.state = 'child';
      else if (u.state !== 'child' && load(u) === 0) edge.share = 1;
    },
  });
  const [limited, free] = [await prove({ algorithm, maxDegree: 1000 }), await prove({ algorithm })];
  expect(free.ratio).toBe('0');
  expect(new Fraction(limited.ratio).gt(0)).toBe(true);
});

describe('an illegal move', () => {
  it.each(['forest', 'general'])('is shown by an instance, on %s', async (graph) => {
    const result = await prove({ algorithm: 'forest-eighths-as-printed', graph, method: 'potentials' });
    expect(result).toMatchObject({ verdict: 'illegal', illegal: { kind: 'overfull' } });
    expect(result.atLeast).toBeUndefined();
  });

  /** Only the end that came first lowers an edge, and a vertex that finds its edge lowered may overfill itself. */
  const relayed = (isFaulty) =>
    defineAlgorithm({
      name: 'relayed',
      graph: 'general',
      denominator: 2,
      respond({ edge, u, v }) {
        if (u.isNew) [edge.share, u.state, v.state] = [2, 'first', 'second'];
        else if (u.state === 'first') u.edges[0].share = 1;
        else if (u.state === 'second' && u.edges[0].share === 1 && isFaulty) edge.share = 2;
        else if (u.state === 'third' && u.edges[0].share === 1) edge.share = 2;
        else if (v.isNew && load(u) === 0) [edge.share, v.state] = [2, 'third'];
      },
    });

  it("is found where it takes a neighbour's change to reach it", async () => {
    expect((await prove({ algorithm: relayed(true) })).illegal).toMatchObject({ kind: 'overfull', step: 3 });
  });

  it('is not reported where no play reaches it', async () => {
    await expect(prove({ algorithm: relayed(false) })).rejects.toThrow(/undecided.*no play was found/);
    expect((await prove({ algorithm: relayed(false), graph: 'forest' })).verdict).toBe('unjudged');
  });
});

describe('a real rule', () => {
  const sevenths = defineAlgorithm({
    name: 'sevenths',
    graph: 'general',
    maxDegree: 3,
    sees: 'load',
    respond({ edge, u, v }) {
      edge.share = [4 / 7, 2 / 7, 1 / 7].find((share) => share <= 1 - Math.max(load(u), load(v)) + 1e-9) ?? 0;
    },
  });

  it.each(['general', 'tree'])('is proved on its grid, within the tolerance, on %s', async (graph) => {
    const result = await provedAndChecked({ algorithm: sevenths, graph, claim: '0.5714290' });
    expect(result).toMatchObject({ ratio: '4/7', verdict: 'holds', tolerance: '1/1000000' });
    expect(result.checked).toMatchObject({ tolerance: '1/1000000', grid: result.grid });
    expect((await prove({ algorithm: sevenths, graph, claim: '0.57143' })).verdict).toBe('refuted');
    const unrounded = { ...result.certificate, real: undefined };
    expect((await verify({ certificate: unrounded, algorithm: sevenths })).valid).toBe(false);
  });

  it('gets both ends once the grammar reaches a limit, and they hold the exact ratio between them', async () => {
    const asked = { algorithm: exponential, denominator: 20 };
    const [exact, ends] = [
      await provedAndChecked(asked),
      await provedAndChecked({ ...asked, maxSymbols: 600 }),
    ];
    expect([exact.method, ends.method, ends.denominator, ends.tolerance]).toEqual([
      'grammar',
      'potentials',
      20,
      undefined,
    ]);
    expect(new Fraction(exact.ratio).gte(ends.atLeast) && new Fraction(exact.ratio).lte(ends.atMost)).toBe(
      true,
    );
  });
});

describe('the advice at a limit', () => {
  const adviceOn = (options) => prove(options).then(String, ({ message }) => message);

  it('names a denominator at which a real rule is proved', async () => {
    const asked = { algorithm: exponential, maxSymbols: 4000 };
    const denominator = Number(/--denominator (\d+)/.exec(await adviceOn(asked))[1]);
    expect((await prove({ ...asked, denominator })).atLeast).toBeDefined();
  });

  it("names sees: 'load' for a rule that reads nothing else, and for no other", async () => {
    const asked = { denominator: 30, maxSymbols: 2000 };
    expect(await adviceOn({ ...asked, algorithm: { ...exponential, sees: 'all' } })).toContain(
      "sees: 'load'",
    );
    expect((await prove({ ...asked, algorithm: exponential })).atLeast).toBeDefined();
    expect(await adviceOn({ algorithm: 'water-filling', maxSymbols: 2000 })).not.toContain("sees: 'load'");
  });

  it('does not blame growing states for a load that has 101 values', async () => {
    const algorithm = defineAlgorithm({
      name: 'hundredths',
      graph: 'forest',
      denominator: 100,
      sees: 'marked',
      respond({ edge, u, v }) {
        const loads = [u.state ?? 0, v.state ?? 0];
        edge.share = Math.ceil((100 - Math.max(...loads)) / 2 - Math.min(...loads) / 300);
        [u.state, v.state] = loads.map((old) => old + edge.share);
      },
    });
    const ofGrammar = await adviceOn({ algorithm, maxSymbols: 20_000, method: 'grammar' });
    expect(ofGrammar).toContain('--method potentials');
    expect(ofGrammar).not.toContain('growing');
    const advice = await adviceOn({ algorithm, maxSymbols: 1000, method: 'potentials' });
    const maxSymbols = Number(/--max-symbols (\d+)/.exec(advice)[1]);
    expect((await prove({ algorithm, maxSymbols, method: 'potentials' })).atLeast).toBeDefined();
  });

  it('asks for a limit on degrees where a rule reads them', async () => {
    const algorithm = defineAlgorithm({
      name: 'by degree',
      graph: 'general',
      denominator: 2,
      maxDegree: 2,
      respond({ edge, u, v }) {
        edge.share = Math.max(u.degree, v.degree) < 2 ? 1 : 0;
      },
    });
    expect(await adviceOn({ algorithm, maxDegree: Infinity })).toContain('--max-degree');
    expect((await provedAndChecked({ algorithm })).ratio).toBe('1/2');
  });
});

it.each([
  ['a copy', (u) => ({ ...u }).degree],
  ['its text', (u) => JSON.parse(JSON.stringify(u)).degree],
  ['a clone', (u) => structuredClone(u).degree],
  ['a test for the field', (u) => ('degree' in u ? u.degree : undefined)],
  [
    'a read that is caught',
    (u) => {
      try {
        return u.degree;
      } catch {
        return 0;
      }
    },
  ],
])('proves nothing without a limit of a rule that reads a degree through %s', async (_, degreeOf) => {
  const ruleWith = (isShut) =>
    defineAlgorithm({
      name: 'shy',
      graph: 'tree',
      denominator: 1,
      maxDegree: 3,
      respond({ edge, u }) {
        if (!isShut(u) && load(u) === 0) edge.share = 1;
      },
    });
  const algorithm = ruleWith((u) => degreeOf(u) >= 1);
  await expect(prove({ algorithm, maxDegree: Infinity })).rejects.toThrow(/reads degrees/);
  for (const method of ['grammar', 'potentials']) {
    const { certificate } = await provedAndChecked({
      algorithm: ruleWith(() => false),
      maxDegree: Infinity,
      method,
    });
    expect((await verify({ certificate, algorithm })).valid).toBe(false);
  }
});

it('reports progress that never falls, across both methods', async () => {
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  await prove({ algorithm: exponential, denominator: 100, maxSymbols: 30_000, onProgress });
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
});

it.each([
  ['--claim 11/21', 0],
  ['--claim 0.53', 3],
  ['--claim 0.54', 1],
  ['', 3],
])('exits by whether the two ends settle the claim: "%s" gives %i', async (claim, code) => {
  const words = `prove degree-halving --graph forest --max-degree none --method potentials ${claim}`.trim();
  expect(await edgeduel(words)).toMatchObject({
    code,
    stdout: expect.stringContaining('at least 11/21 and at most 15/28'),
  });
});

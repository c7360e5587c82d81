import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Fraction } from '../../engine/rational.js';
import { check, play, prove } from '../../index.js';
import { edgeduel, folderWith } from '../support/cli.js';

const EIGHTHS = { algorithm: 'forest-eighths', graph: 'tree' };

async function written(key, name, options) {
  const [path, warnings] = [join(folderWith(), name), []];
  const result = await prove({ ...options, [key]: path, onWarning: (warning) => warnings.push(warning) });
  return { path, result, warnings, text: readFileSync(path, 'utf8') };
}

describe('--repeats', () => {
  it.each([0, 1, 3, 5000])(
    'writes out %i repeats, which the referee scores as the pattern says',
    async (repeats) => {
      const { path, result, text } = await written('outInstance', 'a.json', { ...EIGHTHS, repeats });
      const { fixed, each, instance } = result.pattern;
      const total = (key) => new Fraction(each[key]).mul(repeats).add(fixed[key]).toFraction();
      const { edges, alg, opt } = await play({ algorithm: 'forest-eighths', instance: path });
      expect([String(edges.length), alg, opt]).toEqual(['edges', 'alg', 'opt'].map(total));
      expect(await check({ paths: [path] })).toMatchObject({ compared: 1, changed: [] });
      if (repeats === 3) expect(JSON.parse(text).edges).toEqual(instance.edges);
      expect(instance.edges).toHaveLength(fixed.edges + 3 * each.edges);
    },
  );

  it.each(['general', 'bipartite'])('writes out a batch on %s graphs', async (graph) => {
    const played = [];
    for (const repeats of [10, 110]) {
      const { path, result } = await written('outInstance', 'a.json', {
        algorithm: 'min-index',
        graph,
        repeats,
      });
      played.push({
        ...(await play({ algorithm: 'min-index', graph, instance: path })),
        batch: result.batch,
      });
    }
    const [short, long] = played;
    expect(long.edges.length - short.edges.length).toBe(100 * long.batch.edges);
    for (const key of ['alg', 'opt'])
      expect(new Fraction(long[key]).sub(short[key]).div(100).toFraction()).toBe(long.batch[key]);
  });

  it('draws them in place of the instance below a claim', async () => {
    const { text } = await written('report', 'a.dot', { ...EIGHTHS, claim: '0.64', repeats: 7 });
    expect(text).toMatch(/Drawn are 7 repeats.*After 18 edges/);
    expect(text.match(/\d\*: /g)).toHaveLength(14);
  });

  it('refuses more than can be built or drawn, and says how many can', async () => {
    const cwd = folderWith();
    for (const [words, message] of [
      ['forest-eighths --graph tree --repeats 300000 --out-instance a.json', /500,000 edges.*at most 249998/],
      ['forest-eighths --graph tree --repeats 1000 --report a.svg', /2,000 edges.*at most 998/],
      ['no-such-rule --repeats 2001 --report a.svg', /2,000 edges/],
      ['no-such-rule --repeats 500001 --out-instance a.json', /--repeats/],
    ])
      expect(await edgeduel(`prove ${words}`, { cwd })).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(message),
      });
    expect(['a.json', 'a.svg'].some((name) => existsSync(join(cwd, name)))).toBe(false);
  });

  it.each([
    ['outInstance', { algorithm: 'tree-thirds' }, 'one instance attains the ratio'],
    ['outInstance', { algorithm: 'tree-thirds', graph: 'forest' }, 'illegal move'],
    ['out', EIGHTHS, 'goes with --out-instance or --report'],
  ])('says why it is not used, with %s and %o', async (key, options, why) => {
    const { warnings } = await written(key, 'a.json', { ...options, repeats: 5 });
    expect(warnings).toEqual([expect.stringContaining(why)]);
  });
});

describe('--report', () => {
  it.each([
    [{ algorithm: 'four-sevenths' }, /^four-sevenths has the ratio 4\/7 on forests without disposal$/],
    [
      { ...EIGHTHS, claim: '2/3' },
      /^The claim of 2\/3 is refuted: forest-eighths has the ratio 5\/8 on growing trees$/,
    ],
    [{ algorithm: 'tree-thirds', graph: 'forest' }, /^tree-thirds makes an illegal move on forests$/],
    [
      { algorithm: 'mcgregor', weights: 'any' },
      /^mcgregor has a ratio of at least ≈0\.1715728 and at most .{1,12} on general/,
    ],
  ])(
    'is titled with what was proved for %o, and has the picture before the proof',
    async (options, title) => {
      const { text } = await written('report', 'a.html', options);
      expect(text.match(/<h1>(.*?)<\/h1>/)[1]).toMatch(title);
      expect(text.slice(0, text.indexOf('id="graph"'))).not.toContain('class="proof"');
    },
  );

  it.each(['svg', 'tex', 'dot'])('shows the title in .%s too', async (kind) => {
    const { text } = await written('report', `a.${kind}`, { algorithm: 'tree-thirds' });
    expect(text).toMatch(/(bold">|\\bfseries |label=")tree.{1,3}thirds has the ratio 2\/3/);
  });
});

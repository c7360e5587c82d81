import { describe, expect, it } from 'vitest';
import { loadRule } from '../../catalog/load-rule.js';
import { parseRanges, valueAt } from '../../commands/tune/ranges.js';
import { refit, thresholdSides } from '../../commands/tune/refit.js';
import { toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { InputError, load, numberParam, tune } from '../../index.js';

/** With 4 twelfths kept, this is the optimal rule for growing trees. */
const keeping = (params) => {
  const keep = numberParam(params, 'keep', { default: 6, min: 2, whole: true });
  const full = numberParam(params, 'full', { default: 12 });
  return {
    name: `keep-${keep}`,
    graph: 'tree',
    denominator: 12,
    respond({ edge, u }) {
      for (const old of u.edges) old.share = Math.min(old.share, keep);
      edge.share = keep === 7 ? 13 : full - load(u);
    },
  };
};

describe('a range', () => {
  it.each([
    ['0..1', [0, 0.001, 1]],
    ['0.5..0.6', [0.5, 0.501, 0.6]],
    ['1/3..2/3', [0.334, 0.335, 0.666]],
    ['-5..5.5', [-5, -4.99, 5.5]],
    ['0..0.001', [0, 0.00001, 0.001]],
    ['1..5000', [1, 2, 5000]],
    ['1/3..1:1/6', ['1/3', 0.5, 1]],
  ])('%s has these first, second and last values', (text, values) => {
    const [range] = parseRanges({ x: text, fixed: '1,2' });
    expect([0, 1, range.count - 1].map((index) => valueAt(range, index))).toEqual(values);
  });

  it.each([
    [{ keep: 4 }, 'nothing to tune'],
    [{ keep: '8..2' }, 'Write it upwards'],
    [{ keep: '2..' }, 'Write both ends'],
    [{ keep: '0..1e400' }, 'too wide or too fine'],
    [{ kep: '2..8' }, 'has no parameter kep'],
    [{ keep: '-9..1' }, 'refuses all'],
    [undefined, '--param is missing'],
  ])('%j is refused', async (params, message) => {
    const error = await tune({ algorithm: keeping, params }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });
});

it('tunes a whole number beside a fixed value, and counts what it passes over', async () => {
  const told = [];
  const params = { keep: '1..8', full: 12 };
  const result = await tune({ algorithm: keeping, params, onProgress: (one) => told.push(one) });
  expect(result).toMatchObject({
    algorithm: 'keep-4',
    params: { keep: 4, full: 12 },
    ratio: '2/3',
    proved: '2/3',
    tight: true,
    ranges: { keep: { low: 1, high: 8, step: 1 } },
    passedOver: { refused: { count: 1, params: { keep: 1 } }, illegal: { count: 1, params: { keep: 7 } } },
  });
  expect(told.at(-1).message).toContain('at keep=4');
});

it('gives the best so far when it is stopped', async () => {
  const stop = new AbortController();
  const onProgress = ({ message }) => message.includes('best') && stop.abort();
  const result = await tune({
    algorithm: keeping,
    params: { keep: '2..6' },
    signal: stop.signal,
    onProgress,
  });
  expect(result).toMatchObject({ interrupted: true, settings: { examined: 2 }, tight: true });
});

it('carries an instance to the thresholds of another setting', async () => {
  const at = async (gamma) => (await loadRule({ algorithm: 'mcgregor', params: { gamma } })).rule;
  // For gamma = 1: a path of edges that each just displace the last, with leaves that just fail to.
  const edges = [[0, 1, 1]];
  for (let end = 1; end <= 14; end++) {
    const held = 2.001 ** (end - 1);
    edges.push([end - 1, `leaf${end}`, 1.999 * held], [end, end + 1, (end < 14 ? 2.001 : 1.999) * held]);
  }
  const given = toArrivals(edges.map(([u, v, weight]) => [u, v, weight.toPrecision(9)]));
  const [sides, rule] = [thresholdSides(await at(1), 'general', given), await at(0.8)];
  const ratioOn = (arrivals) => replay(rule, 'general', arrivals).game.ratio().valueOf();
  expect(ratioOn(given)).toBeGreaterThan(0.3);
  expect(ratioOn(refit(rule, 'general', given, sides))).toBeLessThan(1 / (3 + 2 * 0.8 + 1 / 0.8) + 0.001);
});

it('takes whole numbers where a rule makes shares of a parameter as it is', async () => {
  const algorithm = ({ k }) => ({
    ...{ name: 'capped', graph: 'tree', maxDegree: 2, denominator: 12 },
    respond({ edge, u }) {
      edge.share = Math.min(k, 12 - load(u));
    },
  });
  // One edge has k/12, and a path of three with the middle one first has (24 − k)/24.
  expect(await tune({ algorithm, params: { k: '1..12' }, workers: 1 })).toMatchObject({
    params: { k: 8 },
    proved: '2/3',
  });
});

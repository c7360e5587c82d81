/** Runs over whatever `list` shows, so a new algorithm or adversary is tested by being listed. */

import { describe, expect, it } from 'vitest';
import { loadAdversary } from '../../catalog/load-adversary.js';
import { classOf } from '../../engine/game/graph-class.js';
import { edgeJson, toArrivals } from '../../engine/game/instance.js';
import { familyOf } from '../../engine/game/run-adversary.js';
import { narrowestClass, shapeOf } from '../../engine/game/shape.js';
import { list, play } from '../../index.js';

const { algorithms, adversaries } = await list();
// Its slip is the point of it, and known-games.test.ts pins that down.
const sound = algorithms.filter(({ name }) => name !== 'forest-eighths-as-printed');

describe.each(sound)(
  '$name',
  ({ name: algorithm, graph, weighted, weights: menu, maxDegree, claim, duals }) => {
    const opponents = adversaries.filter((entry) => classOf(graph).contains(entry.graph ?? graph));

    it('is legal, repeatable and within its claim against each adversary of its class', async () => {
      for (const { name: adversary } of opponents) {
        const params = adversary === 'varadaraja' ? { epsilon: 0.25 } : {};
        const options = {
          algorithm,
          adversary,
          params,
          size: 4,
          maxDegree: Infinity,
          unweighted: !weighted || menu !== undefined,
          duals,
        };
        const result = await play(options);
        const isJudged = claim && shapeOf(toArrivals(result.edges)).largestDegree <= (maxDegree ?? Infinity);
        expect([adversary, result.verdict]).toEqual([adversary, isJudged ? 'unrefuted' : 'unjudged']);
        expect(result.algorithm).toBe(algorithm);
        expect(result.duals?.feasible).toBe(duals || undefined);
        expect(await play(options)).toEqual(result);
      }
    });

    it('is legal and within its claim on random games of its model', async () => {
      const weights = menu?.join() ?? (weighted ? '0,1,1.5,2,3,8,100' : '1');
      for (const seed of [1, 2, 3]) {
        const { verdict } = await play({
          algorithm,
          adversary: 'random',
          size: 80,
          seed,
          params: { weights },
        });
        expect(verdict).toBe(claim ? 'unrefuted' : 'unjudged');
      }
    });
  },
);

it.each(adversaries.filter(({ family }) => family))(
  '$name plays within its family and its class',
  async ({ name }) => {
    const adversary = await loadAdversary({ adversary: name });
    const size = adversary.graph === 'general' ? 2 : 5;
    const family = [...familyOf(adversary, size)];
    expect(
      family.every((edges) => classOf(adversary.graph ?? 'general').contains(narrowestClass(edges))),
    ).toBe(true);
    for (const [seed, algorithm] of ['greedy', 'water-filling', 'min-index', 'four-matchings'].entries()) {
      const { edges } = await play({ algorithm, adversary: name, size, seed });
      expect(family.map((arrivals) => arrivals.map(edgeJson))).toContainEqual(edges);
    }
  },
);

it('says which entries are reconstructions or approximations', () => {
  const saying = (words: RegExp) =>
    [...algorithms, ...adversaries]
      .filter(({ caveat }) => words.test(caveat ?? ''))
      .map(({ name }) => name)
      .join(' ');
  expect(saying(/reconstruction/)).toBe(
    'feigenbaum mcgregor geometric-rounding water-filling layers linked-triangles varadaraja',
  );
  expect(saying(/round(s|ed) .*down/)).toBe('mcgregor geometric-rounding water-filling');
});

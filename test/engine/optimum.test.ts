import blossom from 'edmonds-blossom-fixed';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { optimum, RunningOptimum, type WeightedEdge } from '../../engine/matching/optimum.js';
import { Fraction, parseNonNegative, show, ZERO } from '../../engine/rational.js';

function byBruteForce(edges: WeightedEdge[]): Fraction {
  if (edges.length === 0) return ZERO;
  const [{ u, v, weight }, ...rest] = edges;
  const without = byBruteForce(rest);
  const taken = weight.add(byBruteForce(rest.filter((e) => ![u, v].includes(e.u) && ![u, v].includes(e.v))));
  return taken.gt(without) ? taken : without;
}

function byLibrary(edges: WeightedEdge[]) {
  const mates = blossom(edges.map(({ u, v, weight }) => [u, v, weight.valueOf()]));
  return edges.reduce((sum, { u, v, weight }) => (mates[u] === v ? sum.add(weight) : sum), ZERO);
}

function graphs(vertices: number, maxLength: number, weight: fc.Arbitrary<Fraction>) {
  const vertex = fc.noBias(fc.nat(vertices - 1));
  return fc.uniqueArray(
    fc.record({ u: vertex, v: vertex, weight }).filter(({ u, v }) => u !== v),
    { maxLength, size: 'max', selector: ({ u, v }) => Math.min(u, v) * vertices + Math.max(u, v) },
  );
}

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max })).map((n) => new Fraction(n));

function expectOptimum(vertexCount: number, edges: WeightedEdge[], best: Fraction) {
  const { weight, matching } = optimum(vertexCount, edges);
  const ends = matching.flatMap((index) => [edges[index].u, edges[index].v]);
  const running = new RunningOptimum();
  for (const edge of edges) running.add(edge);
  const sum = matching.reduce((total, index) => total.add(edges[index].weight), ZERO);
  expect([weight, sum, running.weight].map(show)).toEqual([best, best, best].map(show));
  expect(new Set(ends).size).toBe(ends.length);
}

it.each([
  ['equal weights', between(1, 1)],
  ['zero weights', between(0, 3)],
  ['close weights', between(10, 14)],
  ['weights past 2^64', between(0, 5).map((low) => low.add(2n ** 70n))],
  ['fractions', fc.tuple(between(0, 30), between(1, 7)).map(([n, d]) => n.div(d))],
])('equals brute force on small graphs with %s, in any order', (_, weight) => {
  fc.assert(
    fc.property(graphs(9, 18, weight), (edges) => {
      const best = byBruteForce(edges);
      expectOptimum(9, edges, best);
      expectOptimum(9, edges.toReversed(), best);
    }),
    { numRuns: 150 },
  );
});

it.each([
  [21, 90, between(20, 26)],
  [41, 120, between(1, 1000)],
  [61, 150, between(1, 1)],
  [61, 200, between(5, 8)],
])('equals another implementation on %i vertices and up to %i edges', (vertices, size, weight) => {
  fc.assert(
    fc.property(graphs(vertices, size, weight), (edges) => expectOptimum(vertices, edges, byLibrary(edges))),
    { numRuns: 60 },
  );
});

/** Each ear of two vertices closes an odd cycle around all the earlier ones. A pendant edge comes last. */
function nestedCycles(depth: number, weightOf: (ear: number) => number, pendantAt: number): WeightedEdge[] {
  const edges: WeightedEdge[] = [];
  for (let ear = 1; ear <= depth; ear++) {
    const weight = new Fraction(weightOf(ear));
    const [a, b] = [2 * ear - 1, 2 * ear];
    edges.push({ u: a, v: b, weight }, { u: Math.max(a - 2, 0), v: a, weight }, { u: b - 2, v: b, weight });
  }
  return [...edges, { u: pendantAt, v: 2 * depth + 1, weight: new Fraction(weightOf(depth)) }];
}

it('matches through nested odd cycles, wherever the way out is', () => {
  for (let pendantAt = 0; pendantAt <= 30; pendantAt++) {
    const edges = nestedCycles(15, (ear) => 100 - ear, pendantAt);
    expectOptimum(32, edges, byLibrary(edges));
  }
  expectOptimum(
    602,
    nestedCycles(300, () => 1, 7),
    new Fraction(301),
  );
});

it('tells 0.30000000000000001 from 0.1 + 0.2, with or without a cycle beside it', () => {
  const edge = (u: number, v: number, weight: string) => ({ u, v, weight: parseNonNegative(weight, '') });
  const path = [edge(0, 1, '0.1'), edge(1, 2, '0.30000000000000001'), edge(2, 3, '0.2')];
  expect(optimum(4, path).matching).toEqual([1]);
  expect(optimum(4, [...path, edge(0, 2, '0')]).matching).toEqual([1]);
});

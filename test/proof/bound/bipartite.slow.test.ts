import { describe, expect, it } from 'vitest';
import { GRAPH_CLASSES } from '../../../engine/game/graph-class.js';
import { Fraction } from '../../../engine/rational.js';
import { bound, verify } from '../../../index.js';
import { BoundSpace } from '../../../proof/bound/space.js';
import { folderWith } from '../../support/cli.js';
import { extensions, plainMinimax, plainProgram } from './plain.js';

const BIPARTITE = { graph: 'bipartite', disposal: false, weights: ['1'] };

async function checkedBound(options) {
  const result = await bound({ ...BIPARTITE, ...options });
  expect(await verify({ certificate: result.certificate })).toMatchObject({
    valid: true,
    graph: result.graph,
    ratio: result.ratio,
  });
  return result;
}

it.each(GRAPH_CLASSES)('allows on %s the edges that the referee does', (graph) => {
  const model = { graph, disposal: true, weights: ['1'], maxEdges: 5, maxDegree: 3 };
  const [rules, widest] = [new BoundSpace(model), { ...model, graph: 'general', maxDegree: undefined }];
  const ends = (edges) => `${edges.at(-1).u},${edges.at(-1).v}`;
  const visit = (edges) => {
    const next = extensions(model, edges);
    const allowed = extensions(widest, edges).filter((longer) => rules.allows(edges, longer.at(-1)));
    expect(allowed.map(ends)).toEqual(next.map(ends));
    // One end of an isolated edge stands for both.
    const degree = (end) => edges.filter(({ u, v }) => u === end || v === end).length;
    const twins = edges.filter(({ u, v }) => degree(u) + degree(v) === 2).map(({ v }) => v);
    const distinct = next.filter(
      (longer) => !twins.some((twin) => twin === longer.at(-1).u || twin === longer.at(-1).v),
    );
    expect(rules.nextEnds(edges).map(String).sort()).toEqual(distinct.map(ends).sort());
    if (edges.length < 4) distinct.forEach(visit);
  };
  visit([]);
});

describe('a bound on bipartite graphs', () => {
  it.each([
    { maxEdges: 5, maxDegree: 2 },
    { maxEdges: 4, disposal: true },
    { maxEdges: 4, weights: ['2', '3'] },
  ])('is that of the program with no reduction, for %j', async (model) => {
    const { ratio, exact } = await checkedBound(model);
    expect(exact).toBe(true);
    expect(+new Fraction(ratio)).toBeCloseTo(plainProgram({ ...BIPARTITE, ...model }), 7);
  });

  it('is that of minimax over every response', async () => {
    const model = { maxEdges: 4, denominator: 3 };
    expect((await checkedBound({ ...model, workers: 1 })).ratio).toBe(
      plainMinimax({ ...BIPARTITE, ...model }).toFraction(),
    );
  });

  it.each([
    { maxEdges: 6, maxDegree: 3 },
    { maxEdges: 6, denominator: 3, workers: 1 },
  ])('gains nothing from an odd cycle, for %j', async (model) => {
    const general = await checkedBound({ ...model, graph: 'general' });
    expect(new Fraction((await checkedBound(model)).ratio).gt(general.ratio)).toBe(true);
    expect((await verify({ certificate: { ...general.certificate, graph: 'bipartite' } })).reason).toMatch(
      /closes an odd cycle/,
    );
  });

  it('grows, and stays bipartite when it is grown further', async () => {
    const { certificate, ratio } = await checkedBound({ grow: true, iterations: 20 });
    expect(new Fraction(ratio).lt('2/3')).toBe(true);
    expect(
      (await checkedBound({ graph: undefined, grow: true, iterations: 3, from: certificate })).graph,
    ).toBe('bipartite');
  });

  it('takes a family with an even cycle, and refuses one with an odd cycle', async () => {
    const folder = folderWith({ 'even.txt': 'a b\nb c\nc d\nd a\na x\nb y\n', 'odd.txt': 'a b\nb c\nc a\n' });
    const instance = [`${folder}/even.txt`];
    const { ratio, certificate } = await checkedBound({ instance });
    expect(ratio).toBe((await checkedBound({ instance, graph: 'general' })).ratio);
    expect((await bound({ instance })).graph).toBe('general');
    expect(
      (await checkedBound({ graph: undefined, instance, grow: true, iterations: 1, from: certificate }))
        .graph,
    ).toBe('bipartite');
    await expect(bound({ ...BIPARTITE, instance: [`${folder}/odd.txt`] })).rejects.toThrow(
      /closes an odd cycle/,
    );
  });
});

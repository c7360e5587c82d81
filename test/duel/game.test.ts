import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadRule } from '../../catalog/load-rule.js';
import { GRAPH_CLASSES } from '../../engine/game/graph-class.js';
import { toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { Shape } from '../../engine/game/shape.js';
import { hintsFor } from '../../report/duel/hint.js';
import { fromFragment, toFragment } from '../../report/duel/link.js';
import { savedGame } from '../../report/duel/saved-game.js';
import { Session } from '../../report/duel/session.js';
import type { GameEdge, PageSetup } from '../../report/duel/setup.js';
import { randomGame } from '../../report/duel/trial-run.js';
import { grown } from '../../report/layout/growing.js';
import { briefFraction } from '../../report/words.js';

async function sessionOf(algorithm: string, model: Partial<PageSetup> = {}) {
  const { rule } = await loadRule({ algorithm });
  const setup = {
    graph: rule.graph,
    menu: ['1'],
    maxDegree: rule.maxDegree,
    record: { algorithm },
    ...model,
  } as PageSetup;
  return { rule, setup, session: new Session(rule, setup) };
}

describe('a session', () => {
  it('stands after any undoing and playing on as a fresh one does', async () => {
    const { rule, setup, session } = await sessionOf('forest-eighths');
    fc.assert(
      fc.property(fc.nat(3), fc.nat(20), (seed, draws) => {
        const edges = randomGame(setup, draws, seed);
        const standing = session.play(edges);
        expect(standing).toEqual(new Session(rule, setup).play(edges));
        expect(standing.ratio).toBe(replay(rule, 'forest', toArrivals(edges)).game.ratio().toFraction());
      }),
      { numRuns: 40 },
    );
  });
});

describe('a hint', () => {
  it.each([
    ['tree-thirds', {}],
    ['forest-eighths', {}],
    ['degree-halving', { maxDegree: 2 }],
    ['degree-halving', { graph: 'bipartite' }],
    ['ordinal-halves', { menu: ['1', '3'] }],
  ])('finds against %s what a replay of every two more edges finds', async (algorithm, model) => {
    const { rule, setup, session } = await sessionOf(algorithm, model);
    const ratioOf = (edges: GameEdge[]) => replay(rule, setup.graph, toArrivals(edges)).game.ratio();
    const longer = (edges: GameEdge[]) => {
      const ends = [...Array(new Set(edges.flatMap((edge) => edge.slice(0, 2))).size + 2).keys()];
      const all = ends.flatMap((u) =>
        ends.flatMap((v) => setup.menu?.map((weight) => [...edges, [u, v, weight]])),
      );
      return (all as GameEdge[][]).filter((game) => {
        const shape = new Shape(setup.graph, setup.maxDegree);
        try {
          for (const [u, v] of game) shape.add({ u, v });
          return shape.names.every((name, number) => name === number);
        } catch {
          return false;
        }
      });
    };
    for (const seed of [1, 2]) {
      const edges = randomGame(setup, 3, seed);
      session.play(edges);
      const [, hint] = hintsFor(session.game, setup.menu as string[], () => false);
      const next = longer(edges);
      const [least] = [edges, ...next, ...next.flatMap(longer)].map(ratioOf).sort((a, b) => a.compare(b));
      expect(hint).toMatchObject({ depth: 2, ratio: briefFraction(least) });
      expect(ratioOf([...edges, ...hint.line])).toEqual(least);
    }
  });

  it.each([
    ['forest', 0],
    ['bipartite', 2],
    ['general', 6],
  ])('tries on a path in a %s graph each leaf, a separate edge and %i chords', async (graph, chords) => {
    const { session } = await sessionOf('greedy', { graph });
    session.play([0, 1, 2].map((u) => [u, u + 1]));
    const [hint] = hintsFor(session.game, ['1'], () => false);
    expect(hint.tried).toBe(4 + 1 + chords);
  });

  it('shows, of equal lines, the one at the newest vertices', async () => {
    const { session } = await sessionOf('greedy');
    session.play([[0, 1]]);
    const [, hint] = hintsFor(session.game, ['1'], () => false);
    expect(hint.line).toEqual([
      [1, 2],
      [0, 3],
    ]);
  });

  it('counts no depth that it has not finished', async () => {
    const { session } = await sessionOf('tree-thirds');
    session.play([[0, 1]]);
    let asked = 0;
    const hints = [...hintsFor(session.game, ['1'], () => ++asked > 5)];
    expect(hints.map(({ depth, isFinal }) => `${depth} ${isFinal}`)).toEqual(['1 false', '1 true']);
  });
});

describe('a link', () => {
  const frozen = readFileSync(new URL('fixtures/link-v1.txt', import.meta.url), 'utf8').trim();

  it('of version 1 opens, with its punctuation escaped too', () => {
    const edges: GameEdge[] = [
      [0, 1],
      [2, 3, '3/2'],
      [1, 2, '4'],
    ];
    expect(fromFragment(frozen)).toEqual(edges);
    expect(fromFragment(frozen.replace(/[,:/]/g, encodeURIComponent))).toEqual(edges);
    expect(fromFragment(toFragment(edges))).toEqual(edges);
  });

  it('is refused wherever it is cut short', () => {
    for (let end = 1; end < frozen.length; end++) expect(() => fromFragment(frozen.slice(0, end))).toThrow();
    expect(() => fromFragment(frozen.replace('version=1', 'version=2'))).toThrow('a later edgeduel');
  });
});

it.each([
  ['file:///home/a%20b/out/duel.html#x', '/home/a b/100% #1.ts'],
  ['file:///C:/work/out/duel.html', 'C:/work/100% #1.ts'],
  ['https://example.org/out/duel.html', '../100% #1.ts'],
])('names a rule file as seen from %s', async (url, algorithm) => {
  const { setup, session } = await sessionOf('greedy', { record: { algorithm: '../100% #1.ts' } });
  expect(savedGame(setup, [[0, 1]], session.play([[0, 1]]), url).expect).toEqual([{ algorithm, ratio: '1' }]);
});

it.each(GRAPH_CLASSES)('keeps the vertices of a growing %s apart, and mostly still', (graph) => {
  for (const seed of [1, 2, 3]) {
    const links = randomGame({ graph }, 25, seed).map(([u, v]) => ({ u, v }));
    let [points, stirred] = [[{ x: 0, y: 0 }], 0];
    for (const index of links.keys()) {
      const next = grown(points, links.slice(0, index + 1));
      if (points.filter((point, vertex) => point !== next[vertex]).length > points.length / 2) stirred++;
      points = next;
      const gaps = points.flatMap((a, at) =>
        points.slice(0, at).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
      );
      expect(Math.min(...gaps)).toBeGreaterThan(0.35);
    }
    expect(stirred).toBeLessThan(links.length / 3);
  }
});

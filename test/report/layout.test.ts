import fc from 'fast-check';
import { expect, it } from 'vitest';
import forestEighths from '../../algorithms/forest-eighths.js';
import greedy from '../../algorithms/greedy.js';
import type { EdgeJson } from '../../engine/game/instance.js';
import type { Rule } from '../../engine/rule/rule.js';
import { composeGame } from '../../report/compose.js';
import { labelWidth, lastFrame } from '../../report/view/frame.js';
import { LABEL_HEIGHT } from '../../report/view/markup.js';
import type { Box, Point } from '../../report/view/story.js';

async function laidOut(edges: EdgeJson[], rule: Rule = forestEighths) {
  const { story, layout } = (await composeGame({ edges, rule }, { withDuals: false })).picture.panels[0];
  const labels = lastFrame(story).edges.map((edge, index) => ({
    ...layout.labels[index],
    width: labelWidth(edge),
    height: LABEL_HEIGHT,
  }));
  return { story, layout, boxes: [...layout.vertices, ...labels] };
}

const pairs = <T>(items: T[]) => items.flatMap((a, index) => items.slice(0, index).map((b) => [a, b]));

const overlap = ([a, b]: Box[]) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

const side = (a: Point, b: Point, c: Point) =>
  Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));

const cross = ([[a, b], [c, d]]: Point[][]) =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

/** From paths to stars: each vertex hangs on one of the `reach` before it, counted back or from the root. */
const forests = fc
  .record({
    picks: fc.array(fc.nat(), { minLength: 1, maxLength: 60, size: 'max' }),
    reach: fc.constantFrom(1, 2, 3, 5, 60),
    isBushy: fc.boolean(),
    prefix: fc.constantFrom('', '', 'a longer name '),
    cutEvery: fc.constantFrom(7, 100, 100),
  })
  .map(({ picks, reach, isBushy, prefix, cutEvery }) => {
    const name = (vertex: number) => (vertex % 3 ? vertex : `${prefix}${vertex}`);
    const parent = (pick: number, index: number) => (isBushy ? pick : index - pick);
    return picks
      .map(
        (pick, index): EdgeJson => [name(parent(pick % Math.min(reach, index + 1), index)), name(index + 1)],
      )
      .filter((_, index) => (index + 1) % cutEvery > 0);
  });

it('draws a forest inside its frame, with no crossing and nothing overlapping', async () => {
  await fc.assert(
    fc.asyncProperty(forests, async (edges) => {
      const { layout, boxes } = await laidOut(edges);
      const segments = layout.routes.flatMap((route) =>
        route.slice(1).map((point, index) => [route[index], point]),
      );
      expect(pairs(boxes).filter(overlap)).toEqual([]);
      expect(pairs(segments).filter(cross)).toEqual([]);
      const margins = boxes.flatMap(({ x, y, width, height }) => [
        Math.min(x, layout.width - x) - width / 2,
        Math.min(y, layout.height - y) - height / 2,
      ]);
      expect(Math.min(...margins)).toBeGreaterThan(0);
    }),
    { numRuns: 80 },
  );
});

it('winds a long path into a shape that fits a page', async () => {
  const { layout } = await laidOut(Array.from({ length: 60 }, (_, index) => [index, index + 1]));
  expect(layout.width / layout.height).toBeLessThan(3);
  expect(layout.width / layout.height).toBeGreaterThan(1 / 2);
});

it('joins each edge to its own two vertices', async () => {
  await fc.assert(
    fc.asyncProperty(forests, async (edges) => {
      const { story, layout } = await laidOut(edges.toReversed(), greedy);
      for (const [index, { u, v }] of story.edges.entries()) {
        const ends = [layout.routes[index][0], layout.routes[index].at(-1)].map((end) =>
          layout.vertices.findIndex((box) => overlap([box, { ...end, width: 0, height: 0 }])),
        );
        expect(ends.sort()).toEqual([u, v].sort());
      }
    }),
    { numRuns: 30 },
  );
});

it('keeps the text of a graph with cycles apart', async () => {
  const graphs = fc.uniqueArray(
    fc.tuple(fc.nat(15), fc.nat(15)).filter(([u, v]) => u < v),
    { minLength: 3, maxLength: 60, size: 'max', selector: String },
  );
  await fc.assert(
    fc.asyncProperty(graphs, async (edges) => {
      expect(pairs((await laidOut(edges, greedy)).boxes).filter(overlap)).toEqual([]);
    }),
    { numRuns: 25 },
  );
});

it('draws a cycle with no crossing', async () => {
  const { layout } = await laidOut(
    Array.from({ length: 21 }, (_, index) => [index, (index + 1) % 21]),
    greedy,
  );
  expect(pairs(layout.routes).filter(cross)).toEqual([]);
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { replay, replaySteps } from '../../engine/game/replay.js';
import { Fraction, ZERO } from '../../engine/rational.js';
import { record } from '../../report/record.js';
import { frameAt } from '../../report/view/frame.js';
import { generatedRules } from '../support/generated-rules.js';

const games = fc
  .uniqueArray(
    fc.record({ u: fc.nat(6), v: fc.nat(6), thirds: fc.nat(6) }).filter(({ u, v }) => u !== v),
    { maxLength: 10, selector: ({ u, v }) => String([u, v].sort()) },
  )
  .map((edges) => edges.map(({ u, v, thirds }) => ({ u, v, weight: new Fraction(thirds, 3) })));

it("shows the referee's shares and score, and an optimal matching, after every arrival", async () => {
  await fc.assert(
    fc.asyncProperty(generatedRules({ faultOdds: fc.constantFrom(0, 8) }), games, async (rule, arrivals) => {
      const { story, illegal } = await record(arrivals, { rule });
      const refereed = replaySteps(rule, 'general', arrivals);
      expect(illegal).toEqual(refereed.illegal);
      expect(story.edges).toHaveLength(illegal?.step ?? arrivals.length);
      for (const [index, { alg, opt, ratio }] of refereed.steps.entries()) {
        expect(story.steps[index]).toMatchObject({ alg, opt, ratio });
        const { edges } = frameAt(story, index + 1);
        const { game } = replay(rule, 'general', arrivals.slice(0, index + 1));
        expect(edges.map(({ share }) => share)).toEqual(
          game.edges.map(({ share }) => share / rule.denominator),
        );
        const matched = arrivals.filter((_, edge) => edges[edge]?.isOptimal);
        expect(new Set(matched.flatMap(({ u, v }) => [u, v])).size).toBe(2 * matched.length);
        expect(matched.reduce((sum, { weight }) => sum.add(weight), ZERO).toFraction()).toBe(opt);
      }
    }),
    { numRuns: 60 },
  );
});

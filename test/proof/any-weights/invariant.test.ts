/** Ties the shipped code to the rule that Coq reasons about, in exact arithmetic and with Coq's own constants. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import treeAnyWeights from '../../../algorithms/tree-any-weights.js';
import type { Arrival } from '../../../engine/game/instance.js';
import { Game } from '../../../engine/game/referee.js';
import { Fraction, ONE, toDouble, ZERO } from '../../../engine/rational.js';
import { trees } from './games.js';

const statement = readFileSync(new URL('../../../formal/AnyWeightsStatement.v', import.meta.url), 'utf8');
const [c, gamma, theta, grid, error] = ['c', 'gamma', 'theta', 'grid', 'error'].map((name) => {
  const [, top, bottom] = new RegExp(`Notation ${name} := \\((\\d+) / (\\d+)\\)`).exec(statement);
  return new Fraction(BigInt(top), BigInt(bottom));
});
const [phi, kappa] = [c.add(gamma).div(2), c.sub(gamma).div(2)];
const UNDERFLOW = new Fraction(1n, 2n ** 1074n);

const min = (x: Fraction, y: Fraction) => (x.lt(y) ? x : y);
const max = (x: Fraction, y: Fraction) => (x.lt(y) ? y : x);

function exact(double: number): Fraction {
  const [bits] = new BigUint64Array(Float64Array.of(double).buffer);
  const [exponent, mantissa] = [bits >> 52n, bits % 2n ** 52n];
  const whole = exponent ? (mantissa + 2n ** 52n) << (exponent - 1n) : mantissa;
  return new Fraction(whole, 2n ** 1074n);
}

/** A vertex as the proof sees it. Its two edges are ranked from the whole history, not from the rule's view. */
function vertexOf(game: Game, u: number) {
  const t = exact((game.vertices[u].state as number) ?? 0);
  const [first, second] = game.edges
    .filter((edge) => edge.u === u)
    .map((edge) => ({ v: edge.v, seen: exact(toDouble(edge.weight)), x: grid.mul(edge.share) }))
    .filter(({ seen }) => seen.gt(t))
    .sort((one, other) => other.seen.compare(one.seen));
  if (!first) return { t, gain: ZERO };
  const [a, b] = [first.seen, second?.seen ?? t];
  const cut = max(c.mul(t), kappa.mul(b).mul(b).div(a));
  const ideal1 = c.sub(cut.div(a));
  const ideal2 = second && gamma.mul(b.sub(t)).add(cut).sub(c.mul(t)).div(b);
  const reserve = kappa
    .mul(a)
    .add(gamma.mul(b))
    .add(min(kappa.mul(a), cut));
  return { t, first, second, a, b, ideal1, ideal2, gain: reserve.sub(c.mul(t)) };
}

const rounded = (ideal: Fraction) => [ideal.add(grid.div(4)), ideal.add(grid.mul(2))];

function expectWithin(value: Fraction, [low, high]: Fraction[], what: string) {
  if (value.lt(low) || value.gt(high)) expect.fail(`${what} is ${value}, outside [${low}, ${high}]`);
}

/** Plays one edge, and checks that the response is one of those that `responds` allows. */
function expectResponse(game: Game, arrival: Arrival) {
  // Edge e of the proof is the edge above vertex e.
  const before = [ZERO, ...game.edges.map(({ share }) => grid.mul(share)), ONE];
  expect(game.reveal(arrival)).not.toHaveProperty('illegal');
  const { u, v } = game.edges.at(-1);
  const { first, second, a, b, ideal1, ideal2 } = vertexOf(game, u);
  const caps = new Map([[v, [ZERO, ZERO]]]);
  if (v === first?.v || v === second?.v) {
    for (const edge of game.edges) if (edge.u === u) caps.set(edge.v, [ZERO, ZERO]);
    caps.set(first.v, rounded(ideal1));
    if (second) caps.set(second.v, rounded(ideal2));
    const room = ONE.sub(first.x).sub(second?.x ?? 0);
    caps.set(u, [room, room]);
  }
  for (const { v: e, share } of game.edges) {
    const allowed = (caps.get(e) ?? [ONE, ONE]).map((cap) => min(cap, before[e]));
    expectWithin(grid.mul(share), allowed, `the share of edge ${e}`);
  }
  const ideal = v === first?.v ? theta.mul(a.sub(b)) : ZERO;
  const slack = ideal.equals(0) ? ZERO : ideal.mul(error).add(UNDERFLOW);
  expectWithin(vertexOf(game, v).t, [ideal.sub(slack), ideal.add(slack)], 'the threshold');
}

function expectInvariant(game: Game, u: number) {
  const { first, second, a, ideal1, ideal2 } = vertexOf(game, u);
  if (!first) return;
  const [low, high] = rounded(ideal1);
  const unpaid = low.sub(vertexOf(game, first.v).gain.div(a));
  expectWithin(first.x, [max(unpaid, min(low, rounded(phi)[0])), high], 'the first share');
  if (second) expectWithin(second.x, rounded(ideal2), 'the second share');
}

it('claims the ratio that Coq proves, on the grid that Coq assumes', () => {
  const { claim, denominator } = treeAnyWeights();
  expect([c.equals(claim), grid.inverse().valueOf()]).toEqual([true, denominator]);
});

it.each([
  [-9, 9, 120],
  [-307, -305, 8],
  [306, 308, 8],
])('responds as in Coq and keeps the invariant, with weights from 1e%i to 1e%i', (low, high, numRuns) => {
  const holds = (arrivals: Arrival[]) => {
    const game = new Game(treeAnyWeights(), 'tree');
    for (const arrival of arrivals) {
      expectResponse(game, arrival);
      const u = arrival.u as number;
      expectInvariant(game, u);
      if (u > 0) expectInvariant(game, game.edges[u - 1].u);
    }
  };
  fc.assert(fc.property(trees(low, high), holds), { numRuns });
});

import {
  type Adversary,
  type AdversaryEdge,
  type Duel,
  defineAdversary,
  exactParam,
  Fraction,
  type Params,
} from '../engine/authoring.js';

/** Exact powers of 1 + epsilon would run to thousands of digits. */
const DECIMALS = 6;
/** A rule that refuses an edge this many times as heavy as its own has lost already. */
const HOPELESS = 100;

function* switches(game: Duel, growth: Fraction): Generator<AdversaryEdge> {
  let held = [0, 1];
  let weight = new Fraction(1);
  let fresh = 2;
  yield [0, 1];
  for (let round = 0; round < game.size; round++) {
    const [a, b] = held;
    const limit = weight.mul(HOPELESS);
    while (held[0] === a && held[1] === b) {
      if (game.share(a, b).equals(0) || weight.gt(limit)) return;
      weight = weight.mul(growth).ceil(DECIMALS);
      for (const end of [a, b]) {
        const leaf = fresh++;
        yield [end, leaf, weight];
        if (game.share(end, leaf).lt(game.share(a, b))) continue;
        held = [end, leaf];
        break;
      }
    }
  }
}

/**
 * Offers ever heavier leaves at both ends of the edge that the rule holds, and starts again from the one that it
 * takes. The rule never holds two edges, while OPT keeps a refused leaf at each vertex left behind. Some prefix
 * holds a deterministic integral rule to 3 − 2√2 in the limit. A fractional rule takes a leaf by giving it at
 * least the held edge's share. Varadaraja, ICALP 2011.
 */
export default function varadaraja(params: Params = {}): Adversary {
  const epsilon = exactParam(params, 'epsilon', { default: 0.005, min: 0.0001, max: 10 });
  return defineAdversary({
    name: 'varadaraja',
    summary: 'n switches; its worst prefix holds deterministic integral rules to 0.1716 in the limit',
    source: 'Varadaraja 2011',
    caveat: `a reconstruction, not checked against the paper; rounds its weights up to ${DECIMALS} decimals`,
    graph: 'tree',
    maxSize: 100,
    play: (game) => switches(game, epsilon.add(1)),
  });
}

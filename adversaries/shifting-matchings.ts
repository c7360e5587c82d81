import { type AdversaryEdge, defineAdversary } from '../engine/authoring.js';

function* rounds(size: number): Generator<AdversaryEdge> {
  for (let round = 1; round <= size; round++) {
    for (let left = 1; left <= round; left++) yield [`u${left}`, `v${round - left + 1}`];
  }
}

/**
 * Round i shows a perfect matching on i + i vertices, which makes every earlier edge useless. Without disposal
 * some prefix has a ratio of at most 1/2 + 1/(2n + 2) for even n, and 1/2 + 1/(2n) for odd n.
 * Gamlath, Kapralov, Maggiori, Svensson and Wajc, FOCS 2019.
 */
export default defineAdversary({
  name: 'shifting-matchings',
  summary: 'n rounds; holds rules without disposal to a ratio that falls to 1/2',
  source: 'Gamlath, Kapralov, Maggiori, Svensson and Wajc 2019',
  graph: 'general',
  maxSize: 1000,
  play: ({ size }) => rounds(size),
  family: (size) => [rounds(size)],
});

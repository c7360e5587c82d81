import { type AdversaryEdge, defineAdversary } from '../engine/authoring.js';
import { type Choose, range, takeOne, underEveryChoice } from './choices.js';

function* phases(size: number, choose: Choose): Generator<AdversaryEdge> {
  let roots = range(0, size);
  for (let phase = 0; phase < size; phase++) {
    const live = range(size + 2 * size * phase, 2 * size);
    while (roots.length > 0) {
      const root = takeOne(roots, phase === 0 ? (): number => 0 : choose);
      for (const vertex of live) yield [root, vertex];
      if (roots.length > 0 || phase < size - 1) takeOne(live, choose);
    }
    roots = live;
  }
}

/**
 * Each of n phases makes 2n vertices. Each of n roots is joined to all of them that are still live, and then a
 * random one retires. The survivors, in random order, are the next roots. OPT is n², and in expectation no
 * algorithm beats 1/(1 + ln 2) in the limit. Epstein, Levin, Segev and Weimann, STACS 2013.
 */
export default defineAdversary({
  name: 'layers',
  summary: 'n random phases of n roots; holds every rule to 0.5906 in the limit, in expectation',
  source: 'Epstein, Levin, Segev and Weimann 2013',
  caveat: 'a reconstruction, not checked against the paper',
  graph: 'general',
  maxSize: 100,
  play: ({ size, random }) => phases(size, random),
  family: (size) => underEveryChoice((choose) => phases(size, choose)),
});

/** The smallest tree that leaves a vertex at each end, among those in which no neighbour changes its edges. */
import type { Pace } from '../prove/pace.js';
import type { Ends } from './ends.js';
import type { Encounter } from './program.js';

export interface Recipe {
  edges: number;
  /** The last arrival, and whether the vertex is its `u` (0) or its `v` (1). Absent for the new vertex. */
  last?: Encounter;
  side: number;
}

/** By end. Each pass allows one more level of arrivals. */
export async function recipesOf({ list, steps, meetings, effects }: Ends, pace: Pace): Promise<Recipe[]> {
  const recipes: Recipe[] = list.map(({ id }) => ({ edges: id === 0 ? 0 : Infinity, side: 0 }));
  const slots = 2 * effects.view.length;
  const [ownStep, partnerMeeting] = [new Int32Array(slots), new Int32Array(slots)];
  const [own, partner] = [new Float64Array(slots).fill(Infinity), new Float64Array(slots).fill(Infinity)];
  for (let isShrinking = true; isShrinking; ) {
    isShrinking = false;
    steps.slot.forEach((slot, step) => {
      if (recipes[steps.from[step]].edges >= own[slot]) return;
      own[slot] = recipes[steps.from[step]].edges;
      ownStep[slot] = step;
    });
    const offer = (slot: number, other: number, meeting: number): void => {
      if (own[other] >= partner[slot]) return;
      partner[slot] = own[other];
      partnerMeeting[slot] = meeting;
    };
    meetings.u.forEach((u, meeting) => {
      for (let matched = 0; matched < 2; matched++) {
        offer(2 * u + matched, 2 * meetings.v[meeting] + matched, meeting);
        offer(2 * meetings.v[meeting] + matched, 2 * u + matched, meeting);
      }
    });
    steps.slot.forEach((slot, step) => {
      const edges = recipes[steps.from[step]].edges + partner[slot] + 1;
      if (edges >= recipes[steps.to[step]].edges) return;
      const [meeting, matched] = [partnerMeeting[slot], slot & 1];
      const side = meetings.u[meeting] === slot >> 1 ? 0 : 1;
      const other = ownStep[2 * (side === 0 ? meetings.v : meetings.u)[meeting] + matched];
      const last: Encounter = {
        meeting,
        steps: side === 0 ? [step, other] : [other, step],
        isMatched: matched === 1,
      };
      recipes[steps.to[step]] = { edges, last, side };
      isShrinking = true;
    });
    if (pace.isDue(steps.slot.length)) await pace.rest('finding the smallest plays');
  }
  return recipes;
}

import { defineBarelyRandom, type Params, type Rule } from '../engine/authoring.js';

/**
 * Min-Index: an edge joins the first matching in which it fits, and stays there.
 * Buchbinder, Segev and Tkach, ESA 2017. The claim goes with their probabilities for forests.
 */
export default function minIndex({ probabilities }: Params = {}): Rule {
  return defineBarelyRandom({
    name: 'min-index',
    source: 'Buchbinder, Segev and Tkach 2017',
    graph: 'forest',
    disposal: false,
    claim: probabilities === undefined ? '5/9' : undefined,
    probabilities: String(probabilities ?? '5/9,3/9,1/9').split(','),
    respond({ matchings }): void {
      matchings.find(({ blockers }) => blockers.length === 0)?.add();
    },
  });
}

/** Writes potentials down. docs/prove.md gives the format, which proof/verify/ reads with code of its own. */
import { type Fraction, show } from '../../engine/rational.js';
import { modelOf, type ProofCertificate, viewsOf } from '../prove/certificate.js';
import { type Ends, FREE, UNLISTED } from './ends.js';

/** A solution of the linear program, in units of weight. */
export interface Potentials {
  ends: Ends;
  ratio: Fraction;
  surplus: Fraction;
  /** For each end, and for each change. */
  potentials: Fraction[];
  transfers: Fraction[];
}

function answersOf({ table, meetings, effects }: Ends): number[][] {
  const answers = table.views.map((): number[] => []);
  meetings.move.forEach((move, meeting) => {
    const [u, v] = [effects.view[meetings.u[meeting]], effects.view[meetings.v[meeting]]];
    const [row, at] = [answers[u.id], v.id * table.model.weights.length + move.u.edge.weight];
    while (row.length < at) row.push(-1);
    row[at] = move.id;
  });
  return answers;
}

export function certificateOf({ ends, ratio, surplus, potentials, transfers }: Potentials): ProofCertificate {
  const { table, moves, list, changes } = ends;
  return {
    format: 'edgeduel-potentials',
    version: 1,
    algorithm: table.rule.name,
    atLeast: show(ratio),
    ...modelOf(table),
    surplus: show(surplus),
    ...viewsOf(table),
    outcomes: [...moves.outcomes.values()].map(({ state, edges }) => ({
      state: table.states[state],
      edges: edges.map(({ id }) => id),
    })),
    moves: [...moves.moves.values()].map(({ u, v }) => [u.edge.id, u.outcome.id, v.outcome.id]),
    answers: answersOf(ends),
    ends: list.map(({ id, view, degree, mate }) => ({
      view: view.id,
      degree: degree || undefined,
      mate: mate === FREE ? undefined : mate === UNLISTED ? 'unlisted' : mate,
      potential: show(potentials[id]),
    })),
    transfers: changes.map(({ id, from, to, isMatched }) => ({
      from: from.id,
      to: to.id,
      matched: isMatched,
      amount: show(transfers[id]),
    })),
  };
}

/** Writes potentials down. docs/internals/formats.md gives the format, which proof/verify/ reads with code of its own. */

import { type Fraction, show } from '../../engine/rational.js';
import { type Ends, FREE, UNLISTED } from '../../search/automaton/ends.js';
import { TripleMap } from '../../search/triple-map.js';
import { listsOf, modelOf, type ProofCertificate } from '../prove/certificate.js';
import type { ProofAutomaton } from '../prove/proof-automaton.js';

/** A solution of the linear program, in units of weight. */
export interface PotentialValues {
  ends: Ends<ProofAutomaton>;
  ratio: Fraction;
  surplus: Fraction;
  /** For each end, and for each change. */
  potentials: Fraction[];
  transfers: Fraction[];
}

/** Each distinct response once, since a million pairs of views may have a few hundred between them. */
function movesOf(automaton: ProofAutomaton, outcomeOf: number[]): { moves: number[][]; answers: number[][] } {
  const moves: number[][] = [];
  const places = new TripleMap();
  const moveOf = automaton.meetings.u.map((_, meeting) => {
    const [u, v] = automaton.effectsIn(meeting);
    const edge = automaton.edgeOf(meeting).id;
    const place = places.numberOf(2 * edge + Number(v.view.isNew), outcomeOf[u.id], outcomeOf[v.id]);
    moves[place] ??= [edge, outcomeOf[u.id], outcomeOf[v.id]];
    return place;
  });
  if (automaton.isOrdinal) {
    const rows: number[][] = [];
    moveOf.forEach((move, meeting) => {
      const { u, v, weight: choice } = automaton.questionOf(meeting);
      const row = v.id * automaton.views.length + u.id;
      rows[row] ??= [];
      rows[row][choice] = move;
    });
    return { moves, answers: Array.from(rows, (row) => row ?? []) };
  }
  const answers = automaton.views.map(({ id }) =>
    Array.from(automaton.meetingIds[id] ?? [], (meeting) => (meeting === undefined ? -1 : moveOf[meeting])),
  );
  return { moves, answers };
}

export function certificateOf({
  ends,
  ratio,
  surplus,
  potentials,
  transfers,
}: PotentialValues): ProofCertificate {
  const { automaton, list, changes } = ends;
  const { lists, outcomeOf } = listsOf(automaton);
  return {
    format: 'edgeduel-potentials',
    version: automaton.isOrdinal ? 2 : 1,
    algorithm: automaton.rule.name,
    atLeast: show(ratio),
    ...modelOf(automaton),
    surplus: show(surplus),
    ...lists,
    ...movesOf(automaton, outcomeOf),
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

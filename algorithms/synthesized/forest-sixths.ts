/**
 * A rule for forests with disposal, in units of 1/6. Made by:
 *
 *     edgeduel synthesize --graph forest --denominator 6 --out FILE
 *
 * A share has a firm part, which stays, and a soft part, which melts away as later edges arrive. An edge's
 * state is its soft part. A vertex's state, such as 3+1+2, is its firm load and then the soft parts, as it last
 * left them; their other ends may have melted them further.
 */
import type { LocalRule, View } from 'edgeduel';

interface Move {
  firm: number;
  soft: number;
  states: string[];
  melt: number[];
}

/** By the states of the two ends: the new share, their next states, and how much each older soft part there melts. */
const MOVES: Record<string, Move | undefined> = {
  '0 0': { firm: 2, soft: 1, states: ['2+1', '2+1'], melt: [0, 0] },
  '0 new': { firm: 2, soft: 2, states: ['2+2', '2+2'], melt: [0, 0] },
  '1 0': { firm: 2, soft: 2, states: ['3+2', '2+2'], melt: [0, 0] },
  '1 1': { firm: 1, soft: 2, states: ['2+2', '2+2'], melt: [0, 0] },
  '1 new': { firm: 2, soft: 2, states: ['3+2', '2+2'], melt: [0, 0] },
  '2 0': { firm: 2, soft: 2, states: ['4+2', '2+2'], melt: [0, 0] },
  '2 1': { firm: 1, soft: 2, states: ['3+2', '2+2'], melt: [0, 0] },
  '2 2': { firm: 1, soft: 2, states: ['3+2', '3+2'], melt: [0, 0] },
  '2 new': { firm: 2, soft: 2, states: ['4+2', '2+2'], melt: [0, 0] },
  '2+1 0': { firm: 2, soft: 2, states: ['4+2', '2+2'], melt: [1, 0] },
  '2+1 1': { firm: 2, soft: 2, states: ['4+2', '3+2'], melt: [1, 0] },
  '2+1 2': { firm: 1, soft: 2, states: ['3+2', '3+2'], melt: [1, 0] },
  '2+1 2+1': { firm: 1, soft: 2, states: ['3+2', '3+2'], melt: [1, 1] },
  '2+1 new': { firm: 2, soft: 2, states: ['4+2', '2+2'], melt: [1, 0] },
  '2+2 0': { firm: 2, soft: 2, states: ['4+2', '2+2'], melt: [2, 0] },
  '2+2 1': { firm: 1, soft: 2, states: ['3+1+2', '2+2'], melt: [1, 0] },
  '2+2 2': { firm: 1, soft: 2, states: ['3+1+2', '3+2'], melt: [1, 0] },
  '2+2 2+1': { firm: 1, soft: 2, states: ['3+1+2', '3+2'], melt: [1, 1] },
  '2+2 2+2': { firm: 1, soft: 2, states: ['3+1+2', '3+1+2'], melt: [1, 1] },
  '2+2 3+1': { firm: 1, soft: 1, states: ['3+1+2', '4+1+1'], melt: [0, 0] },
  '2+2 new': { firm: 2, soft: 2, states: ['4+2', '2+2'], melt: [2, 0] },
  '3+1 0': { firm: 2, soft: 1, states: ['5+1', '2+1'], melt: [1, 0] },
  '3+1 1': { firm: 1, soft: 1, states: ['4+1+1', '2+1'], melt: [0, 0] },
  '3+1 2': { firm: 1, soft: 1, states: ['4+1+1', '3+1'], melt: [0, 0] },
  '3+1 2+1': { firm: 1, soft: 1, states: ['4+1+1', '3+1'], melt: [0, 1] },
  '3+1 3+1': { firm: 1, soft: 1, states: ['4+1+1', '4+1+1'], melt: [0, 0] },
  '3+1 new': { firm: 2, soft: 1, states: ['5+1', '2+1'], melt: [1, 0] },
  '3+1+2 0': { firm: 2, soft: 1, states: ['5+1', '2+1'], melt: [2, 0] },
  '3+1+2 1': { firm: 1, soft: 1, states: ['4+1+1', '2+1'], melt: [1, 0] },
  '3+1+2 2': { firm: 1, soft: 1, states: ['4+1+1', '3+1'], melt: [1, 0] },
  '3+1+2 2+1': { firm: 1, soft: 1, states: ['4+1+1', '3+1'], melt: [1, 1] },
  '3+1+2 2+2': { firm: 1, soft: 1, states: ['4+1+1', '3+1+2'], melt: [1, 0] },
  '3+1+2 3+1': { firm: 1, soft: 1, states: ['4+1+1', '4+1+1'], melt: [1, 0] },
  '3+1+2 3+1+2': { firm: 1, soft: 1, states: ['4+1+1', '4+1+1'], melt: [1, 1] },
  '3+1+2 3+2': { firm: 1, soft: 1, states: ['4+1+1', '4+1+1'], melt: [1, 1] },
  '3+1+2 4+1+1': { firm: 0, soft: 0, states: ['3+1', '4+1+1'], melt: [1, 0] },
  '3+1+2 4+2': { firm: 0, soft: 0, states: ['3+1', '4+2'], melt: [1, 0] },
  '3+1+2 5+1': { firm: 0, soft: 0, states: ['3+1', '5+1'], melt: [1, 0] },
  '3+1+2 6': { firm: 0, soft: 0, states: ['3+1', '6'], melt: [1, 0] },
  '3+1+2 new': { firm: 2, soft: 1, states: ['5+1', '2+1'], melt: [2, 0] },
  '3+2 0': { firm: 2, soft: 1, states: ['5+1', '2+1'], melt: [2, 0] },
  '3+2 1': { firm: 1, soft: 1, states: ['4+1+1', '2+1'], melt: [1, 0] },
  '3+2 2': { firm: 1, soft: 1, states: ['4+1+1', '3+1'], melt: [1, 0] },
  '3+2 2+1': { firm: 1, soft: 1, states: ['4+1+1', '3+1'], melt: [1, 1] },
  '3+2 2+2': { firm: 1, soft: 1, states: ['4+1+1', '3+1+2'], melt: [1, 0] },
  '3+2 3+1': { firm: 1, soft: 1, states: ['4+1+1', '4+1+1'], melt: [1, 0] },
  '3+2 3+2': { firm: 1, soft: 0, states: ['4+2', '4+2'], melt: [0, 0] },
  '3+2 new': { firm: 2, soft: 1, states: ['5+1', '2+1'], melt: [2, 0] },
  '4+1+1 0': { firm: 2, soft: 0, states: ['6', '2'], melt: [1, 0] },
  '4+1+1 1': { firm: 1, soft: 1, states: ['5+1', '2+1'], melt: [1, 0] },
  '4+1+1 2': { firm: 1, soft: 1, states: ['5+1', '3+1'], melt: [1, 0] },
  '4+1+1 2+1': { firm: 1, soft: 1, states: ['5+1', '3+1'], melt: [1, 1] },
  '4+1+1 2+2': { firm: 1, soft: 1, states: ['5+1', '3+1+2'], melt: [1, 0] },
  '4+1+1 3+1': { firm: 1, soft: 1, states: ['5+1', '4+1+1'], melt: [1, 0] },
  '4+1+1 3+2': { firm: 0, soft: 0, states: ['4+1+1', '3+2'], melt: [0, 0] },
  '4+1+1 4+1+1': { firm: 1, soft: 1, states: ['5+1', '5+1'], melt: [1, 1] },
  '4+1+1 4+2': { firm: 0, soft: 0, states: ['4+1+1', '4+2'], melt: [0, 0] },
  '4+1+1 5+1': { firm: 0, soft: 0, states: ['4+1+1', '5+1'], melt: [0, 0] },
  '4+1+1 6': { firm: 0, soft: 0, states: ['4+1+1', '6'], melt: [0, 0] },
  '4+1+1 new': { firm: 2, soft: 0, states: ['6', '2'], melt: [1, 0] },
  '4+2 0': { firm: 1, soft: 0, states: ['5+1', '1'], melt: [1, 0] },
  '4+2 1': { firm: 1, soft: 1, states: ['5+1', '2+1'], melt: [2, 0] },
  '4+2 2': { firm: 0, soft: 1, states: ['4+1+1', '2+1'], melt: [1, 0] },
  '4+2 2+1': { firm: 1, soft: 0, states: ['5+1', '3+1'], melt: [1, 0] },
  '4+2 2+2': { firm: 1, soft: 0, states: ['5+1', '3+1'], melt: [1, 1] },
  '4+2 3+1': { firm: 0, soft: 0, states: ['4+2', '3+1'], melt: [0, 0] },
  '4+2 3+2': { firm: 1, soft: 0, states: ['5+1', '4+2'], melt: [1, 0] },
  '4+2 4+2': { firm: 0, soft: 0, states: ['4+2', '4+2'], melt: [0, 0] },
  '4+2 5+1': { firm: 0, soft: 0, states: ['4+2', '5+1'], melt: [0, 0] },
  '4+2 6': { firm: 0, soft: 0, states: ['4+2', '6'], melt: [0, 0] },
  '4+2 new': { firm: 2, soft: 0, states: ['6', '2'], melt: [2, 0] },
  '5+1 0': { firm: 0, soft: 0, states: ['5+1', '0'], melt: [0, 0] },
  '5+1 1': { firm: 0, soft: 0, states: ['5+1', '1'], melt: [0, 0] },
  '5+1 2': { firm: 0, soft: 0, states: ['5+1', '2'], melt: [0, 0] },
  '5+1 2+1': { firm: 0, soft: 0, states: ['5+1', '2'], melt: [0, 1] },
  '5+1 2+2': { firm: 1, soft: 0, states: ['6', '3+1'], melt: [1, 1] },
  '5+1 3+1': { firm: 0, soft: 0, states: ['5+1', '3+1'], melt: [0, 0] },
  '5+1 3+2': { firm: 1, soft: 0, states: ['6', '4+2'], melt: [1, 0] },
  '5+1 5+1': { firm: 1, soft: 0, states: ['6', '6'], melt: [1, 1] },
  '5+1 6': { firm: 0, soft: 0, states: ['5+1', '6'], melt: [0, 0] },
  '5+1 new': { firm: 1, soft: 0, states: ['6', '1'], melt: [1, 0] },
  '6 0': { firm: 0, soft: 0, states: ['6', '0'], melt: [0, 0] },
  '6 1': { firm: 0, soft: 0, states: ['6', '1'], melt: [0, 0] },
  '6 2': { firm: 0, soft: 0, states: ['6', '2'], melt: [0, 0] },
  '6 2+1': { firm: 0, soft: 0, states: ['6', '2'], melt: [0, 1] },
  '6 2+2': { firm: 0, soft: 0, states: ['6', '2+2'], melt: [0, 0] },
  '6 3+1': { firm: 0, soft: 0, states: ['6', '3+1'], melt: [0, 0] },
  '6 3+2': { firm: 0, soft: 0, states: ['6', '3+2'], melt: [0, 0] },
  '6 6': { firm: 0, soft: 0, states: ['6', '6'], melt: [0, 0] },
  '6 new': { firm: 0, soft: 0, states: ['6', '0'], melt: [0, 0] },
  'new new': { firm: 3, soft: 2, states: ['3+2', '3+2'], melt: [0, 0] },
};

const rule: LocalRule = {
  name: 'forest-sixths',
  source: 'edgeduel synthesize',
  graph: 'forest',
  denominator: 6,
  claim: '2/3',
  sees: 'marked',
  respond({ edge, u, v }: View): void {
    const [atU, atV] = [u.state ?? 'new', v.state ?? 'new'];
    const straight = MOVES[`${atU} ${atV}`];
    const found = straight ?? MOVES[`${atV} ${atU}`];
    if (!found) return;
    for (const [side, end] of (straight ? [u, v] : [v, u]).entries()) {
      end.state = found.states[side];
      for (const old of end.edges) {
        const melted = Math.min(old.state, found.melt[side]);
        old.share -= melted;
        old.state = old.state - melted || undefined;
      }
    }
    edge.share = found.firm + found.soft;
    edge.state = found.soft || undefined;
  },
};

export default rule;

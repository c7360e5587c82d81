/**
 * A rule for growing trees with disposal, in units of 1/5. Made by:
 *
 *     edgeduel synthesize --graph tree --weights 1,2,4 --denominator 5 --out FILE
 *
 * An edge's rank is its place in WEIGHTS. A share has a firm part, which only a heavier edge cuts, and a soft
 * part, which melts away as later edges arrive. An edge that may still fall has its soft part as its state.
 * A vertex's state, such as 1,0,2+1@2, is its firm load by rank and then each soft part with its rank, as it
 * last left them; their other ends may have lowered them further.
 */
import type { ArrivingEdge, End, LocalRule, View } from 'edgeduel';

interface Change {
  state: string;
  melt?: number[];
  keep?: number[];
}

const WEIGHTS = [1, 2, 4];

/**
 * By the states of the two ends and the rank: the new firm and soft parts, and the change at each end.
 * By rank, `melt` is how much each older soft part melts, and `keep` is the most firm load that stays.
 */
const MOVES: Record<string, [number, number, Change, Change] | undefined> = {
  '0,0,0 new 0': [3, 0, { state: '3,0,0' }, { state: '3,0,0' }],
  '0,0,0 new 1': [3, 0, { state: '0,3,0' }, { state: '0,3,0' }],
  '0,0,0 new 2': [3, 0, { state: '0,0,3' }, { state: '0,0,3' }],
  '0,0,1 new 0': [2, 1, { state: '2,0,1+1@0' }, { state: '2,0,0+1@0' }],
  '0,0,1 new 1': [2, 1, { state: '0,2,1+1@1' }, { state: '0,2,0+1@1' }],
  '0,0,1 new 2': [3, 0, { state: '0,0,4' }, { state: '0,0,3' }],
  '0,0,1+1@2 new 0': [2, 1, { state: '2,0,1+1@0+1@2' }, { state: '2,0,0+1@0' }],
  '0,0,1+1@2 new 1': [2, 1, { state: '0,2,1+1@1', melt: [0, 0, 1] }, { state: '0,2,0+1@1' }],
  '0,0,1+1@2 new 2': [3, 0, { state: '0,0,4', melt: [0, 0, 1] }, { state: '0,0,3' }],
  '0,0,3 new 0': [0, 0, { state: '0,0,3' }, { state: '0,0,0' }],
  '0,0,3 new 1': [2, 0, { state: '0,2,3' }, { state: '0,2,0' }],
  '0,0,3 new 2': [1, 1, { state: '0,0,4+1@2' }, { state: '0,0,1+1@2' }],
  '0,0,4 new 0': [0, 0, { state: '0,0,4' }, { state: '0,0,0' }],
  '0,0,4 new 1': [0, 0, { state: '0,0,4' }, { state: '0,0,0' }],
  '0,0,4 new 2': [1, 0, { state: '0,0,5' }, { state: '0,0,1' }],
  '0,0,4+1@2 new 0': [0, 0, { state: '0,0,4+1@2' }, { state: '0,0,0' }],
  '0,0,4+1@2 new 1': [0, 0, { state: '0,0,4+1@2' }, { state: '0,0,0' }],
  '0,0,4+1@2 new 2': [1, 0, { state: '0,0,5', melt: [0, 0, 1] }, { state: '0,0,1' }],
  '0,0,5 new 0': [0, 0, { state: '0,0,5' }, { state: '0,0,0' }],
  '0,0,5 new 1': [0, 0, { state: '0,0,5' }, { state: '0,0,0' }],
  '0,0,5 new 2': [0, 0, { state: '0,0,5' }, { state: '0,0,0' }],
  '0,1,0 new 0': [3, 0, { state: '3,1,0' }, { state: '3,0,0' }],
  '0,1,0 new 1': [3, 0, { state: '0,4,0' }, { state: '0,3,0' }],
  '0,1,0 new 2': [3, 0, { state: '0,1,3' }, { state: '0,0,3' }],
  '0,1,3 new 0': [0, 0, { state: '0,1,3' }, { state: '0,0,0' }],
  '0,1,3 new 1': [0, 0, { state: '0,1,3' }, { state: '0,0,0' }],
  '0,1,3 new 2': [1, 1, { state: '0,0,4+1@2', keep: [0, 0, 3] }, { state: '0,0,1+1@2' }],
  '0,1,4 new 0': [0, 0, { state: '0,1,4' }, { state: '0,0,0' }],
  '0,1,4 new 1': [0, 0, { state: '0,1,4' }, { state: '0,0,0' }],
  '0,1,4 new 2': [1, 0, { state: '0,0,5', keep: [0, 0, 4] }, { state: '0,0,1' }],
  '0,2,0 new 0': [2, 1, { state: '2,2,0+1@0' }, { state: '2,0,0+1@0' }],
  '0,2,0 new 1': [2, 1, { state: '0,4,0+1@1' }, { state: '0,2,0+1@1' }],
  '0,2,0 new 2': [3, 0, { state: '0,2,3' }, { state: '0,0,3' }],
  '0,2,0+1@1 new 0': [2, 1, { state: '2,2,0+1@0', melt: [0, 1, 0] }, { state: '2,0,0+1@0' }],
  '0,2,0+1@1 new 1': [2, 1, { state: '0,4,0+1@1', melt: [0, 1, 0] }, { state: '0,2,0+1@1' }],
  '0,2,0+1@1 new 2': [3, 0, { state: '0,2,3', melt: [0, 1, 0] }, { state: '0,0,3' }],
  '0,2,1+1@1 new 0': [2, 0, { state: '2,2,1', melt: [0, 1, 0] }, { state: '2,0,0' }],
  '0,2,1+1@1 new 1': [2, 0, { state: '0,4,1', melt: [0, 1, 0] }, { state: '0,2,0' }],
  '0,2,1+1@1 new 2': [3, 0, { state: '0,1,4', melt: [0, 1, 0], keep: [0, 1, 1] }, { state: '0,0,3' }],
  '0,2,1+1@1+1@2 new 0': [0, 0, { state: '0,2,1+1@1+1@2' }, { state: '0,0,0' }],
  '0,2,1+1@1+1@2 new 1': [2, 0, { state: '0,4,1', melt: [0, 2, 1] }, { state: '0,2,0' }],
  '0,2,1+1@1+1@2 new 2': [3, 0, { state: '0,1,4', melt: [0, 2, 1], keep: [0, 1, 1] }, { state: '0,0,3' }],
  '0,2,3 new 0': [0, 0, { state: '0,2,3' }, { state: '0,0,0' }],
  '0,2,3 new 1': [0, 0, { state: '0,2,3' }, { state: '0,0,0' }],
  '0,2,3 new 2': [1, 1, { state: '0,0,4+1@2', keep: [0, 0, 3] }, { state: '0,0,1+1@2' }],
  '0,3,0 new 0': [2, 0, { state: '2,3,0' }, { state: '2,0,0' }],
  '0,3,0 new 1': [2, 0, { state: '0,5,0' }, { state: '0,2,0' }],
  '0,3,0 new 2': [3, 0, { state: '0,2,3', keep: [0, 2, 0] }, { state: '0,0,3' }],
  '0,4,0 new 0': [0, 0, { state: '0,4,0' }, { state: '0,0,0' }],
  '0,4,0 new 1': [1, 0, { state: '0,5,0' }, { state: '0,1,0' }],
  '0,4,0 new 2': [3, 0, { state: '0,2,3', keep: [0, 2, 0] }, { state: '0,0,3' }],
  '0,4,0+1@1 new 0': [0, 0, { state: '0,4,0+1@1' }, { state: '0,0,0' }],
  '0,4,0+1@1 new 1': [1, 0, { state: '0,5,0', melt: [0, 1, 0] }, { state: '0,1,0' }],
  '0,4,0+1@1 new 2': [3, 0, { state: '0,2,3', melt: [0, 1, 0], keep: [0, 2, 0] }, { state: '0,0,3' }],
  '0,4,1 new 0': [0, 0, { state: '0,4,1' }, { state: '0,0,0' }],
  '0,4,1 new 1': [0, 0, { state: '0,4,1' }, { state: '0,0,0' }],
  '0,4,1 new 2': [3, 0, { state: '0,1,4', keep: [0, 1, 1] }, { state: '0,0,3' }],
  '0,5,0 new 0': [0, 0, { state: '0,5,0' }, { state: '0,0,0' }],
  '0,5,0 new 1': [0, 0, { state: '0,5,0' }, { state: '0,0,0' }],
  '0,5,0 new 2': [3, 0, { state: '0,2,3', keep: [0, 2, 0] }, { state: '0,0,3' }],
  '1,0,0 new 0': [3, 0, { state: '4,0,0' }, { state: '3,0,0' }],
  '1,0,0 new 1': [3, 0, { state: '1,3,0' }, { state: '0,3,0' }],
  '1,0,0 new 2': [3, 0, { state: '1,0,3' }, { state: '0,0,3' }],
  '1,0,3 new 0': [0, 0, { state: '1,0,3' }, { state: '0,0,0' }],
  '1,0,3 new 1': [1, 0, { state: '1,1,3' }, { state: '0,1,0' }],
  '1,0,3 new 2': [1, 1, { state: '0,0,4+1@2', keep: [0, 0, 3] }, { state: '0,0,1+1@2' }],
  '1,0,4 new 0': [0, 0, { state: '1,0,4' }, { state: '0,0,0' }],
  '1,0,4 new 1': [0, 0, { state: '1,0,4' }, { state: '0,0,0' }],
  '1,0,4 new 2': [1, 0, { state: '0,0,5', keep: [0, 0, 4] }, { state: '0,0,1' }],
  '1,1,3 new 0': [0, 0, { state: '1,1,3' }, { state: '0,0,0' }],
  '1,1,3 new 1': [0, 0, { state: '1,1,3' }, { state: '0,0,0' }],
  '1,1,3 new 2': [1, 1, { state: '0,0,4+1@2', keep: [0, 0, 3] }, { state: '0,0,1+1@2' }],
  '1,3,0 new 0': [0, 0, { state: '1,3,0' }, { state: '0,0,0' }],
  '1,3,0 new 1': [2, 0, { state: '0,5,0', keep: [0, 3, 0] }, { state: '0,2,0' }],
  '1,3,0 new 2': [3, 0, { state: '0,2,3', keep: [0, 2, 0] }, { state: '0,0,3' }],
  '1,3,0+1@1 new 0': [0, 0, { state: '1,3,0+1@1' }, { state: '0,0,0' }],
  '1,3,0+1@1 new 1': [2, 0, { state: '0,5,0', melt: [0, 1, 0], keep: [0, 3, 0] }, { state: '0,2,0' }],
  '1,3,0+1@1 new 2': [3, 0, { state: '0,2,3', melt: [0, 1, 0], keep: [0, 2, 0] }, { state: '0,0,3' }],
  '2,0,0 new 0': [2, 1, { state: '4,0,0+1@0' }, { state: '2,0,0+1@0' }],
  '2,0,0 new 1': [3, 0, { state: '2,3,0' }, { state: '0,3,0' }],
  '2,0,0 new 2': [3, 0, { state: '2,0,3' }, { state: '0,0,3' }],
  '2,0,0+1@0 new 0': [2, 1, { state: '4,0,0+1@0', melt: [1, 0, 0] }, { state: '2,0,0+1@0' }],
  '2,0,0+1@0 new 1': [3, 0, { state: '2,3,0', melt: [1, 0, 0] }, { state: '0,3,0' }],
  '2,0,0+1@0 new 2': [3, 0, { state: '2,0,3', melt: [1, 0, 0] }, { state: '0,0,3' }],
  '2,0,1+1@0 new 0': [2, 0, { state: '4,0,1', melt: [1, 0, 0] }, { state: '2,0,0' }],
  '2,0,1+1@0 new 1': [2, 0, { state: '2,2,1', melt: [1, 0, 0] }, { state: '0,2,0' }],
  '2,0,1+1@0 new 2': [3, 0, { state: '1,0,4', melt: [1, 0, 0], keep: [1, 0, 1] }, { state: '0,0,3' }],
  '2,0,1+1@0+1@2 new 0': [1, 0, { state: '3,0,1+1@2', melt: [1, 0, 0] }, { state: '1,0,0' }],
  '2,0,1+1@0+1@2 new 1': [2, 0, { state: '2,2,1', melt: [4, 0, 1] }, { state: '0,2,0' }],
  '2,0,1+1@0+1@2 new 2': [3, 0, { state: '1,0,4', melt: [4, 0, 1], keep: [1, 0, 1] }, { state: '0,0,3' }],
  '2,0,3 new 0': [0, 0, { state: '2,0,3' }, { state: '0,0,0' }],
  '2,0,3 new 1': [0, 0, { state: '2,0,3' }, { state: '0,0,0' }],
  '2,0,3 new 2': [1, 1, { state: '0,0,4+1@2', keep: [0, 0, 3] }, { state: '0,0,1+1@2' }],
  '2,2,0+1@0 new 0': [1, 0, { state: '3,2,0', melt: [1, 0, 0] }, { state: '1,0,0' }],
  '2,2,0+1@0 new 1': [2, 1, { state: '0,4,0+1@1', melt: [1, 0, 0], keep: [0, 2, 0] }, { state: '0,2,0+1@1' }],
  '2,2,0+1@0 new 2': [3, 0, { state: '0,2,3', melt: [1, 0, 0], keep: [0, 2, 0] }, { state: '0,0,3' }],
  '2,2,1 new 0': [0, 0, { state: '2,2,1' }, { state: '0,0,0' }],
  '2,2,1 new 1': [0, 0, { state: '2,2,1' }, { state: '0,0,0' }],
  '2,2,1 new 2': [3, 0, { state: '0,1,4', keep: [0, 1, 1] }, { state: '0,0,3' }],
  '2,3,0 new 0': [0, 0, { state: '2,3,0' }, { state: '0,0,0' }],
  '2,3,0 new 1': [2, 0, { state: '0,5,0', keep: [0, 3, 0] }, { state: '0,2,0' }],
  '2,3,0 new 2': [3, 0, { state: '0,2,3', keep: [0, 2, 0] }, { state: '0,0,3' }],
  '3,0,0 new 0': [2, 0, { state: '5,0,0' }, { state: '2,0,0' }],
  '3,0,0 new 1': [3, 0, { state: '2,3,0', keep: [2, 0, 0] }, { state: '0,3,0' }],
  '3,0,0 new 2': [3, 0, { state: '2,0,3', keep: [2, 0, 0] }, { state: '0,0,3' }],
  '3,0,1+1@2 new 0': [0, 0, { state: '3,0,1+1@2' }, { state: '0,0,0' }],
  '3,0,1+1@2 new 1': [2, 1, { state: '0,2,1+1@1+1@2', keep: [0, 0, 1] }, { state: '0,2,0+1@1' }],
  '3,0,1+1@2 new 2': [3, 0, { state: '1,0,4', melt: [0, 0, 1], keep: [1, 0, 1] }, { state: '0,0,3' }],
  '3,1,0 new 0': [1, 0, { state: '4,1,0' }, { state: '1,0,0' }],
  '3,1,0 new 1': [2, 1, { state: '1,3,0+1@1', keep: [1, 1, 0] }, { state: '0,2,0+1@1' }],
  '3,1,0 new 2': [3, 0, { state: '1,1,3', keep: [1, 1, 0] }, { state: '0,0,3' }],
  '3,2,0 new 0': [0, 0, { state: '3,2,0' }, { state: '0,0,0' }],
  '3,2,0 new 1': [2, 1, { state: '0,4,0+1@1', keep: [0, 2, 0] }, { state: '0,2,0+1@1' }],
  '3,2,0 new 2': [3, 0, { state: '0,2,3', keep: [0, 2, 0] }, { state: '0,0,3' }],
  '4,0,0 new 0': [1, 0, { state: '5,0,0' }, { state: '1,0,0' }],
  '4,0,0 new 1': [3, 0, { state: '2,3,0', keep: [2, 0, 0] }, { state: '0,3,0' }],
  '4,0,0 new 2': [3, 0, { state: '2,0,3', keep: [2, 0, 0] }, { state: '0,0,3' }],
  '4,0,0+1@0 new 0': [1, 0, { state: '5,0,0', melt: [1, 0, 0] }, { state: '1,0,0' }],
  '4,0,0+1@0 new 1': [3, 0, { state: '2,3,0', melt: [1, 0, 0], keep: [2, 0, 0] }, { state: '0,3,0' }],
  '4,0,0+1@0 new 2': [3, 0, { state: '2,0,3', melt: [1, 0, 0], keep: [2, 0, 0] }, { state: '0,0,3' }],
  '4,0,1 new 0': [0, 0, { state: '4,0,1' }, { state: '0,0,0' }],
  '4,0,1 new 1': [2, 0, { state: '2,2,1', keep: [2, 0, 1] }, { state: '0,2,0' }],
  '4,0,1 new 2': [3, 0, { state: '1,0,4', keep: [1, 0, 1] }, { state: '0,0,3' }],
  '4,1,0 new 0': [0, 0, { state: '4,1,0' }, { state: '0,0,0' }],
  '4,1,0 new 1': [2, 1, { state: '1,3,0+1@1', keep: [1, 1, 0] }, { state: '0,2,0+1@1' }],
  '4,1,0 new 2': [3, 0, { state: '1,1,3', keep: [1, 1, 0] }, { state: '0,0,3' }],
  '5,0,0 new 0': [0, 0, { state: '5,0,0' }, { state: '0,0,0' }],
  '5,0,0 new 1': [3, 0, { state: '2,3,0', keep: [2, 0, 0] }, { state: '0,3,0' }],
  '5,0,0 new 2': [3, 0, { state: '2,0,3', keep: [2, 0, 0] }, { state: '0,0,3' }],
  'new new 0': [3, 0, { state: '3,0,0' }, { state: '3,0,0' }],
  'new new 1': [2, 1, { state: '0,2,0+1@1' }, { state: '0,2,0+1@1' }],
  'new new 2': [3, 0, { state: '0,0,3' }, { state: '0,0,3' }],
};

/** A weight that is not on the menu counts as the next one below, and is passed over if there is none. */
const rankOf = (weight: number): number => WEIGHTS.findLastIndex((listed) => listed <= weight);

function setShare(edge: ArrivingEdge, firm: number, soft: number): void {
  edge.share = firm + soft;
  edge.state = soft > 0 || rankOf(edge.weight) < WEIGHTS.length - 1 ? soft : undefined;
}

function apply(end: End, { state, melt = [], keep = [] }: Change): void {
  end.state = state;
  const room = WEIGHTS.map((_, rank) => keep[rank] ?? Infinity);
  for (const old of end.edges) {
    const rank = rankOf(old.weight);
    const firm = Math.min(old.share - old.state, room[rank]);
    room[rank] -= firm;
    setShare(old, firm, Math.max(0, old.state - (melt[rank] ?? 0)));
  }
}

const rule: LocalRule = {
  name: 'tree-weighted-fifths',
  source: 'edgeduel synthesize',
  graph: 'tree',
  weights: ['1', '2', '4'],
  denominator: 5,
  claim: '3/5',
  sees: 'marked',
  respond({ edge, u, v }: View): void {
    const [atU, atV] = [u.state ?? 'new', v.state ?? 'new'];
    const straight = MOVES[`${atU} ${atV} ${rankOf(edge.weight)}`];
    const found = straight ?? MOVES[`${atV} ${atU} ${rankOf(edge.weight)}`];
    if (!found) return;
    const [firm, soft, first, second] = found;
    apply(straight ? u : v, first);
    apply(straight ? v : u, second);
    setShare(edge, firm, soft);
  },
};

export default rule;

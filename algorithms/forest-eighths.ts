/**
 * The 5/8-competitive rule for forests. All shares and duals are in eighths.
 * Jiang and Zhang, arXiv 2410.21727, Algorithms 2 to 4, with two corrections:
 * a leaf's unstable edge also falls when a joining edge gets no share, and an unstable
 * edge falls when its far end is a leaf, not only when that end is of type A.
 */
import {
  type ArrivingEdge,
  defineAlgorithm,
  type End,
  type LocalRule,
  load,
  type View,
} from '../engine/authoring.js';
import { dualsInEighths } from './forest-eighths-duals.js';

/** No state at a leaf, `'A'` at a vertex of type A, and its dual at a vertex of type B. */
type VertexState = 'A' | number;
type EdgeState = 'isolated' | 'uncertain';
type EighthsEnd = End<VertexState, EdgeState>;
type EighthsEdge = ArrivingEdge<EdgeState>;

const FULL = 8;
const HALF = 4;
const STABLE = 3;
const COVER = 5;
const LOW_DUAL = 2;
const HIGH_DUAL = 3;

const isLeaf = (end: EighthsEnd): boolean => end.state === undefined;
const isolatedEdge = (end: EighthsEnd): EighthsEdge | undefined =>
  end.edges.find((old) => old.state === 'isolated');

/** Exact at a leaf and at type B; at type A the lower bound, which is all that the rule needs. */
const dual = ({ state }: EighthsEnd): number => (state === 'A' ? HIGH_DUAL : (state ?? 0));

function stabilise(end: EighthsEnd): void {
  for (const old of end.edges) if (old.share > STABLE) old.share = STABLE;
}

function makeSafe(end: EighthsEnd): void {
  const uncertain = end.edges.find((old) => old.state === 'uncertain');
  if (!uncertain || dual(end) + FULL - load(end) >= COVER) return;
  uncertain.share -= 1;
  uncertain.state = undefined;
}

/** Algorithms 2 and 3. */
function grow(edge: EighthsEdge, parent: EighthsEnd): void {
  const isolated = isolatedEdge(parent);
  if (isolated) {
    isolated.share = edge.share = HALF;
    isolated.state = undefined;
    parent.state = 'A';
  } else if (typeof parent.state === 'number') {
    makeSafe(parent);
    edge.share = Math.max(COVER - parent.state, 0);
    parent.state += edge.share;
  } else {
    stabilise(parent);
    edge.share = FULL - load(parent);
    parent.state = 'A';
  }
}

/** As if the edge had grown from the other tree, and the isolated edge had then grown from it. */
function absorb(edge: EighthsEdge, parent: EighthsEnd, child: EighthsEnd, isolated: EighthsEdge): void {
  grow(edge, parent);
  edge.share = Math.min(edge.share, STABLE);
  isolated.share = FULL - edge.share;
  isolated.state = undefined;
  child.state = 'A';
}

/** Algorithm 4. */
function join({ edge, u, v }: View<VertexState, EdgeState>, asPrinted: boolean): void {
  const isCovered = dual(u) + dual(v) >= HIGH_DUAL;
  if (!isCovered && isLeaf(u) && isLeaf(v)) {
    edge.share = STABLE;
    edge.state = 'uncertain';
  } else if (!isCovered) {
    makeSafe(isLeaf(u) ? v : u);
    edge.share = 1;
  }
  for (const end of [u, v]) {
    if (isLeaf(end)) {
      if (!(isCovered && asPrinted)) stabilise(end);
      end.state = LOW_DUAL;
    } else if (end.state === LOW_DUAL) {
      end.state = HIGH_DUAL;
    }
  }
}

export function respondInEighths(view: View<VertexState, EdgeState>, asPrinted: boolean): void {
  const { edge, u, v } = view;
  const [isolatedAtU, isolatedAtV] = [isolatedEdge(u), isolatedEdge(v)];
  if (u.isNew) {
    edge.share = FULL;
    edge.state = 'isolated';
  } else if (v.isNew) grow(edge, u);
  else if (isolatedAtV) absorb(edge, u, v, isolatedAtV);
  else if (isolatedAtU) absorb(edge, v, u, isolatedAtU);
  else join(view, asPrinted);
}

const forestEighths: LocalRule<VertexState, EdgeState> = defineAlgorithm({
  name: 'forest-eighths',
  source: 'Jiang and Zhang 2024, Algorithms 2 to 4',
  graph: 'forest',
  denominator: FULL,
  claim: '5/8',
  respond: (view: View<VertexState, EdgeState>): void => respondInEighths(view, false),
  duals: dualsInEighths,
});

export default forestEighths;

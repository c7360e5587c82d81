/**
 * The inequalities that give a priced rule its claim, checked for all real loads.
 * docs/internals/proofs.md has the argument.
 * Each is concave on a piece where the share and the prices are linear, so the corners of the pieces decide.
 */
import { LimitError } from '../../engine/errors.js';
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import { Fraction, ONE, show, ZERO } from '../../engine/rational.js';
import { reject } from './flaw.js';
import { type Curve, cut, type Loads, type PricePiece, priceAt, saddleCandidates } from './price-pieces.js';

/** A priced rule, and the model to check it in. */
export interface PriceStatement {
  graph: GraphClass;
  maxDegree?: number;
  claim: string;
  surplus: string;
  /** The corners of the price at degree 0, 1, …. The last serves for all higher degrees. */
  price: readonly (readonly (readonly [load: string, price: string])[])[];
}

/** One inequality, at the loads where it is closest to failing or fails by most. */
export interface PriceCheck {
  /** Both ends are new, one is, or neither is. */
  arrival: 'first' | 'leaf' | 'join';
  /**
   * `start`: a new vertex has the price 0. `room`: the share fits. `pay`: it pays for the rise of both prices.
   * `spare`: enough is left to cover a first edge that gave up a surplus. `round`: both ends are free often enough.
   */
  condition: 'start' | 'room' | 'pay' | 'spare' | 'round';
  loads: [string, string];
  /** Of the two ends. Given only where the degree matters. */
  degrees?: [number, number];
  share: string;
  /** Below 0 if the inequality fails. */
  slack: string;
}

export interface PriceFindings {
  checks: PriceCheck[];
  /** The checks that the claim needs and that fail. With none, the rule is legal and its ratio is its claim. */
  faults: PriceCheck[];
  /** Whether rounding is sure to match each edge with a probability of exactly its share. */
  lossless: boolean;
}

export interface PricedEnd {
  degree: number;
  now: Curve;
  /** The price once the edge has arrived. */
  next: Curve;
}

const FREE: Curve = { loads: [ZERO, ONE], prices: [ZERO, ZERO] };
const MOST_PIECES = 50_000;
/** About how many pieces a join makes of two segments. It lets a large price be refused before any work. */
const PIECES_A_PAIR = 4;

const atLeastZero = (value: Fraction): Fraction => (value.gt(ZERO) ? value : ZERO);

export function curvesOf({ price }: PriceStatement): Curve[] {
  return price.map((corners) => ({
    loads: corners.map(([load]) => new Fraction(load)),
    prices: corners.map(([, value]) => new Fraction(value)),
  }));
}

/** A new vertex, and then one older vertex for each way in which a price can follow another. */
function endsOf(statement: PriceStatement): PricedEnd[] {
  const { maxDegree = Infinity } = statement;
  const curves = curvesOf(statement);
  const curveAt = (degree: number): Curve =>
    degree === maxDegree ? FREE : curves[Math.min(degree, curves.length - 1)];
  const length = Math.min(maxDegree, Math.max(2, curves.length));
  return Array.from({ length }, (_, degree) => ({ degree, now: curveAt(degree), next: curveAt(degree + 1) }));
}

function* meetings(statement: PriceStatement): Generator<[PriceCheck['arrival'], PricedEnd, PricedEnd]> {
  const [fresh, ...older] = endsOf(statement);
  yield ['first', fresh, fresh];
  for (const u of older) yield ['leaf', u, fresh];
  if (classOf(statement.graph).isOneTree) return;
  for (const u of older) for (const v of older) yield ['join', u, v];
}

function checkSize(pieces: number): void {
  if (pieces <= MOST_PIECES) return;
  throw new LimitError(
    `the price cuts the loads into more than ${MOST_PIECES} pieces, the most that can be checked. Give it fewer corners.`,
  );
}

/** A surplus is spent by an edge between older vertices. One that closes a cycle joins no two trees, and finds none. */
export function allowsSurplus(graph: GraphClass, surplus: string): boolean {
  return !classOf(graph).hasCycles || new Fraction(surplus).equals(ZERO);
}

/** Throws a Flaw for a surplus that the class does not allow. `onPiece` may throw to end the work. */
export function checkPrice(
  statement: PriceStatement,
  onPiece?: (piece: PricePiece, u: PricedEnd, v: PricedEnd) => void,
): PriceFindings {
  const { graph, price } = statement;
  const { isOneTree, hasCycles, plural } = classOf(graph);
  if (!allowsSurplus(graph, statement.surplus)) reject(`${plural} leave no surplus`);
  const claim = new Fraction(statement.claim);
  const surplus = isOneTree ? ZERO : new Fraction(statement.surplus);
  const segments = price.reduce((sum, corners) => sum + corners.length - 1, 0);
  checkSize(isOneTree ? segments : PIECES_A_PAIR * segments ** 2);
  const closest = new Map<string, { slack: Fraction; check: PriceCheck }>();
  let pieceCount = 0;

  for (const [arrival, u, v] of meetings(statement)) {
    const released = { first: surplus.neg(), leaf: ZERO, join: surplus }[arrival];
    const cover = claim.sub(atLeastZero(released));
    const lack = ([a, b]: Loads): Fraction => cover.sub(priceAt(u.now, a)).sub(priceAt(v.now, b));
    const share = (at: Loads): Fraction => atLeastZero(lack(at));
    const rise = ({ now, next }: PricedEnd, load: Fraction, x: Fraction): Fraction =>
      atLeastZero(priceAt(next, load.add(x)).sub(priceAt(now, load)));
    const note = (condition: PriceCheck['condition'], at: Loads, slack: Fraction): void => {
      const key = `${arrival} ${condition}`;
      if (closest.get(key)?.slack.lte(slack)) return;
      const check: PriceCheck = {
        arrival,
        condition,
        loads: [show(at[0]), show(at[1])],
        ...(price.length > 1 && { degrees: [u.degree, v.degree] }),
        share: show(share(at)),
        slack: show(slack),
      };
      closest.set(key, { slack, check });
    };

    const [topA, topB] = [u, v].map(({ degree }) => (degree === 0 ? ZERO : ONE));
    const square: PricePiece = [
      [ZERO, ZERO],
      [topA, ZERO],
      [topA, topB],
      [ZERO, topB],
    ];
    let pieces = cut([square], ([a]) => a, u.now.loads);
    pieces = cut(pieces, ([, b]) => b, v.now.loads);
    pieces = cut(pieces, lack, [ZERO]);
    pieces = cut(pieces, (at) => at[0].add(share(at)), u.next.loads);
    pieces = cut(pieces, (at) => at[1].add(share(at)), v.next.loads);

    for (const piece of pieces) {
      checkSize(++pieceCount);
      onPiece?.(piece, u, v);
      for (const at of piece) {
        const [a, b] = at;
        const x = share(at);
        const left = x.sub(rise(v, b, x));
        if (arrival === 'first') note('start', at, priceAt(u.now, a).neg());
        note('room', at, ONE.sub(a.gt(b) ? a : b).sub(x));
        note('pay', at, left.add(released).sub(rise(u, a, x)));
        if (arrival === 'first' || surplus.equals(ZERO)) continue;
        note('spare', at, arrival === 'join' ? left : priceAt(v.next, claim).sub(priceAt(v.next, x)));
      }
      if (arrival !== 'join' || hasCycles) continue;
      for (const at of saddleCandidates(piece, share))
        note('round', at, ONE.sub(at[0]).mul(ONE.sub(at[1])).sub(share(at)));
    }
  }

  const failed = [...closest.values()].filter(({ slack }) => slack.lt(ZERO)).map(({ check }) => check);
  return {
    checks: [...closest.values()].map(({ check }) => check),
    faults: failed.filter(({ condition }) => condition !== 'round'),
    lossless: !hasCycles && failed.length === 0,
  };
}

/** A failed check, as a clause. */
export function describeFault({ arrival, condition, loads, degrees, share, slack }: PriceCheck): string {
  const end = (side: 0 | 1): string => `load ${loads[side]}${degrees ? ` and degree ${degrees[side]}` : ''}`;
  const edge = {
    first: 'an edge between new vertices',
    leaf: `an edge from ${end(0)} to a new vertex`,
    join: `an edge from ${end(0)} to ${end(1)}`,
  }[arrival];
  const excess = slack.slice(1);
  const cause = {
    start: `less than the claim, since the price at load 0 is ${excess} and not 0`,
    room: `which overfills a vertex by ${excess}`,
    pay: `which is ${excess} too little to pay for the rise of the prices${arrival === 'first' ? ' and any surplus' : ''}`,
    spare:
      arrival === 'join'
        ? `and the price at its second end rises by ${excess} more than that, which a surplus does not allow`
        : `at which the price is ${excess} above that at the claim, which a surplus does not allow`,
    round: `which is ${excess} more than the chance that both ends are free`,
  }[condition];
  return `${edge} gets ${share}, ${cause}`;
}

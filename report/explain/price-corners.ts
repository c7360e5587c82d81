/** The inequalities of a price at every corner of the pieces on which it is checked. */
import { type Fraction, ONE, show, ZERO } from '../../engine/rational.js';
import { checkPrice, type PricedEnd, type PriceStatement } from '../../proof/verify/price-conditions.js';
import { along, type Loads, type PricePiece, priceAt } from '../../proof/verify/price-pieces.js';
import { type Block, line, paragraph, type RichText, type Span } from './document.js';
import { listOf, NONE, tableWith } from './wording.js';

/** The arrivals between two kinds of end. */
export interface PricedArrivals {
  ends: PricedEnd[];
  pieces: PricePiece[];
  /** In ascending order. */
  corners: Loads[];
}

/** What the tables take from the rest of the page. */
export interface PriceTerms {
  claim: Fraction;
  surplus: Fraction;
  /** The name of the price once the edge has arrived. */
  next: string;
  isByDegree: boolean;
  lossless: boolean;
}

const text = (value: Fraction): string => show(value).replace('-', '−');
const math = (value: Fraction): Span => ({ math: text(value) });
const atLeastZero = (value: Fraction): Fraction => (value.gt(ZERO) ? value : ZERO);
const keyOf = (at: Loads): string => at.map(show).join();
const distinct = (points: readonly Loads[]): Loads[] => [
  ...new Map(points.map((at) => [keyOf(at), at])).values(),
];

/** The segments of the two prices in which a piece lies, each by its lower corner. */
function cellOf(piece: PricePiece, ends: PricedEnd[]): number[] {
  return ends.map(({ now }, side) =>
    now.loads.findIndex((_, at) => piece.every((loads) => loads[side].lte(now.loads[at + 1]))),
  );
}

/** The pieces of the check itself, less those that mirror others. */
export function arrivalsOf(statement: PriceStatement): PricedArrivals[] {
  const all = new Map<string, PricedArrivals>();
  checkPrice(statement, (piece, u, v) => {
    const [atU, atV] = cellOf(piece, [u, v]);
    if (v.degree > u.degree || (v.degree === u.degree && atV > atU)) return;
    const arrivals = all.get(`${u.degree} ${v.degree}`) ?? { ends: [u, v], pieces: [], corners: [] };
    all.set(`${u.degree} ${v.degree}`, arrivals);
    arrivals.pieces.push(distinct(piece));
  });
  return [...all.values()].map((arrivals) => ({
    ...arrivals,
    corners: distinct(arrivals.pieces.flat()).sort((p, q) => p[0].compare(q[0]) || p[1].compare(q[1])),
  }));
}

class CornerTables {
  private readonly olderEnds: number;
  private readonly numbers: Map<string, number>;

  constructor(
    private readonly arrivals: PricedArrivals,
    private readonly terms: PriceTerms,
  ) {
    this.olderEnds = arrivals.ends.filter(({ degree }) => degree > 0).length;
    this.numbers = new Map(arrivals.corners.map((at, index) => [keyOf(at), index + 1]));
  }

  blocks(): Block[] {
    const { olderEnds, terms, arrivals } = this;
    const [u, v] = arrivals.ends.map(({ degree }) => degree);
    const degrees = terms.isByDegree ? ['', ` at degree ${u}`, ` at degrees ${u} and ${v}`][olderEnds] : '';
    if (olderEnds === 0) return [paragraph`*A first edge* has $a = b = 0$.`, this.corners()];
    if (olderEnds === 1) {
      return [
        paragraph`*A leaf${degrees}* has $b = 0$. Its pieces are the intervals between these values of $a$.`,
        this.corners(),
      ];
    }
    const mirror =
      u === v
        ? line` Exchanging $a$ and $b$ changes nothing, so the rectangles that mirror these are left out.`
        : ' With the degrees exchanged, all is mirrored.';
    return [
      paragraph`*A join${degrees}* has any $a$ and $b$. The breakpoints of the price cut their square into rectangles, and each of
        those is cut into the convex polygons below, which are given by their corners in turn.${mirror}`,
      this.polygons(),
      paragraph`These are the corners.`,
      this.corners(),
      ...(terms.lossless ? this.sides() : []),
    ];
  }

  private share([a, b]: Loads): Fraction {
    const [u, v] = this.arrivals.ends;
    const cover = this.terms.claim.sub(this.olderEnds === 2 ? this.terms.surplus : ZERO);
    return atLeastZero(cover.sub(priceAt(u.now, a)).sub(priceAt(v.now, b)));
  }

  private bothFree = ([a, b]: Loads): Fraction => ONE.sub(a).mul(ONE.sub(b));

  private nameOf = (at: Loads): string => `P${this.numbers.get(keyOf(at))}`;

  private polygons(): Block {
    const { pieces, ends } = this.arrivals;
    const cells = new Map<string, PricePiece[]>();
    for (const piece of pieces)
      cells.set(`${cellOf(piece, ends)}`, [...(cells.get(`${cellOf(piece, ends)}`) ?? []), piece]);
    const range = (cell: PricePiece[], side: number): RichText => {
      const [from, { loads }] = [cellOf(cell[0], ends)[side], ends[side].now];
      return line`${math(loads[from])} to ${math(loads[from + 1])}`;
    };
    return tableWith(
      [...cells.values()],
      [
        [line`$a$`, (cell) => range(cell, 0)],
        [line`$b$`, (cell) => range(cell, 1)],
        ['polygons', (cell) => listOf(cell.map((piece) => piece.map(this.nameOf).join(' ')))],
      ],
    );
  }

  private corners(): Block {
    const { olderEnds, terms, arrivals } = this;
    const { next, surplus, lossless } = terms;
    const before = (at: Loads, side: number): Fraction => priceAt(arrivals.ends[side].now, at[side]);
    const after = (at: Loads, side: number): Fraction =>
      priceAt(arrivals.ends[side].next, at[side].add(this.share(at)));
    const rise = (at: Loads, side: number): Fraction => atLeastZero(after(at, side).sub(before(at, side)));
    const budget = (at: Loads): Fraction => this.share(at).add(surplus.mul(olderEnds - 1));
    const isJoin = olderEnds === 2;
    const released = surplus.n > 0n ? [' − σ', '', ' + σ'][olderEnds] : '';
    return tableWith(arrivals.corners, [
      isJoin && ['', this.nameOf],
      [line`$a$`, ([a]) => math(a)],
      isJoin && [line`$b$`, ([, b]) => math(b)],
      [line`$g(a)$`, (at) => math(before(at, 0))],
      isJoin && [line`$g(b)$`, (at) => math(before(at, 1))],
      [line`$x$`, (at) => math(this.share(at))],
      [line`$max(a, b) + x$`, (at) => math((at[0].gt(at[1]) ? at[0] : at[1]).add(this.share(at)))],
      [line`$${next}(a + x)$`, (at) => math(after(at, 0))],
      [line`$${next}(b + x)$`, (at) => math(after(at, 1))],
      [
        line`$Δ(a) + Δ(b) ≤ x${released}$`,
        (at) => ({ math: `${text(rise(at, 0))} + ${text(rise(at, 1))} ≤ ${text(budget(at))}` }),
      ],
      isJoin && lossless && [line`$(1 − a)(1 − b)$`, (at) => math(this.bothFree(at))],
    ]);
  }

  /** Only along a side on which both loads rise can the slack of rounding be least between the corners. */
  private sides(): Block[] {
    const rising = new Map<string, Loads[]>();
    for (const piece of this.arrivals.pieces) {
      for (const [at, corner] of piece.entries()) {
        const side = [corner, piece[(at + 1) % piece.length]].sort((p, q) => p[0].compare(q[0]));
        if (side[1].every((load, end) => load.gt(side[0][end]))) rising.set(side.map(keyOf).join(), side);
      }
    }
    const slack = (at: Loads): Fraction => this.bothFree(at).sub(this.share(at));
    const rows = [...rising.values()].map(([from, to]) => {
      const bend = to[0].sub(from[0]).mul(to[1].sub(from[1]));
      const slope = slack(to).sub(slack(from)).sub(bend);
      const part = slope.neg().div(bend.mul(2));
      const least = part.gt(ZERO) && part.lt(ONE) ? slack(along(from, to, part)) : undefined;
      return { from, to, bend, slope, least };
    });
    const lead = line`The last column is for rounding, and is at least $x$ at each corner. The slack $(1 − a)(1 − b) − x$ is, within one polygon, linear in $a$ for
      a fixed $b$, so on a polygon it is least on a side. It is concave along a side, unless $a$ and $b$ rise together there.`;
    if (rows.length === 0) return [paragraph`${lead} No side is like that.`];
    return [
      paragraph`${lead} Here are those sides, with $t$ running from 0 to 1. A dash means that the slack is least at an end.`,
      tableWith(rows, [
        ['side', ({ from, to }) => `${this.nameOf(from)} ${this.nameOf(to)}`],
        [
          'slack',
          ({ from, slope, bend }) => ({
            math: `${text(slack(from))} ${slope.s < 0n ? '−' : '+'} ${text(slope.abs())}·t + ${text(bend)}·t²`,
          }),
        ],
        ['least inside', ({ least }) => (least ? math(least) : NONE)],
      ]),
    ];
  }
}

export function cornerBlocks(arrivals: PricedArrivals, terms: PriceTerms): Block[] {
  return new CornerTables(arrivals, terms).blocks();
}

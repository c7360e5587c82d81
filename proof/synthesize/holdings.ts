/**
 * What a synthesised rule remembers at a vertex.
 *
 * A share has a firm part, which pays for the duals of the edge's ends, and a soft part, which only stands in
 * for duals that are still missing. When a vertex's dual rises by r, each of its edges can therefore give up
 * r / weight of its soft part for nothing: it melts. A firm part can be cut too, but then it must be paid for.
 */

/**
 * The soft part of a share: the edge's index in the menu of weights, and an amount in units of 1/denominator.
 * `base` is the same edge's firm part where that is tracked, and 0 elsewhere.
 */
type SoftPart = readonly [weight: number, amount: number, base: number];

export interface Holding {
  readonly id: number;
  /** Such as `3+1+2`: the firm load, then each soft part. With a menu, the firm load is listed by weight. */
  readonly name: string;
  /** For each weight. */
  readonly firm: readonly number[];
  readonly soft: readonly SoftPart[];
  readonly load: number;
}

/** One way in which a vertex makes room for an arriving edge. */
export interface Relief {
  readonly from: Holding;
  readonly rest: Holding;
  /** For each weight, how much every soft part melts. */
  readonly melt: readonly number[];
  /** The rise in the dual that allows the melting. */
  readonly rise: number;
  /** The worth of the firm parts that are cut. */
  readonly loss: number;
}

/** A third soft part at one vertex multiplies the holdings, and so the size of the proof. */
const MAX_SOFT_PARTS = 2;

const sum = (amounts: readonly number[]): number => amounts.reduce((total, amount) => total + amount, 0);

/** The holdings of one model, each made when it is first met. */
export class Holdings {
  readonly empty: Holding;
  /** The entries of all caches, as a measure of memory. */
  size = 0;
  private readonly byName = new Map<string, Holding>();
  private readonly knownReliefs: Relief[][][] = [];
  private readonly knownSums: Map<number, Holding>[] = [];

  constructor(
    readonly denominator: number,
    /** Ascending. */
    readonly weights: readonly number[],
    readonly disposal: boolean,
    /** Tells soft parts apart by their edges' firm parts. Only rounding cares, and it makes many more holdings. */
    readonly tracksBases: boolean,
  ) {
    this.empty = this.of(Array(weights.length).fill(0), []);
  }

  private of(firm: readonly number[], parts: readonly SoftPart[]): Holding {
    const soft = parts
      .filter(([, amount]) => amount > 0)
      .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    const show = ([weight, amount, base]: SoftPart): string =>
      `+${amount}${this.tracksBases ? `(${base})` : ''}${this.weights.length > 1 ? `@${weight}` : ''}`;
    const name = firm.join(',') + soft.map(show).join('');
    let holding = this.byName.get(name);
    if (!holding) {
      const load = sum(firm) + sum(soft.map(([, amount]) => amount));
      holding = { id: this.byName.size, name, firm, soft, load };
      this.byName.set(name, holding);
      this.knownReliefs.push([]);
      this.knownSums.push(new Map());
    }
    return holding;
  }

  /** The holding with one more edge, unless that has too many soft parts. */
  plus(holding: Holding, weight: number, firm: number, soft: number): Holding | undefined {
    if (soft > 0 && holding.soft.length === MAX_SOFT_PARTS) return undefined;
    const known = this.knownSums[holding.id];
    const key = (soft * this.weights.length + weight) * (this.denominator + 1) + firm;
    let next = known.get(key);
    if (!next) {
      const firms = holding.firm.map((amount, index) => (index === weight ? amount + firm : amount));
      next = this.of(firms, [...holding.soft, [weight, soft, this.tracksBases ? firm : 0]]);
      known.set(key, next);
      this.size++;
    }
    return next;
  }

  /** For each amount of melting, the cheapest way to make room for a share. */
  reliefs(holding: Holding, weight: number, share: number): Relief[] {
    const known = this.knownReliefs[holding.id];
    const key = share * this.weights.length + weight;
    known[key] ??= this.rises(holding).flatMap((rise) => this.relief(holding, rise, weight, share) ?? []);
    return known[key];
  }

  private rises({ soft }: Holding): number[] {
    const each = soft.flatMap(([weight, amount]) =>
      Array.from({ length: amount }, (_, less) => (less + 1) * this.weights[weight]),
    );
    return [...new Set([0, ...each])];
  }

  private relief(holding: Holding, rise: number, arriving: number, share: number): Relief | undefined {
    this.size++;
    const melt = this.weights.map((weight, index) =>
      holding.soft.some((part) => part[0] === index) ? Math.floor(rise / weight + 1e-9) : 0,
    );
    const soft = holding.soft.map(
      ([weight, amount, base]): SoftPart => [weight, Math.max(0, amount - melt[weight]), base],
    );
    const firm = [...holding.firm];
    let excess = sum(firm) + sum(soft.map(([, amount]) => amount)) + share - this.denominator;
    let loss = 0;
    // Cutting an edge that is as heavy as the arriving one gains nothing.
    for (let weight = 0; this.disposal && weight < arriving && excess > 0; weight++) {
      const cut = Math.min(excess, firm[weight]);
      firm[weight] -= cut;
      excess -= cut;
      loss += cut * this.weights[weight];
    }
    return excess > 0 ? undefined : { from: holding, rest: this.of(firm, soft), melt, rise, loss };
  }
}

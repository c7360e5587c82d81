import { Fraction, gcd, toIntegers } from '../rational.js';
import { forestMatching } from './forest-matching.js';
import { GrowingMatching, generalMatching } from './general-matching.js';

export interface Optimum {
  weight: Fraction;
  /** Indices of the matched edges, ascending. */
  matching: number[];
}

export interface WeightedEdge {
  u: number;
  v: number;
  weight: Fraction;
}

/** The best offline matching of a simple graph, exactly. */
export function optimum(vertexCount: number, edges: readonly WeightedEdge[]): Optimum {
  const stages = optimumInStages(vertexCount, edges);
  for (;;) {
    const stage = stages.next();
    if (stage.done) return stage.value;
  }
}

/** As `optimum`, yielding often on a graph with cycles, so that a caller can pause or give up. */
export function* optimumInStages(
  vertexCount: number,
  edges: readonly WeightedEdge[],
): Generator<void, Optimum> {
  const { integers, scale } = toIntegers(edges.map((edge) => edge.weight));
  const whole = edges.map(({ u, v }, index) => ({ u, v, weight: integers[index] }));
  const matching = forestMatching(vertexCount, whole) ?? (yield* generalMatching(whole));
  const total = matching.reduce((sum, index) => sum + integers[index], 0n);
  return { weight: new Fraction(total, scale), matching };
}

/** OPT after every arrival, for far less than one optimum each. */
export class RunningOptimum {
  edgeCount = 0;
  private readonly best: GrowingMatching = new GrowingMatching();
  private scale = 1n;

  add({ u, v, weight: { n, d } }: WeightedEdge): void {
    if (this.scale % d !== 0n) {
      const factor = d / gcd(this.scale, d);
      this.best.scale(factor);
      this.scale *= factor;
    }
    this.best.add({ u, v, weight: n * (this.scale / d) });
    this.edgeCount++;
  }

  get weight(): Fraction {
    return new Fraction(this.best.weight, this.scale);
  }

  /** Indices of the edges of a best matching, ascending. */
  matching(): number[] {
    return this.best.matching();
  }

  /** A count of the steps taken so far. It is the same on every machine. */
  get work(): number {
    return this.best.work;
  }
}

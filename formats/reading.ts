import { InputError } from '../engine/errors.js';
import type { GraphClass } from '../engine/game/graph-class.js';
import type { Arrival, Expectation, VertexName } from '../engine/game/instance.js';
import { type Fraction, MAX_DIGITS, ONE, tryRational } from '../engine/rational.js';
import { count } from '../engine/verdict/scope.js';
import { EdgeIndex } from './edge-index.js';
import { grouped, MAX_EDGES } from './limits.js';
import type { ReadOptions } from './read-options.js';

/** Takes the text of a file, whose lines all end in LF, and tells the reading of each edge in it. */
export type GraphReader = (text: string, reading: Reading) => void | Promise<void>;

/** A piece of the user's file, made short and harmless enough for a message. */
export function quote(text: unknown): string {
  const whole = String(text);
  return JSON.stringify(whole.length > 60 ? `${whole.slice(0, 57)}...` : whole);
}

/** A name read from text: a plain whole number becomes a number, and accents take their composed form. */
export function nameOf(text: string): VertexName {
  return /^(?:0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text.normalize();
}

/** How often something was met, and where first. */
export class Tally {
  count = 0;
  first = 0;

  add(at: number): void {
    if (this.count++ === 0) this.first = at;
  }
}

/** Edges that repeat a weight share one Fraction, up to this many different weights. */
const WEIGHTS_KEPT = 4096;

/** One source being read. Readers give it edges as written, and it keeps the simple graph that they make. */
export class Reading {
  readonly arrivals: Arrival[] = [];
  /** For each arrival, where it stands in the source. */
  readonly places: number[] = [];
  /** For each arrival, the numbers of its two ends. */
  readonly ends: number[] = [];
  readonly vertices = new Map<VertexName, number>();
  /** What a place counts. */
  unit: 'line' | 'edge' | 'row' = 'line';
  /** What a saved instance states. */
  stated: { graph?: GraphClass; expect?: Expectation[] } = {};
  /** A saved instance is exact: a loop or a repeat in it is a mistake, and it may have no edges. */
  isInstance = false;
  /** Whether first ends and second ends are different vertices, which are then named `L:…` and `R:…`. */
  isTwoSided: boolean;
  /** Whether the format gives an edge at both its ends, so that the second time is no repeat. */
  listsBothWays = false;
  firstLoop: VertexName | undefined;
  private readonly pairs = new EdgeIndex(this.ends);
  private readonly weights = new Map<string, Fraction>();
  private readonly loops = new Tally();
  private readonly repeats = new Tally();
  private readonly weightless = new Tally();
  private reweighted = 0;
  private hasWeights = false;

  constructor(
    readonly origin: string,
    readonly options: ReadOptions,
  ) {
    this.isTwoSided = options.bipartite ?? false;
  }

  /** The graph to read, counted from 1. */
  get pick(): number {
    return this.options.pick ?? 1;
  }

  error(message: string, at?: number): InputError {
    return new InputError(this.placed(message, at));
  }

  warn(message: string, at?: number): void {
    this.options.onWarning?.(this.placed(message, at));
  }

  /** Where a file can be taken in two ways: says which was taken, and how to ask for the other. */
  doubt(taken: string, other: string, flag: string, at?: number): void {
    this.warn(`this is read as ${taken}. If it is ${other}, give ${flag}.`, at);
  }

  /** Refuses a graph that has, or says that it has, too many edges. */
  checkSize(edges: number): void {
    if (edges <= MAX_EDGES) return;
    throw this.error(`there are more than ${grouped(MAX_EDGES)} edges, the limit. Give a part of the graph.`);
  }

  /** Says how many graphs the source holds. */
  holds(graphs: number): void {
    if (graphs === 0) throw this.error('there is no graph in it. Check the file, or name its --format.');
    if (this.pick > graphs) {
      throw this.error(`--pick is ${this.pick}, but it holds ${count(graphs, 'graph')}. Pick one of those.`);
    }
    if (graphs > 1 && this.options.pick === undefined) {
      this.warn(`it holds ${count(graphs, 'graph')}, and the first is read. Choose another with --pick N.`);
    }
  }

  add(first: VertexName, second: VertexName, written: string | undefined, at: number): void {
    const u = this.isTwoSided ? `L:${first}` : first;
    const v = this.isTwoSided ? `R:${second}` : second;
    const [a, b] = [this.numberOf(u), this.numberOf(v)];
    const earlier = this.pairs.find(a, b);
    if (a === b || earlier !== undefined) {
      if (this.isInstance) {
        throw this.error(`edge ${u}–${v} ${a === b ? 'is a loop' : 'has already arrived'}. Remove it.`, at);
      }
      const isSame =
        earlier === undefined ||
        this.options.unweighted ||
        (this.weights.get(written ?? '1') ?? tryRational(written ?? 1))?.equals(
          this.arrivals[earlier].weight,
        );
      if (earlier !== undefined && isSame && this.listsBothWays && this.ends[2 * earlier] === b) return;
      if (a === b) this.firstLoop ??= u;
      if (!isSame) this.reweighted++;
      this.checkRoom();
      (a === b ? this.loops : this.repeats).add(at);
      return;
    }
    this.checkRoom();
    this.arrivals.push({ u, v, weight: this.weigh(written, at) });
    this.places.push(at);
    this.pairs.add(a, b);
  }

  /** Tells of what was skipped or assumed, once the last edge is in. */
  finish(): void {
    const { loops, repeats, weightless, reweighted, unit } = this;
    if (this.arrivals.length === 0 && !this.isInstance) {
      const but = loops.count > 0 ? ` but ${count(loops.count, 'loop')}` : '';
      throw this.error(`there are no edges in it${but}. Check the file, or name its --format.`);
    }
    const phrase = (tally: Tally, one: string): string[] =>
      tally.count === 0
        ? []
        : [`${count(tally.count, one)} (${tally.count > 1 ? 'first at ' : ''}${unit} ${tally.first})`];
    const skipped = [...phrase(loops, 'loop'), ...phrase(repeats, 'repeated edge')];
    if (skipped.length > 0) {
      const kept =
        reweighted > 0 ? ` The weight differs in ${grouped(reweighted)}; the first one counts.` : '';
      this.warn(`skipped ${skipped.join(' and ')}.${kept}`);
    }
    if (this.hasWeights && weightless.count > 0) {
      this.warn(`no weight is given for ${phrase(weightless, 'edge')}, so 1 is used.`);
    }
  }

  private checkRoom(): void {
    this.checkSize(this.arrivals.length + this.loops.count + this.repeats.count + 1);
  }

  private placed(message: string, at?: number): string {
    return `${this.origin}${at === undefined ? '' : `, ${this.unit} ${at}`}: ${message}`;
  }

  private numberOf(name: VertexName): number {
    const key = typeof name === 'string' && String(Number(name)) === name ? Number(name) : name;
    const known = this.vertices.get(key);
    if (known !== undefined) return known;
    this.vertices.set(key, this.vertices.size);
    return this.vertices.size - 1;
  }

  private weigh(written: string | undefined, at: number): Fraction {
    if (this.options.unweighted) return ONE;
    if (written === undefined) {
      this.weightless.add(at);
      return ONE;
    }
    this.hasWeights = true;
    const weight = this.weights.get(written) ?? tryRational(written);
    if (!weight) {
      throw this.error(
        `the weight ${quote(written)} is not a number. Write a decimal or a fraction of at most ` +
          `${grouped(MAX_DIGITS)} digits, or ignore weights with --unweighted.`,
        at,
      );
    }
    if (weight.s < 0n && weight.n > 0n) {
      throw this.error(
        `the weight ${quote(written)} is negative. Give weights of 0 or more, or ignore them with --unweighted.`,
        at,
      );
    }
    if (this.weights.size < WEIGHTS_KEPT) this.weights.set(written, weight);
    return weight;
  }
}

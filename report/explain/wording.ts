/** How an explanation writes amounts, sums, edges and kinds of vertex. */

import { type State, stateKey } from '../../engine/ask/state.js';
import { Fraction, show } from '../../engine/rational.js';
import type {
  Cover,
  EdgeChange,
  Feature,
  HeldEdge,
  Kind,
  KindStep,
  Kinds,
} from '../../proof/potentials/kinds.js';
import type { CoveredSum, Sum } from '../../proof/potentials/outline.js';
import type { ProofAutomaton } from '../../proof/prove/proof-automaton.js';
import type { EdgeLabel } from '../../search/automaton/views.js';
import { BETWEEN_ENTRIES, type Block, line, type RichText, type Span, spansOf } from './document.js';

/** A longer state goes by a number. The table of moves is the whole rule, so a state is only a name in it. */
const LONGEST_STATE = 24;

export const NONE = '—';

export function joined(lines: readonly RichText[], separator: string): Span[] {
  return lines.flatMap((one, at) => (at === 0 ? spansOf(one) : [separator, ...spansOf(one)]));
}

export const listOf = (lines: readonly RichText[]): RichText =>
  lines.length > 0 ? joined(lines, BETWEEN_ENTRIES) : NONE;

/** A column is its head, and its cell in each row. One that is `false` is left out. */
export function tableWith<Row>(
  rows: readonly Row[],
  columns: (false | [head: RichText, cell: (row: Row, at: number) => RichText])[],
  isMarked?: (row: Row) => boolean,
): Block {
  const shown = columns.filter((column) => column !== false);
  return {
    table: {
      isUnbroken: true,
      head: shown.map(([head]) => head),
      rows: rows.map((row, at) => ({
        cells: shown.map(([, cell]) => cell(row, at)),
        isMarked: isMarked?.(row),
      })),
    },
  };
}

/** Such as "a < e = b", from the lightest up. */
export function orderOf(edges: readonly (readonly [name: string, rank: number])[]): Span {
  const ascending = edges.toSorted((a, b) => a[1] - b[1]);
  const signed = ascending.map(([name, rank], at) =>
    at === 0 ? name : `${rank === ascending[at - 1][1] ? '=' : '<'} ${name}`,
  );
  return { math: signed.join(' ') };
}

/** Undefined for a state that is too long to write out. */
export function shortState(state: State): Span | undefined {
  if (state === undefined) return 'none';
  if (Number.isSafeInteger(state)) return { math: String(state).replace('-', '−') };
  const key = stateKey(state);
  return key.length <= LONGEST_STATE ? { code: key } : undefined;
}

export class Wording {
  /** So many of the text's units make 1. It counts as the rule does. */
  readonly units: number;
  /** The features that get a column in the table of kinds. */
  readonly columns: Feature[];
  readonly isWeighted: boolean;
  readonly automaton: ProofAutomaton;
  private readonly longStates = new Map<string, number>();

  constructor(readonly kinds: Kinds) {
    this.automaton = kinds.ends.automaton;
    const { rule, model } = this.automaton;
    this.units = rule.real === 'fine' ? 1 : rule.denominator;
    this.columns = kinds.features.filter((feature) => feature !== 'parent' && feature !== 'order');
    this.isWeighted = model.weights.map(show).join() !== '1';
  }

  /** For use inside mathematics. */
  number(value: Fraction): string {
    return show(value.mul(this.units)).replace('-', '−');
  }

  amount(value: Fraction | undefined): Span {
    return value ? { math: this.number(value) } : NONE;
  }

  share(units: number): Span {
    return this.amount(new Fraction(units, this.automaton.rule.denominator));
  }

  sum({ terms, total }: Sum): Span {
    const signed = terms.map(([sign, value], at) =>
      at === 0
        ? this.number(value.mul(sign))
        : `${(value.s < 0n ? -sign : sign) < 0 ? '−' : '+'} ${this.number(value.abs())}`,
    );
    return { math: terms.length > 1 ? `${signed.join(' ')} = ${this.number(total)}` : this.number(total) };
  }

  state(state: State): Span {
    const short = shortState(state);
    if (short) return short;
    const key = stateKey(state);
    if (!this.longStates.has(key)) this.longStates.set(key, this.longStates.size + 1);
    return `S${this.longStates.get(key)}`;
  }

  /** Its share, and after that any weight and state. */
  edge({ share, weight, state }: EdgeLabel): Span[] {
    const { model, states } = this.automaton;
    return [
      ...line`$${this.share(share)}${this.isWeighted ? `×${show(model.weights[weight])}` : ''}$`,
      ...(states[state] === undefined ? [] : line` (${this.state(states[state])})`),
    ];
  }

  /** One edge of a kind, apart from the others. */
  held({ label, isParent, place }: HeldEdge): RichText {
    return place === undefined ? line`${this.edge(label)}${isParent ? ' up' : ''}` : `no. ${place + 1}`;
  }

  change({ from, to, held }: EdgeChange): RichText {
    return line`${held ? this.held(held) : this.edge(from)} $→$ ${this.edge(to)}`;
  }

  changes({ changes }: KindStep): RichText {
    return listOf(changes.map((change) => this.change(change)));
  }

  /** What goes before an amount for this cover. */
  by(cover: Cover, change?: EdgeChange): RichText {
    if (cover === 'free') return 'free: ';
    if (cover === 'other') return this.kinds.has('edges') ? 'unlisted: ' : '';
    return line`by ${change ? this.change(change) : this.held(cover)}: `;
  }

  coveredSums(sums: readonly CoveredSum[]): RichText {
    return listOf(sums.map((one) => line`${this.by(one.cover, one.change)}${this.sum(one)}`));
  }

  feature(kind: Kind, feature: Feature): RichText {
    if (feature === 'state') return this.state(kind.state);
    if (feature === 'load') return this.share(kind.load);
    if (feature === 'degree') return { math: String(kind.degree) };
    if (feature === 'past') return kind.hadHeavy ? 'heavy' : 'light';
    const edges = kind.edges.map(({ label, isParent, rank }) => {
      const ranked = rank !== undefined && kind.edges.length > 1 ? ` [${rank + 1}]` : '';
      return line`${this.edge(label)}${ranked}${isParent ? ' up' : ''}`;
    });
    return line`${{ math: '{' }}${joined(edges, ', ')}${{ math: '}' }}`;
  }

  /** A kind goes by its one feature, and otherwise by its number. */
  name(kind: Kind): RichText {
    if (kind.id === 0) return 'new';
    if (this.columns.length === 0) return 'old';
    return this.isNumbered ? `K${kind.id}` : this.feature(kind, this.columns[0]);
  }

  get isNumbered(): boolean {
    return this.columns.length > 1 || this.kinds.has('order');
  }

  step({ before, after }: KindStep): RichText {
    return line`${this.name(before)} $→$ ${this.name(after)}`;
  }
}

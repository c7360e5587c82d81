/** A short mathematical text, apart from how it is set. Any plain string in it stays text in every format. */

/**
 * `math` is written in Unicode, such as `ALG − 2/3·w(M) ≥ Σ φ(v)`. Runs of letters are set upright, and single
 * letters as variables. It is never a user's text: that goes in a string, or in `code`.
 */
export type Span = string | { math: string } | { code: string } | { strong: string };

/** Parts a list in a cell. Where a table is too wide, a line may end here. */
export const BETWEEN_ENTRIES = '; ';

export type RichText = Span | readonly Span[];

export interface DocumentTable {
  head: RichText[];
  /** Its entries are sums or the like, which had better be set small than be broken. */
  isUnbroken?: boolean;
  /** The rows with `isMarked` stand out. The text must say why. */
  rows: { cells: RichText[]; isMarked?: boolean }[];
}

export type Block =
  { heading: string } | { paragraph: RichText } | { formula: string } | { table: DocumentTable };

export interface Document {
  /** The one that wrote it. By default `prove`. */
  command?: 'prove' | 'bound';
  title: RichText;
  blocks: Block[];
}

export function spansOf(line: RichText): readonly Span[] {
  return Array.isArray(line) ? line : [line as Span];
}

export function textOf(span: Span): string {
  return typeof span === 'string' ? span : Object.values(span)[0];
}

/**
 * A line from a template, in which `$…$` is mathematics and `*…*` is strong. What is put in stays text, and inside
 * `$…$` joins the mathematics. Line breaks count as spaces.
 */
export function line(template: TemplateStringsArray, ...values: (RichText | number)[]): Span[] {
  const spans: Span[] = [];
  let open: { math: string } | { strong: string } | undefined;
  const add = (span: Span): void => {
    if (!open) spans.push(span);
    else if ('math' in open) open.math += textOf(span);
    else open.strong += textOf(span);
  };
  template.forEach((part, at) => {
    for (const piece of part.replace(/\n\s*/g, ' ').split(/([$*])/)) {
      if (piece !== '$' && piece !== '*') add(piece);
      else if (open) open = undefined;
      else {
        open = piece === '$' ? { math: '' } : { strong: '' };
        spans.push(open);
      }
    }
    const value = values[at] ?? [];
    for (const span of spansOf(typeof value === 'number' ? String(value) : value)) add(span);
  });
  return spans.filter((span) => span !== '');
}

export function paragraph(...parts: Parameters<typeof line>): Block {
  return { paragraph: line(...parts) };
}

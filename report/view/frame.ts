/** The state of a story after some of its arrivals, and how each edge is then labelled and drawn. */
import { textWidth } from './markup.js';
import type { Story } from './story.js';

export interface EdgeFrame {
  /** The arrival number, with a star in a repeating pattern. With no share beside it, # tells it from a vertex. */
  number: string;
  /** The rest of the label. */
  detail: string;
  /** From 0 to 1. Absent where no rule gave one. */
  share?: number;
  isOptimal: boolean;
  isNew: boolean;
  isLowered: boolean;
  isIllegal: boolean;
}

export interface Frame {
  /** The edges that have arrived. */
  edges: EdgeFrame[];
  duals: Map<number, string>;
}

/** What a label can hold besides the arrival number. */
export interface LabelParts {
  first?: string;
  now?: string;
  dual?: string;
}

/** A number of at most so many characters, or a whole one, stands in a label as it is. */
const LONGEST_IN_LABEL = 6;
const MOST_DIGITS = 6;

const isRounded = (value = ''): boolean =>
  value.startsWith('≈') || (value.length > LONGEST_IN_LABEL && /\D/.test(value));

function toDigits(value: string, digits: number): string {
  const [head, ...exponent] = value.split('e');
  return [Number(fractionValue(head).toPrecision(digits)), ...exponent].join('e');
}

const shortened = (value: string, digits: number): string =>
  isRounded(value) ? `≈${toDigits(value, digits)}` : value;

/** The fewest digits, from `least` up, at which these numbers still differ. Undefined if there would be too many. */
function digitsFor(values: readonly string[], least: number): number | undefined {
  const distinct = [...new Set(values)];
  for (let digits = least; digits <= MOST_DIGITS; digits++) {
    const seen = new Set(distinct.map((value) => toDigits(value, digits)));
    if (seen.size === distinct.length) return digits;
  }
  return undefined;
}

/** A share and what it was lowered to. Neither is rounded to the other, or to 1. */
function sharesText(first: string, now: string): string {
  const digits = digitsFor([first, now, '1'], 2) ?? MOST_DIGITS;
  return [...new Set([first, now])].map((share) => shortened(share, digits).replace('≈', '')).join('→');
}

const equation = (symbol: string, value: string): string =>
  `${symbol}${value.startsWith('≈') ? '' : '='}${value}`;

export const dualText = (symbol: string, dual: string): string => equation(symbol, shortened(dual, 2));

/** How the edges of a story are labelled. A label is short, and a page has the longer numbers in its table. */
export function labeller(
  story: Story,
): (index: number, parts: LabelParts) => Pick<EdgeFrame, 'number' | 'detail'> {
  const digits = digitsFor(
    story.edges.flatMap(({ weight }) => weight ?? []),
    3,
  );
  return (index, { first, now = first, dual = '0' }) => {
    const { weight, repeats } = story.edges[index];
    const words = [
      index >= story.steps.length ? 'illegal' : first && now && sharesText(first, now),
      weight && equation('w', digits ? shortened(weight, digits) : weight),
      dual !== '0' && dualText('z', dual),
    ].filter(Boolean);
    return {
      number: `${hasRule(story) ? '' : '#'}${index + 1}${repeats ? '*' : ''}`,
      detail: words.length ? `: ${words.join(', ')}` : '',
    };
  };
}

export function labelWidth({ number, detail }: Pick<EdgeFrame, 'number' | 'detail'>): number {
  return textWidth(number + detail) + number.length + 8;
}

function fractionValue(text: string): number {
  const [top, bottom = 1] = text.replace('≈', '').split('/').map(Number);
  return top / bottom;
}

/** The frame after `count` arrivals. */
export function frameAt(story: Story, count: number): Frame {
  const parts: LabelParts[] = [];
  const optimal = new Set<number>();
  const duals = new Map<number, string>();
  for (const step of story.steps.slice(0, count)) {
    parts.push({ first: step.share, now: step.share });
    for (const [edge, share] of step.lowers) parts[edge].now = share;
    for (const edge of step.flips) if (!optimal.delete(edge)) optimal.add(edge);
    for (const [vertex, dual] of step.duals?.vertices ?? []) duals.set(vertex, dual);
    for (const [edge, dual] of step.duals?.edges ?? []) parts[edge].dual = dual;
  }
  const labelOf = labeller(story);
  const lowered = new Set(story.steps[count - 1]?.lowers.map(([edge]) => edge));
  const edges = story.edges.slice(0, count).map((_, index): EdgeFrame => {
    const now = parts[index]?.now;
    return {
      ...labelOf(index, parts[index] ?? {}),
      share: now === undefined ? undefined : fractionValue(now),
      isOptimal: optimal.has(index),
      isNew: index === count - 1,
      isLowered: lowered.has(index),
      isIllegal: index >= story.steps.length,
    };
  });
  return { edges, duals };
}

export function lastFrame(story: Story): Frame {
  return frameAt(story, story.edges.length);
}

/** The share shows as the width of the line, so that no meaning rests on colour. */
export function strokeWidth({ share, isIllegal }: Pick<EdgeFrame, 'share' | 'isIllegal'>): number {
  return isIllegal ? 2.5 : share === undefined ? 1.5 : 1.2 + 3.8 * share;
}

export function hasRule(story: Story): boolean {
  return story.illegal !== undefined || story.steps[0]?.share !== undefined;
}

/** How to read the labels of these stories. */
export function labelKey(stories: readonly Story[]): string {
  const some = (test: (story: Story) => unknown, words: string): string[] =>
    stories.some(test) ? [words] : [];
  return [
    stories.some(hasRule) ? 'Labels are arrival number: share.' : 'Labels are arrival numbers.',
    ...some(({ steps }) => steps.some((step) => step.lowers.length), 'a→b is a share lowered from a to b.'),
    ...some(
      ({ steps }) =>
        steps.some(({ share, lowers }) => isRounded(share) || lowers.some(([, to]) => isRounded(to))),
      'A share in decimals is rounded.',
    ),
    ...some(({ edges }) => edges[0]?.weight, 'w is the weight.'),
    ...some(({ edges }) => edges.some((edge) => edge.repeats), '* marks the part that repeats.'),
    ...some(({ steps }) => steps[0]?.duals, "y is a vertex's dual, where it is not 0."),
    ...some(({ steps }) => steps.some((step) => step.duals?.edges.length), "z is an edge's uncertain dual."),
  ].join(' ');
}

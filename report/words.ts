/** Names and numbers as a picture writes them. */
import { decimal, type Fraction, show, toDouble } from '../engine/rational.js';

import { textWidth } from './view/markup.js';

const LONGEST_NAME = 60;
const LONGEST_NUMBER = 13;

export function codePoint(character: string): string {
  return `[U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}]`;
}

/** Spells out what XML cannot hold, and what would break a line or turn the text around it. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu, codePoint);
}

export function shownName(name: string | number): string {
  const characters = [...String(name)];
  const isLong = characters.length > LONGEST_NAME;
  const half = LONGEST_NAME / 2;
  return printable(
    isLong ? [...characters.slice(0, half), '…', ...characters.slice(1 - half)].join('') : String(name),
  );
}

/** The lines of a text, each about `width` pixels at most. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** The exact fraction where it is short, and otherwise six digits after ≈, or more to tell it from `apartFrom`. */
export function briefFraction(value: Fraction, apartFrom?: Fraction): string {
  const exact = show(value);
  return exact.length <= LONGEST_NUMBER && value.d <= 1000n
    ? exact
    : `≈${decimal(value, 6, 'nearest', apartFrom)}`;
}

/** As `briefFraction`, but 96.43 stays a decimal. */
export function briefDecimal(value: Fraction): string {
  const written = 10n ** 8n % value.d === 0n && value.n < 10n ** 13n ? value.toString(8) : undefined;
  return written && written.length <= LONGEST_NUMBER ? written : briefFraction(value);
}

/** How to write these weights and their sums: as decimals where the weights seem to have been written so. */
export function amountWriter(weights: readonly Fraction[]): (value: Fraction) => string {
  const isDecimal = weights.some(({ d }) => d % 5n === 0n) && weights.every(({ d }) => 10n ** 30n % d === 0n);
  return isDecimal ? briefDecimal : briefFraction;
}

export function levelOf(ratio: Fraction, apartFrom?: Fraction): { text: string; height: number } {
  return { text: briefFraction(ratio, apartFrom), height: toDouble(ratio) };
}

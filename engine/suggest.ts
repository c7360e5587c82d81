import { closest, distance } from 'fastest-levenshtein';

/** ` Did you mean X?` where one of the known words is close to the typed one, or else nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const nearest = closest(typed, known);
  const isClose = distance(typed, nearest) <= Math.max(2, typed.length / 3);
  const guess = isClose ? nearest : known.find((word) => typed.length > 3 && word.startsWith(typed));
  return guess ? ` Did you mean ${guess}?` : '';
}

import type { Params } from './rule.js';

/** The value of `--param NAME=TEXT`: a boolean, a number or else the text. */
export function paramValue(text: string): Params[string] {
  if (text === 'true' || text === 'false') return text === 'true';
  // A decimal becomes a number only where the number prints as the same digits, so nothing is rounded.
  const digits = /^-?\d*\.\d+$/.test(text)
    ? text.replace(/\.?0*$/, '').replace(/^(-?)(?=\.|$)/, '$10')
    : text;
  return Number.isFinite(Number(digits)) && String(Number(digits)) === digits ? Number(digits) : text;
}

/** "gamma=2 parts=3". */
export function paramsText(params: Params): string {
  return Object.entries(params)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

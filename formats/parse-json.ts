import { messageOf } from '../engine/errors.js';
import { tryRational } from '../engine/rational.js';
import { grouped, MAX_JSON_VALUES, MAX_NESTING } from './limits.js';
import { lineCounter } from './lines.js';
import type { Reading } from './reading.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A number where it prints as the same value, and otherwise the digits as written, so nothing is rounded. */
function parseNumber(written: string): number | string {
  const number = Number(written);
  if (String(number) === written) return number;
  const printed = tryRational(number);
  return printed && tryRational(written)?.equals(printed) ? number : written;
}

/** Checks the limits, and puts quotes round the bare NaN and Infinity that Python writes. */
function prepare(text: string, reading: Reading): string {
  const pieces: string[] = [];
  let [depth, values, copied, isInString] = [0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') isInString = !isInString;
    else if (isInString) at += char === '\\' ? 1 : 0;
    else if (char === ']' || char === '}') depth--;
    else if (char === ',' || char === '[' || char === '{') {
      if (char !== ',' && ++depth > MAX_NESTING) {
        throw reading.error(
          `the JSON is nested more than ${MAX_NESTING} deep, the limit. Give a list of edges.`,
        );
      }
      if (++values > MAX_JSON_VALUES) {
        throw reading.error(
          `the JSON has more than ${grouped(MAX_JSON_VALUES)} values, the limit. Give an edge list or a part of the graph.`,
        );
      }
    } else if (char === 'N' || char === 'I') {
      const word = ['NaN', 'Infinity'].find((special) => text.startsWith(special, at));
      if (!word) continue;
      const start = text[at - 1] === '-' ? at - 1 : at;
      pieces.push(text.slice(copied, start), `"${text.slice(start, at + word.length)}"`);
      copied = at + word.length;
      at = copied - 1;
    }
  }
  return copied === 0 ? text : pieces.join('') + text.slice(copied);
}

/** By the character at which parsing stops. */
const HINTS: Record<string, string> = {
  '/': 'Remove the comment',
  '(': 'For tuples, give --format pairs',
  "'": 'Write strings in double quotes, or give --format pairs',
};

export async function parseJson(written: string, reading: Reading): Promise<unknown> {
  const text = prepare(written, reading);
  const { parse } = await import('lossless-json');
  try {
    return parse(text, undefined, parseNumber);
  } catch (error) {
    const [, cause = messageOf(error), offset] = /^(.*) at position (\d+)$/s.exec(messageOf(error)) ?? [];
    const hint = HINTS[text[Number(offset)]] ?? 'Correct it, or name another --format';
    throw reading.error(
      `this is not valid JSON: ${cause.replaceAll('\n', '\\n').slice(0, 200)}. ${hint}.`,
      offset === undefined ? undefined : lineCounter(text)(Number(offset)),
    );
  }
}

/** Recognises the files that edgeduel writes, so that one is replaced only by its like. */
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';

export type OutputKind =
  'instance' | 'certificate' | 'checkpoint' | 'rule' | 'picture' | 'explanation' | 'table';

/** Above all that edgeduel reads back. */
const MOST_BYTES = 2 ** 29;

/** By the first that matches. A user's own paper, web page or graph may have the same extension, and matches none. */
const SIGNS: [OutputKind, RegExp][] = [
  ['explanation', /^(%|<!--) Written by edgeduel prove\b/],
  ['table', /^(%|<!--) Written by edgeduel compare\b|^algorithm,params,/],
  [
    'picture',
    /^(<\?xml[^>]*>\s*)?<svg\b|^graph edgeduel \{|^(%.*\n)*\\ifdefined\\tikzpicture\\def\\edgeduelend/,
  ],
  ['picture', /^<!doctype html>[\s\S]{0,500}content="default-src 'none'; style-src 'unsafe-inline'/],
];

const SEAL = '// edgeduel synthesize replaces this file only while it is unedited: ';

/** The source of a rule, with a last line that shows whether it has been edited since. */
export function sealed(source: string): string {
  return `${source}${SEAL}${createHash('sha256').update(source).digest('hex').slice(0, 16)}\n`;
}

/** An editor or git may have changed the encoding and the line ends, which is no change of content. */
function textOf(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes).replaceAll('\r\n', '\n');
}

/** The first key is enough, so that a file that was cut short is known too. */
function formatOf(text: string): unknown {
  try {
    return /^\s*\{\s*"format"\s*:\s*"([\w-]+)"/.exec(text)?.[1] ?? JSON.parse(text).format;
  } catch {
    return undefined;
  }
}

/** What a regular file holds. Undefined if it is none of edgeduel's, or cannot be read. */
export function contentOf(path: string): OutputKind | 'nothing' | undefined {
  let text: string;
  try {
    if (statSync(path).size > MOST_BYTES) return undefined;
    text = textOf(readFileSync(path));
  } catch {
    return undefined;
  }
  if (!/\S/.test(text)) return 'nothing';
  const format = /^edgeduel-(.+)/.exec(String(formatOf(text)))?.[1];
  if (format) return format === 'instance' || format === 'checkpoint' ? format : 'certificate';
  if (text === sealed(text.slice(0, text.lastIndexOf(SEAL)))) return 'rule';
  return SIGNS.find(([, sign]) => sign.test(text))?.[0];
}

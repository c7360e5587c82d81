/** From bytes to text: the one place that knows of encodings and line ends. */
import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { InputError } from '../engine/errors.js';
import { lineCounter } from './lines.js';
import { quote, type Reading } from './reading.js';
import { unreadBytes } from './unread.js';

function decoderFor(encoding: string, fatal = true): TextDecoder | undefined {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    return undefined;
  }
}

/** Unless it is streaming, Node 20 decodes Windows-1252 as Latin-1, and loses € and the curly quotes. */
function run(decoder: TextDecoder, bytes: Buffer): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The encoding that the bytes themselves show: by a byte-order mark, or by the zero halves of UTF-16. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('fffe') || /^(?!00)..00(?!00)..00/.test(start)) return 'utf-16le';
  if (start.startsWith('feff') || /^00(?!00)..00(?!00)../.test(start)) return 'utf-16be';
  return start.startsWith('efbbbf') && isUtf8(bytes) ? 'utf-8' : undefined;
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const name = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return name && !/^utf/i.test(name) && decoderFor(name) ? name : undefined;
}

/** Each run of high bytes is judged alone, so that a UTF-8 file with one stray byte keeps its other names. */
function guess(bytes: Buffer, reading: Reading): string {
  const western = decoderFor('windows-1252', false) as TextDecoder;
  const raw = withLineFeeds(bytes.toString('latin1'));
  let first: number | undefined;
  const text = raw.replace(/[\x80-\xff]+/g, (high: string, offset: number): string => {
    const piece = Buffer.from(high, 'latin1');
    if (isUtf8(piece)) return piece.toString();
    first ??= offset;
    return run(western, piece);
  });
  reading.warn(
    'the text is not UTF-8, and is read as Windows-1252. If names look wrong, give the code page with --encoding.',
    lineCounter(raw)(first ?? 0),
  );
  return text;
}

function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function toText(bytes: Buffer, reading: Reading): string {
  const asked = reading.options.encoding;
  if (asked !== undefined && !decoderFor(asked)) {
    throw new InputError(
      `--encoding is ${quote(asked)}, which is unknown. Use a name such as windows-1251, gbk or shift_jis.`,
    );
  }
  const unread = unreadBytes(bytes);
  if (unread) throw reading.error(`it is ${unread}`);
  const encoding = markedEncoding(bytes) ?? asked ?? declaredEncoding(bytes);
  if (encoding === 'utf-32') throw reading.error('it is UTF-32 text. Save it as UTF-8.');
  if (encoding === undefined) {
    const isText = isUtf8(bytes);
    if (bytes.subarray(0, 4096).includes(0) && (!isText || bytes.includes('\0\0\0\0'))) {
      throw reading.error('it is not text. Export the graph as an edge list, CSV or GraphML.');
    }
    return isText ? bytes.toString() : guess(bytes, reading);
  }
  try {
    return run(decoderFor(encoding) as TextDecoder, bytes);
  } catch {
    throw reading.error(`it is not valid ${encoding} text. Save it as UTF-8, or give the right --encoding.`);
  }
}

/** Text pasted from a chat or a README keeps its code fence. The line numbers stay as they were. */
function withoutFence(text: string): string {
  const opening = /^\s*```.*/.exec(text);
  const body = opening && text.trimEnd();
  return opening && body?.endsWith('\n```')
    ? opening[0].replace(/```.*/, '') + body.slice(opening[0].length, -3)
    : text;
}

export function decode(bytes: Buffer, reading: Reading): string {
  // Files that were joined end to end have a byte-order mark in the middle.
  const text = withoutFence(withLineFeeds(toText(bytes, reading)).replace(/^\ufeff+/gm, ''));
  if (!/\S/.test(text)) throw reading.error('it is empty. Give a file with at least one edge.');
  return text;
}

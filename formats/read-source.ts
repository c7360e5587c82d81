import { createReadStream, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../engine/errors.js';
import { causeOf } from './files.js';
import { MAX_BYTES } from './limits.js';

export const STANDARD_INPUT = '-';

export function originOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

function tooLarge(path: string): InputError {
  return new InputError(
    `${originOf(path)} holds more than ${MAX_BYTES / 2 ** 20} MB, which is the limit. Give a part of the graph.`,
  );
}

/** Reads in pieces, because a pipe or a device does not tell its size. */
async function collect(path: string): Promise<Buffer> {
  if (path === STANDARD_INPUT && process.stdin.isTTY) {
    throw new InputError('standard input is a terminal. Pipe a graph into the command, or name a file.');
  }
  if (path !== STANDARD_INPUT && statSync(path).size > MAX_BYTES) throw tooLarge(path);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
    size += piece.length;
    if (size > MAX_BYTES) throw tooLarge(path);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** The bytes of a file or of standard input, unpacked if they are gzipped. */
export async function readSource(path: string): Promise<Buffer> {
  const bytes = await collect(path).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${originOf(path)} cannot be read: ${causeOf(error)}.`);
  });
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(path);
    throw new InputError(`${originOf(path)} cannot be unpacked: ${messageOf(error)}. Fetch it again.`);
  }
}

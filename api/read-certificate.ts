import { InputError, messageOf } from '../engine/errors.js';
import { decode } from '../formats/decode.js';
import { readBytes } from '../formats/files.js';
import { Reading } from '../formats/reading.js';

/** The JSON in a file, in whatever encoding it was saved, or why it is none. Throws if the file cannot be read. */
export function readCertificate(path: string): { json: unknown } | { reason: string } {
  const bytes = readBytes(path);
  try {
    return { json: JSON.parse(decode(bytes, new Reading(path, {}))) };
  } catch (error) {
    return { reason: `it is not JSON${error instanceof InputError ? '' : ` (${messageOf(error)})`}` };
  }
}

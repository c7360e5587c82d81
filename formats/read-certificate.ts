import { InputError, messageOf } from '../engine/errors.js';
import { decode } from './decode.js';
import { readBytes } from './files.js';
import { Reading } from './reading.js';

/** The JSON in a file, in whatever encoding it was saved, or why it is none. Throws if the file cannot be read. */
export function readCertificate(path: string): { json: unknown } | { reason: string } {
  const bytes = readBytes(path);
  try {
    return { json: JSON.parse(decode(bytes, new Reading(path, {}))) };
  } catch (error) {
    return { reason: `it is not JSON${error instanceof InputError ? '' : ` (${messageOf(error)})`}` };
  }
}

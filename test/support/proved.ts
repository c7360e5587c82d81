import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prove } from '../../index.js';
import { folderWith } from './cli.js';

/** The result of `prove`, and the certificate that it saves, if it saves one. */
export async function proved(options) {
  const out = join(folderWith(), 'proof.json');
  const result = await prove({ ...options, out });
  return { result, certificate: existsSync(out) ? JSON.parse(readFileSync(out, 'utf8')) : undefined };
}

export const certificateOf = async (options) => (await proved(options)).certificate;

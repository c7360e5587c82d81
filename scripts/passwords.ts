/** A message may quote any argument, and a Redis URL may hold a password. */
import { existsSync } from 'node:fs';
import { InputError } from '../engine/errors.js';

/** A password may hold any character, so all up to the line's last @ goes. */
export const withoutPasswords = (text: string): string => text.replace(/(rediss?:\/+).*@/gi, '$1');

/** Refuses a URL that the shell has split at a space, since its second half would be quoted as an argument. */
export function refuseSplitUrl(words: readonly string[]): void {
  const at = words.findIndex((word) => /^(--[\w-]+=)?rediss?:\//i.test(word));
  for (const word of at < 0 ? [] : words.slice(at + 1)) {
    if (/^--[a-z-]+(=|$)/.test(word)) return;
    if (word.includes('@') && !existsSync(word))
      throw new InputError(
        'the Redis URL has a space in it. Put the URL in quotes, or write the space as %20.',
      );
  }
}

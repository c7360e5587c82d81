/** The rules that a worker will run: the built-in ones, and the files that its own user has named. */
import { resolve } from 'node:path';
import { builtInHashes, codeHash, type LoadedRule, loadRule } from '../../catalog/load-rule.js';
import { isPath, loadUserFile } from '../../catalog/user-file.js';
import { InputError } from '../../engine/errors.js';
import type { Offer } from './protocol.js';

/** From the hash of a rule's code to its name or path. */
export type Repertoire = Map<string, string>;

export async function learnRepertoire(algorithms: readonly string[]): Promise<Repertoire> {
  const repertoire = new Map([...builtInHashes()].map(([name, hash]) => [hash, name]));
  for (const algorithm of algorithms) {
    const file = isPath(algorithm) ? await loadUserFile(algorithm, 'rule') : undefined;
    // A function of parameters can be checked only once a search has given them.
    if (typeof file?.exported !== 'function') await loadRule({ algorithm });
    if (file) repertoire.set(file.hash, resolve(algorithm));
  }
  return repertoire;
}

/** The rule that an offer asks for, or why this worker cannot run it. */
export async function ruleFor(repertoire: Repertoire, offer: Offer): Promise<LoadedRule | string> {
  const algorithm = repertoire.get(offer.code);
  if (algorithm === undefined) return 'was not given this rule, or has a copy with other content';
  try {
    const loaded = await loadRule({ algorithm, params: offer.params, disposal: offer.disposal });
    if (codeHash(loaded, '--redis') === offer.code) return loaded;
    return `must be restarted, since ${algorithm} has been edited`;
  } catch (error) {
    if (error instanceof InputError) return `cannot load the rule (${error.message})`;
    throw error;
  }
}

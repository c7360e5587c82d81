import { resolve } from 'node:path';
import { ALGORITHMS } from '../algorithms/index.js';
import { InputError } from '../engine/errors.js';
import type { Rule, WrittenRule } from '../engine/rule/rule.js';
import { builtInHash, sha256 } from './content-hash.js';
import { makeRule, playedRule, type RuleOptions, writtenRule } from './make-rule.js';
import type { Handover, RuleFile } from './rule-file.js';
import { isPath } from './user-file.js';

export type { RuleOptions };

/** Plain data from which any thread can load the same rule. A file's path is absolute. */
export interface RuleSource extends Omit<RuleOptions, 'onWarning'> {
  algorithm: string;
}

export interface LoadedRule {
  rule: Rule;
  /** Absent for a rule that was given as an object. */
  source?: RuleSource;
  /** Present for a rule that was given as an object. */
  object?: { written: WrittenRule; options: RuleOptions };
  /** Present for a rule from a user's file. */
  file?: RuleFile;
}

/** `handover` is for a thread that loads a file which the thread that started it has loaded. */
export async function loadRule(options: RuleOptions, handover: Handover = {}): Promise<LoadedRule> {
  const { algorithm, params = {}, disposal, denominator } = options;
  if (typeof algorithm !== 'string') {
    const written = writtenRule(algorithm, options);
    return { rule: playedRule(written, options), object: { written, options } };
  }

  const source: RuleSource = { algorithm: isPath(algorithm) ? resolve(algorithm) : algorithm };
  let loaded: LoadedRule;
  if (isPath(algorithm)) {
    const { RuleFile } = await import('./rule-file.js');
    const file = await RuleFile.load(
      algorithm,
      handover,
      (exported) => writtenRule(exported, options),
      (written, surround) => playedRule(written, options, surround),
    );
    loaded = { rule: file.rule, source, file };
  } else loaded = { rule: makeRule(options), source };
  if (Object.keys(params).length > 0) source.params = params;
  if (disposal === false) source.disposal = false;
  if (loaded.rule.real === 'floor') source.denominator = denominator;
  return loaded;
}

/** The hash of each built-in rule's code, by its name. */
export function builtInHashes(): Map<string, string> {
  return new Map(Object.keys(ALGORITHMS).map((name) => [name, sha256(`${name} ${builtInHash()}`)]));
}

/** Names a rule's code on any machine. `flag` is what needs that, for the message. */
export function codeHash({ source, file }: LoadedRule, flag: string): string {
  if (source) return file?.hashFor(flag) ?? (builtInHashes().get(source.algorithm) as string);
  throw new InputError(
    `${flag} must know the rule by its content, and a rule object has none. Put the rule in a file, and give its path.`,
  );
}

import { resolve } from 'node:path';
import { ALGORITHMS } from '../algorithms/index.js';
import { checkRule } from '../engine/check-rule.js';
import { InputError } from '../engine/errors.js';
import type { Params, Rule } from '../engine/rule.js';
import { didYouMean } from '../engine/suggest.js';
import { builtInHash, sha256 } from './content-hash.js';
import { type Guarded, guard, overriding } from './guard.js';
import { applyParams } from './params.js';
import { isPath, loadUserFile } from './user-file.js';

export interface RuleOptions {
  /** A built-in name, a path to a rule file, or a rule. A rule object cannot cross to other threads. */
  algorithm: string | Rule | ((params: Params) => Rule);
  /** For an algorithm that is a function from parameters to a rule. */
  params?: Params;
  /** With false, lowering a share is illegal whatever the rule says. */
  disposal?: boolean;
}

/** Plain data from which any thread can load the same rule. A file's path is absolute. */
export interface RuleSource extends RuleOptions {
  algorithm: string;
}

export interface LoadedRule {
  rule: Rule;
  /** Absent for a rule that was given as an object. */
  source?: RuleSource;
  /** Present for a rule from a user's file. */
  file?: Pick<Guarded, 'audit'> & { hash: string };
}

function builtIn(name: string): unknown {
  if (Object.hasOwn(ALGORITHMS, name)) return ALGORITHMS[name];
  throw new InputError(
    `there is no algorithm "${name}".${didYouMean(name, Object.keys(ALGORITHMS))} ` +
      'See "edgeduel list", or give the path of a rule file.',
  );
}

async function find(algorithm: RuleOptions['algorithm'], params: Params): Promise<LoadedRule> {
  const make = (exported: unknown, origin: string): Rule =>
    checkRule(applyParams(exported, params, origin), origin);
  if (typeof algorithm !== 'string') return { rule: make(algorithm, 'algorithm') };
  if (!isPath(algorithm)) return { rule: make(builtIn(algorithm), algorithm), source: { algorithm } };
  const { exported, hash, settingUp } = await loadUserFile(algorithm, 'rule');
  const { rule, audit } = guard(
    settingUp(() => make(exported, algorithm)),
    algorithm,
  );
  return { rule, source: { algorithm: resolve(algorithm) }, file: { hash, audit } };
}

export async function loadRule({ algorithm, params = {}, disposal }: RuleOptions): Promise<LoadedRule> {
  const loaded = await find(algorithm, params);
  const { source } = loaded;
  if (disposal === false) loaded.rule = overriding(loaded.rule, { disposal });
  if (source && Object.keys(params).length > 0) source.params = params;
  if (source && disposal === false) source.disposal = false;
  return loaded;
}

/** The hash of each built-in rule's code, by its name. */
export function builtInHashes(): Map<string, string> {
  return new Map(Object.keys(ALGORITHMS).map((name) => [name, sha256(`${name} ${builtInHash()}`)]));
}

/** Names a rule's code on any machine. `flag` is what needs that, for the message. */
export function codeHash({ source, file }: LoadedRule, flag: string): string {
  if (source) return file?.hash ?? (builtInHashes().get(source.algorithm) as string);
  throw new InputError(
    `${flag} must know the rule by its content, and a rule object has none. Put the rule in a file, and give its path.`,
  );
}

import { resolve } from 'node:path';
import { ALGORITHMS } from '../algorithms/index.js';
import { checkRule } from '../engine/check-rule.js';
import { InputError } from '../engine/errors.js';
import type { Params, Rule } from '../engine/rule.js';
import { didYouMean } from '../engine/suggest.js';
import { applyParams } from './params.js';
import { importUserFile, isPath } from './user-file.js';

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
}

async function find(algorithm: string): Promise<unknown> {
  if (isPath(algorithm)) return importUserFile(algorithm, 'rule');
  if (Object.hasOwn(ALGORITHMS, algorithm)) return ALGORITHMS[algorithm];
  throw new InputError(
    `there is no algorithm "${algorithm}".${didYouMean(algorithm, Object.keys(ALGORITHMS))} ` +
      'See "edgeduel list", or give the path of a rule file.',
  );
}

export async function loadRule({ algorithm, params = {}, disposal }: RuleOptions): Promise<LoadedRule> {
  const isNamed = typeof algorithm === 'string';
  const origin = isNamed ? algorithm : 'algorithm';
  const written = checkRule(applyParams(isNamed ? await find(algorithm) : algorithm, params, origin), origin);
  const rule: Rule = disposal === false ? Object.create(written, { disposal: { value: false } }) : written;
  if (!isNamed) return { rule };
  const source: RuleSource = { algorithm: isPath(algorithm) ? resolve(algorithm) : algorithm };
  if (Object.keys(params).length > 0) source.params = params;
  if (disposal === false) source.disposal = false;
  return { rule, source };
}

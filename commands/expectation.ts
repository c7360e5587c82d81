import paths from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ALGORITHMS } from '../algorithms/index.js';
import type { LoadedRule } from '../catalog/load-rule.js';
import { isPath } from '../catalog/user-file.js';
import { InputError } from '../engine/errors.js';
import type { Expectation, Instance } from '../engine/game/instance.js';
import type { Replay } from '../engine/game/replay.js';
import { show } from '../engine/rational.js';
import { prepareRule } from '../engine/rule/prepare.js';
import type { Rule, WrittenRule } from '../engine/rule/rule.js';
import { checkWritable } from '../formats/files.js';

export type GameEnding = Pick<Expectation, 'ratio' | 'illegalAt'>;

export function outcomeOf({ game, illegal }: Replay): GameEnding {
  return illegal ? { illegalAt: illegal.step } : { ratio: show(game.ratio()) };
}

/** How an instance saved at `file` names an algorithm. Without a file, paths start from the working folder. */
export function nameFrom(
  file: string | undefined,
  algorithm: string,
  platform: 'posix' | 'win32' = paths.sep === '/' ? 'posix' : 'win32',
): string {
  if (!isPath(algorithm)) return algorithm;
  const { dirname, isAbsolute, relative, resolve, sep } = paths[platform];
  const path = relative(file ? dirname(resolve(file)) : '.', algorithm).replaceAll(sep, '/');
  // No relative path leads to another drive, so there the whole path stands.
  return path.startsWith('../') || isAbsolute(path) ? path : `./${path}`;
}

/** Whether a rule object is the built-in rule of its name, as that is without parameters. */
function isBuiltIn({ rule, object }: LoadedRule): boolean {
  if (!Object.hasOwn(ALGORITHMS, rule.name)) return false;
  const listed = ALGORITHMS[rule.name];
  const theirs = typeof listed === 'function' ? listed({}) : listed;
  // A function of parameters makes a new `respond` each time, and it is the other fields that show the parameters.
  const codeOf = ({ respond }: WrittenRule): unknown => (listed === theirs ? respond : String(respond));
  if (object && codeOf(object.written) !== codeOf(theirs)) return false;
  const isRounded = rule.real === 'floor' && theirs.denominator === undefined;
  const own = prepareRule(theirs, isRounded ? { denominator: rule.denominator } : {});
  return (Object.keys({ ...own, ...rule }) as (keyof Rule)[]).every(
    (key) =>
      typeof own[key] === 'function' ||
      isDeepStrictEqual(own[key], rule[key]) ||
      (key === 'claim' && listed === theirs),
  );
}

/** A function may be given any value, but an instance holds only these. */
const isStorable = (value: unknown): boolean =>
  typeof value === 'boolean' || typeof value === 'string' || Number.isFinite(value);

/** How a record in an instance at `file` names the rule and its settings. */
export function recordOf(loaded: LoadedRule, file?: string): Expectation {
  const { source, rule, object } = loaded;
  if (source) return { ...source, algorithm: nameFrom(file, source.algorithm) };
  const { algorithm, params = {}, disposal } = object?.options ?? {};
  const isOwn = !isBuiltIn(loaded);
  // A user's function that gives a built-in rule has parameters which that rule would refuse.
  const values = isOwn || algorithm === ALGORITHMS[rule.name] ? Object.values(params) : [];
  return {
    algorithm: rule.name,
    ...(isOwn && { object: true }),
    ...(values.length > 0 && values.every(isStorable) && { params: { ...params } }),
    ...(disposal === false && { disposal }),
    ...(rule.real === 'floor' && { denominator: rule.denominator }),
  };
}

/** The name or the path by which to load the rule of a record in `folder`. */
export function recordedAlgorithm({ algorithm, object }: Expectation, folder: string): string {
  if (!object) return isPath(algorithm) ? paths.resolve(folder, algorithm) : algorithm;
  throw new InputError(
    'it was a rule object, which an instance cannot hold. Give that object as algorithm, or its file with --algorithm.',
  );
}

/** The instance with a record of what the rule does on it, ready to be saved at `file`. */
export function withExpectation(
  instance: Instance,
  loaded: LoadedRule,
  outcome: GameEnding,
  file?: string,
): Instance {
  // Where the text of a pipe ends up is not known.
  const home = file !== undefined && 'file' in checkWritable(file) ? file : undefined;
  return { ...instance, expect: [{ ...recordOf(loaded, home), ...outcome }] };
}

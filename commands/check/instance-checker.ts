import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { auditRule } from '../../catalog/audit-rule.js';
import { type LoadedRule, loadRule, type RuleOptions } from '../../catalog/load-rule.js';
import { isPath } from '../../catalog/user-file.js';
import { InputError } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import type { Expectation } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { type Shape, ShapeError, shapeOf } from '../../engine/game/shape.js';
import { parseNonNegative, show } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { claimOnGame, isBelow, toleranceOf } from '../../engine/verdict/verdict.js';
import type { InputGraph } from '../../formats/read-graph.js';
import { type GameEnding, outcomeOf, recordedAlgorithm, recordOf } from '../expectation.js';
import type { CheckedGame, CheckOptions } from './command.js';

/** One spelling for each rule file, however it is reached. */
function canonical(algorithm: string, folder: string): string {
  if (!isPath(algorithm)) return algorithm;
  const path = resolve(folder, algorithm);
  return existsSync(path) ? realpathSync(path) : path;
}

/** The instance's graph. It must lie within the class that the instance states. */
function statedShape({ origin, arrivals, graph = 'general', placeOf }: InputGraph): Shape {
  try {
    return shapeOf(arrivals, graph);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    throw new InputError(
      `${origin}, ${placeOf(error.index)}: ${error.message}, and the instance has "graph": "${graph}". ` +
        `Correct the edge, or write "${error.needs}" there.`,
    );
  }
}

/** Plays the games of one instance after another, and loads each rule once. */
export class InstanceChecker {
  private readonly rules = new Map<string, LoadedRule>();

  /** Whether the chosen rule is an object, and not a built-in rule's own. */
  private readonly isObjectChosen: boolean;

  private constructor(
    private readonly options: CheckOptions,
    private readonly chosen: LoadedRule | undefined,
  ) {
    this.isObjectChosen = Boolean(chosen && recordOf(chosen).object);
  }

  static async for(options: CheckOptions): Promise<InstanceChecker> {
    const chosen = options.algorithm === undefined ? undefined : await loadRule(options as RuleOptions);
    return new InstanceChecker(options, chosen);
  }

  /** The games, and the records as they would be after an update. */
  async check(file: string, input: InputGraph): Promise<{ games: CheckedGame[]; expect: Expectation[] }> {
    const shape = statedShape(input);
    const expect = [...(input.expect ?? [])];
    const games: CheckedGame[] = [];
    const picked = new Set(this.pick(expect, file));
    if (this.chosen && picked.size === 0) {
      const { rule } = this.chosen;
      const { params = {}, disposal } = this.options;
      const record: Expectation = {
        ...recordOf(this.chosen, file),
        ...(Object.keys(params).length > 0 ? { params } : {}),
        ...(disposal === false ? { disposal } : {}),
      };
      if (
        classOf(rule.graph).contains(shape.narrowest) &&
        shape.largestDegree <= (rule.maxDegree ?? Infinity)
      ) {
        expect.push(record);
        picked.add(record);
      } else games.push({ file, ...record, status: 'skipped' });
    }
    for (const [index, record] of expect.entries()) {
      if (!picked.has(record)) continue;
      const game = await this.play(file, input, shape, record);
      const { ratio: _ratio, illegalAt: _illegalAt, ...who } = record;
      if (game.status === 'updated')
        expect[index] = { ...who, ...(this.isObjectChosen && { object: true }), ...game.found };
      games.push(game);
    }
    return { games: games.length > 0 ? games : [{ file, status: 'unrecorded' }], expect };
  }

  /** To be called before any of the games is reported or recorded. */
  async audit(): Promise<void> {
    for (const loaded of this.rules.values()) await auditRule(loaded);
  }

  /** The records to play. Parameters, disposal and the denominator narrow the choice only where they are given. */
  private pick(records: readonly Expectation[], file: string): readonly Expectation[] {
    if (!this.chosen) return records;
    const { rule, source, file: ruleFile } = this.chosen;
    const { params = {}, disposal } = this.options;
    const alike = records.filter(
      (record) =>
        (rule.real !== 'floor' || rule.denominator === record.denominator) &&
        (Object.keys(params).length === 0 || isDeepStrictEqual({ ...params }, record.params)) &&
        (disposal === undefined || disposal === (record.disposal ?? true)),
    );
    const name = source ? canonical(source.algorithm, '.') : rule.name;
    const named = alike.filter(
      ({ algorithm, object }) => !object && canonical(algorithm, dirname(file)) === name,
    );
    const objects = alike.filter(({ algorithm, object }) => object && algorithm === rule.name);
    // Older records of objects have no mark. And the command line can give an object only as its file.
    if (this.isObjectChosen) return objects.length > 0 ? objects : named;
    return ruleFile && named.length === 0 ? objects : named;
  }

  private async ruleOf(record: Expectation, file: string): Promise<Rule> {
    const { algorithm, object, disposal, denominator } = record;
    // An object that is no function has had its parameters put in already.
    const params = object && typeof this.options.algorithm === 'object' ? undefined : record.params;
    const path = canonical(algorithm, dirname(file));
    const key = JSON.stringify([path, object, params, disposal, denominator]);
    // A chosen rule's warnings were given when it was loaded.
    const onWarning = this.chosen ? undefined : this.options.onWarning;
    try {
      const given = this.options.algorithm ?? recordedAlgorithm(record, dirname(file));
      const loaded =
        this.rules.get(key) ??
        (await loadRule({ algorithm: given, params, disposal, denominator, onWarning }));
      this.rules.set(key, loaded);
      return loaded.rule;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const note =
        !object && isPath(algorithm) && !existsSync(path) ? ' It is relative to the instance.' : '';
      throw new InputError(`${file} records ${algorithm}: ${error.message}${note}`);
    }
  }

  private async play(
    file: string,
    input: InputGraph,
    shape: Shape,
    record: Expectation,
  ): Promise<CheckedGame> {
    const { ratio, illegalAt, ...who } = record;
    const rule = await this.ruleOf(record, file);
    const played = replay(rule, shape.narrowest, input.arrivals);
    const found = outcomeOf(played);
    let message = played.illegal?.message;
    let status: CheckedGame['status'];
    let expected: GameEnding | undefined;
    if (ratio !== undefined || illegalAt !== undefined) {
      expected = ratio === undefined ? { illegalAt } : { ratio };
      status = isDeepStrictEqual(expected, found) ? 'same' : 'changed';
    } else {
      const claim = claimOnGame(rule, { shape, arrivals: input.arrivals });
      if (
        claim &&
        found.ratio &&
        isBelow(parseNonNegative(found.ratio, 'the ratio'), claim, toleranceOf(rule))
      ) {
        message = `Its claim of ${show(claim)} is refuted.`;
      }
      status = message ? 'failed' : 'unrecorded';
    }
    if (this.options.update && status !== 'same') status = 'updated';
    return { file, ...who, status, ...(expected && { expected }), found, ...(message && { message }) };
  }
}

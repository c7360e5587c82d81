import { auditRule } from '../../catalog/audit-rule.js';
import { loadRule } from '../../catalog/load-rule.js';
import { InputError } from '../../engine/errors.js';
import { classOf } from '../../engine/game/graph-class.js';
import { type Arrival, edgeJson, renumber } from '../../engine/game/instance.js';
import { type Model, modelFor } from '../../engine/game/model.js';
import { shapeOf } from '../../engine/game/shape.js';
import { show } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { describeScope, scopeOf } from '../../engine/verdict/scope.js';
import { claimFor } from '../../engine/verdict/verdict.js';
import { writeAtomically } from '../../formats/files.js';
import { type InputGraph, readGraph } from '../../formats/read-graph.js';
import { type GameEdge, MAX_GAME_EDGES, type PageSetup } from '../../report/duel/setup.js';
import { nameFrom } from '../expectation.js';
import { checkOptions, warnOfIdle } from '../options.js';
import { checkOutputs } from '../outputs.js';
import { explainShape } from '../play/replay-input.js';
import { FILE_OPTIONS } from '../shared-options.js';
import { COMMAND, type DuelOptions, type DuelResult } from './command.js';

/** The edges to start with, which must lie in the model. */
function opening(input: InputGraph, rule: Rule, model: Model, isMenu: boolean): Arrival[] {
  const { arrivals, origin } = input;
  if (arrivals.length > MAX_GAME_EDGES)
    throw new InputError(
      `${origin} has ${arrivals.length} edges, and a duel holds at most ${MAX_GAME_EDGES}. Start from a part of it.`,
    );
  try {
    shapeOf(arrivals, model.graph, model.maxDegree);
  } catch (error) {
    throw explainShape(error, rule, input, model.graph);
  }
  const stray = arrivals.findIndex(({ weight }) => !model.weights.some((offered) => offered.equals(weight)));
  if (isMenu && stray >= 0) {
    throw new InputError(
      `${origin}, ${input.placeOf(stray)}: the weight ${show(arrivals[stray].weight)} is not among ${model.weights.map(show).join(', ')}. Give --weights any.`,
    );
  }
  return renumber(arrivals);
}

/**
 * Writes one offline page on which a person plays the adversary against a rule.
 *
 * @example
 * const result = await duel({ algorithm: 'tree-thirds', out: 'duel.html' });
 * result.graph; // 'tree'
 */
export async function duel(options: DuelOptions): Promise<DuelResult> {
  checkOptions(COMMAND, options);
  const { algorithm, out, instance, claim } = options;
  if (typeof algorithm !== 'string')
    throw new InputError(
      "duel puts the rule's code into the page. Give a built-in name, or the path of a rule file.",
    );
  if (!/\.html?$/i.test(out))
    throw new InputError(`--out ${out} is no name for a page. Give one such as --out duel.html.`);
  checkOutputs(options, { out: 'picture' }, [instance]);
  if (instance === undefined) warnOfIdle(options, [...FILE_OPTIONS, 'seed', 'order'], 'without --instance');

  const loaded = await loadRule(options);
  const { rule, source } = loaded;
  const input = instance === undefined ? undefined : await readGraph(instance, options, rule.graph);
  const graph =
    options.graph ?? (input?.graph && classOf(input.graph).contains(rule.graph) ? input.graph : undefined);
  const isFree = (options.weights ?? rule.weights ?? (rule.weighted && 'any')) === 'any';
  const model = modelFor(rule, { ...options, graph, ...(isFree && { weights: [1] }) });
  const asked = { ...model, ...(isFree && { weights: 'any' as const }) };
  const { narrowed: _narrowed, leftOut: _leftOut, ...scope } = scopeOf(rule, asked);
  const judged = claim === undefined ? undefined : claimFor(rule, asked, claim);
  const setup: PageSetup = {
    name: rule.name,
    record: { ...source, algorithm: nameFrom(out, algorithm) },
    graph: model.graph,
    menu: isFree ? undefined : scope.weights,
    maxDegree: scope.maxDegree,
    claim: judged && show(judged),
    hasLongLabels: rule.denominator > 1000 || scope.weights.join() !== '1',
    start: input ? (opening(input, rule, model, !isFree).map(edgeJson) as GameEdge[]) : [],
  };
  const { duelPage } = await import('../../report/duel/compose.js');
  const page = await duelPage(algorithm, rule, setup, describeScope(scope));
  await auditRule(loaded);
  await writeAtomically(out, page);
  return {
    out,
    algorithm: rule.name,
    ...scope,
    bytes: Buffer.byteLength(page),
    edgeCount: setup.start.length,
  };
}

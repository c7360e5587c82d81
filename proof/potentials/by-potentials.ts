/** A proof by potentials from end to end: the ratio that they prove, and the worst that can be set against it. */
import { LimitError } from '../../engine/errors.js';
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import { renumber, toInstance } from '../../engine/game/instance.js';
import type { Model } from '../../engine/game/model.js';
import { type Fraction, parseNonNegative, show } from '../../engine/rational.js';
import { isBelow, toleranceOf } from '../../engine/verdict/verdict.js';
import { Ends } from '../../search/automaton/ends.js';
import { Overgrown } from '../../search/automaton/limits.js';
import { undecided } from '../prove/advice.js';
import { byGrammar } from '../prove/by-grammar.js';
import {
  type Findings,
  largestDegree,
  newProof,
  type Proof,
  type ProofTask,
  type Repeatable,
} from '../prove/findings.js';
import { automatonFor } from '../prove/ordinal-automaton.js';
import type { ProofAutomaton } from '../prove/proof-automaton.js';
import { replayIllegal, replayScored } from '../prove/replayed.js';
import { batchOf, type Counts } from './batch.js';
import { buildNear, buildUpTo } from './build.js';
import { certificateOf } from './certificate.js';
import { bestPotentials, exploreEnds } from './find-potentials.js';
import { hubInstance } from './hubs.js';

/** The grammar is asked for a worse instance within this part of its usual limits, which takes it a second or two. */
const PART_FOR_THE_GRAMMAR = 1 / 10;

const exact = (text: string): Fraction => parseNonNegative(text, 'a ratio');

/** What the grammar finds on a class, unless it reaches a limit. */
async function askGrammar(
  task: ProofTask,
  graph: GraphClass,
  maxSymbols: number,
): Promise<Proof | undefined> {
  const proof = newProof(task, 'grammar');
  try {
    await byGrammar(proof, { ...task, model: { ...task.model, graph }, maxSymbols, maxEdges: undefined });
    return proof;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Ends are generated generously, so a fault among them is reported only with a play that the referee finds illegal. */
async function confirmFault(
  { findings }: Proof,
  ends: Ends<ProofAutomaton>,
  task: ProofTask,
  classes: GraphClass[],
): Promise<void> {
  const { rule, maxSymbols, pace } = task;
  const arrivals = await buildUpTo(ends, ends.automaton.faults[0], pace);
  let found: Pick<Findings, 'instance' | 'illegal'> | undefined =
    arrivals && (await replayIllegal(ends.automaton, arrivals, pace));
  for (const graph of classes)
    if (!found?.illegal) found = (await askGrammar(task, graph, maxSymbols))?.findings;
  if (found?.illegal) {
    Object.assign(findings, { instance: found.instance, illegal: found.illegal, verdict: 'illegal' });
    return;
  }
  throw new LimitError(
    `${rule.name} is undecided: potentials need a legal response to every view that changes of older edges might lead to. It has none to one of them, though no play was found that shows it. Let the rule give a share of 0 in a view that it does not expect.`,
  );
}

/** The classes within the model on which the grammar has not failed already, the widest first. */
function classesFor({ graph }: Model, hasGrammarFailed: boolean): GraphClass[] {
  const within = (['forest', 'tree'] as const).filter((other) => classOf(graph).contains(other));
  return within.slice(hasGrammarFailed ? 1 : 0);
}

const repeatableOf = (ends: Ends<ProofAutomaton>, counts: Counts): Repeatable => ({
  indexed: async () => (await import('./index-batch.js')).indexBatch(ends, counts),
  repeated: async (...asked) => (await import('./index-batch.js')).repeatBatch(ends, counts, ...asked),
});

/** Records each finding as soon as it is sure, so that an interruption keeps it. */
export async function byPotentials(proof: Proof, task: ProofTask, hasGrammarFailed: boolean): Promise<void> {
  const { findings } = proof;
  const { rule, model, claim, maxSymbols, pace } = task;
  const classes = classesFor(model, hasGrammarFailed);
  const ends = new Ends(automatonFor(task, 'potentials'), true);
  try {
    pace.begin(0.4);
    await exploreEnds(ends, pace);
  } catch (error) {
    throw error instanceof Overgrown ? undecided(ends.automaton, error) : error;
  } finally {
    const sizes = {
      views: ends.automaton.views.length,
      transitions: ends.automaton.meetings.u.length,
      ends: ends.list.length,
    };
    Object.assign(findings.stats, sizes);
  }
  if (!ends.isWhole) return confirmFault(proof, ends, task, classes);

  pace.begin(0.8);
  const solved = await bestPotentials(ends, pace, claim);
  if (!solved) {
    throw new LimitError(
      `${rule.name} is undecided: the solver found no potentials that pass the exact check. Try closer --weights, or a smaller denominator.`,
    );
  }
  const tolerance = toleranceOf(rule);
  findings.atLeast = show(solved.ratio);
  if (claim && !isBelow(solved.ratio, claim, tolerance)) findings.verdict = 'holds';
  proof.certificate = () => certificateOf(solved);
  proof.potentials = solved;

  const lowerTo = (ratio: Fraction, evidence: Partial<Findings>, degree?: number): void => {
    if (ratio.lt(solved.ratio))
      throw new Error(`a play has ratio ${show(ratio)}, below the proved ${findings.atLeast}`);
    if (findings.atMost !== undefined && ratio.gte(exact(findings.atMost))) return;
    Object.assign(findings, evidence, { atMost: show(ratio) });
    proof.degree = degree;
    if (ratio.equals(solved.ratio)) findings.ratio = findings.atLeast;
    if (claim && isBelow(ratio, claim, tolerance)) findings.verdict = 'refuted';
  };
  pace.begin(0.7);
  const built = await replayScored(
    ends.automaton,
    await buildNear(solved, claim?.sub(tolerance ?? 0), pace),
    pace,
  );
  lowerTo(exact(built.ratio), { instance: built.instance, instanceRatio: built.ratio });
  const repeated = findings.ratio ? undefined : batchOf(solved);
  if (repeated)
    lowerTo(
      exact(repeated.batch.alg).div(exact(repeated.batch.opt)),
      { batch: repeated.batch, repeatable: repeatableOf(ends, repeated.counts) },
      repeated.degree,
    );
  for (const graph of findings.ratio ? [] : classes) {
    const other = await askGrammar(task, graph, maxSymbols * PART_FOR_THE_GRAMMAR);
    if (!other?.findings.ratio) continue;
    const { ratio, pattern, repeatable, repeats } = other.findings;
    const { instance = pattern?.instance, instanceRatio = pattern?.ratio } = other.findings;
    if (instanceRatio && exact(instanceRatio).lt(exact(findings.instanceRatio as string))) {
      Object.assign(findings, { instance, instanceRatio });
      lowerTo(exact(instanceRatio), {});
    }
    if (pattern) lowerTo(exact(ratio), { pattern, repeatable, repeats }, other.degree);
    else if (model.isOrdinal && instance) lowerTo(exact(ratio), {}, largestDegree(instance));
    break;
  }
  const triesHubs = model.isOrdinal && classOf(model.graph).hasCycles && !findings.ratio;
  const hubs = triesHubs ? await hubInstance(task, claim?.sub(tolerance ?? 0)) : undefined;
  if (hubs?.ratio.lt(exact(findings.atMost as string))) {
    for (const outdone of ['pattern', 'repeats'] as const) delete findings[outdone];
    lowerTo(hubs.ratio, {
      instance: toInstance(model.graph, renumber(hubs.arrivals)),
      instanceRatio: show(hubs.ratio),
    });
  }
  if (findings.ratio === findings.instanceRatio) findings.attained = true;
}

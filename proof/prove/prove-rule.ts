/** The prover's one entry, which picks the method. docs/internals/proofs.md argues why its answers are right. */

import { InputError, LimitError } from '../../engine/errors.js';
import { classOf, narrowestWith } from '../../engine/game/graph-class.js';
import { Interrupted, Pace } from '../../engine/pace.js';
import type { LongWork } from '../../engine/progress.js';
import type { Fraction } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { Undecided } from './advice.js';
import { byGrammar } from './by-grammar.js';
import { largestDegree, type Method, newProof, type Proof, type ProofTask } from './findings.js';
import { DEFAULT_MAX_SYMBOLS } from './limits.js';
import type { ProofModel } from './proof-automaton.js';

export interface ProveRuleOptions extends LongWork {
  /** With `'any'`, the grammar where it can answer, and otherwise potentials. Default `'grammar'`. */
  method?: Method | 'any';
  claim?: Fraction;
  maxEdges?: number;
  maxSymbols?: number;
  /** For a caller whose own work shares the progress bar. */
  pace?: Pace;
}

function checkTask({ rule, model, maxEdges }: ProofTask, method: Method | 'any'): void {
  if (rule.scope === 'global') {
    throw new LimitError(
      `${rule.name} is undecided: it is a global rule, whose view grows with the graph. Use "edgeduel search", or keep its memory in the states of vertices and edges.`,
    );
  }
  const graphs = classOf(model.graph);
  // The instances are put together from trees that were played apart.
  if (!graphs.isOneTree && !graphs.contains('forest')) {
    throw new InputError(
      `no method of proof covers ${graphs.plural}. Give --graph ${narrowestWith([model.graph, 'forest'])}, which contains them.`,
    );
  }
  if (graphs.hasCycles && method === 'grammar') {
    throw new InputError(
      `the grammar covers growing trees and forests, and ${rule.name} would play on ${graphs.plural}. Give --graph tree or --graph forest, or leave out --method.`,
    );
  }
  if (maxEdges !== undefined && (graphs.hasCycles || method === 'potentials')) {
    throw new InputError(
      `--max-edges needs the grammar, on growing trees or forests, since potentials say nothing of one size. Leave it out, or use "edgeduel search --max-edges ${maxEdges}".`,
    );
  }
}

/** Counting degrees up to such a limit multiplies the work, and the worst instances seldom come near it. */
const HIGH_DEGREE = 1000;
/** A limit up to this one makes a proof smaller, so there is no use in lifting it. */
const LOW_DEGREE = 8;

async function attempt(task: ProofTask, method: Method | 'any'): Promise<Proof> {
  const triesGrammar = !classOf(task.model.graph).hasCycles && method !== 'potentials';
  let proof = newProof(task, triesGrammar ? 'grammar' : 'potentials');
  try {
    task.pace.check();
    try {
      if (triesGrammar) return await byGrammar(proof, task).then(() => proof);
    } catch (error) {
      if (!(error instanceof Undecided) || method === 'grammar') throw error;
      proof = newProof(task, 'potentials');
    }
    const { byPotentials } = await import('../potentials/by-potentials.js');
    await byPotentials(proof, task, triesGrammar);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    proof.findings.interrupted = true;
  }
  return proof;
}

/** What is proved with no limit holds under any. So does the other end, if its instances keep to the limit. */
async function attemptWithoutLimit(task: ProofTask, method: Method | 'any'): Promise<Proof | undefined> {
  try {
    const proof = await attempt({ ...task, model: { ...task.model, maxDegree: Infinity } }, method);
    const { instance, worst, interrupted } = proof.findings;
    if (interrupted) {
      // Whether the upper end keeps to the limit is not known yet.
      const { method: used, verdict, atLeast, stats } = proof.findings;
      const open = newProof(task, 'grammar').findings.verdict;
      return {
        ...proof,
        findings: {
          method: used,
          verdict: verdict === 'holds' ? verdict : open,
          atLeast,
          stats,
          interrupted,
        },
      };
    }
    const degree = Math.max(proof.degree ?? 0, largestDegree(instance), largestDegree(worst?.instance));
    return degree <= task.model.maxDegree ? proof : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** The ratio of a local rule at all sizes, or its two ends. Throws LimitError where no method that is allowed can answer. */
export async function proveRule(
  rule: Rule,
  model: ProofModel,
  options: ProveRuleOptions = {},
): Promise<Proof> {
  const { method = 'grammar', claim, maxEdges, maxSymbols = DEFAULT_MAX_SYMBOLS } = options;
  const task = { rule, model, claim, maxEdges, maxSymbols, pace: options.pace ?? new Pace(options) };
  checkTask(task, method);
  if (model.maxDegree === Infinity) return attempt(task, method);
  if (model.maxDegree >= HIGH_DEGREE)
    return (await attemptWithoutLimit(task, method)) ?? attempt(task, method);
  try {
    return await attempt(task, method);
  } catch (error) {
    const proof =
      error instanceof Undecided && model.maxDegree > LOW_DEGREE && (await attemptWithoutLimit(task, method));
    if (proof) return proof;
    throw error;
  }
}

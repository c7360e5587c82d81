import { type LoadedRule, loadRule, type RuleOptions } from '../catalog/load-rule.js';
import type { Instance } from '../engine/instance.js';
import { type GraphClass, type ModelOptions, parseCount, parseModel } from '../engine/model.js';
import type { LongWork, Warnings } from '../engine/progress.js';
import { show } from '../engine/rational.js';
import { claimFor } from '../engine/verdict.js';
import { checkWritable, writeAtomically } from '../formats/files.js';
import { writeInstance } from '../formats/write-instance.js';
import { certificateText } from '../proof/prove/certificate.js';
import { MAX_SIZED_EDGES, MOST_SYMBOLS } from '../proof/prove/limits.js';
import { type Findings, proveRule } from '../proof/prove/prove-rule.js';
import { withExpectation } from './expectation.js';

export interface ProveOptions extends RuleOptions, ModelOptions, LongWork, Warnings {
  /** The ratio to judge, in place of the rule's own. */
  claim?: string | number;
  /** Also find the worst instance with at most this many edges, up to 1,000. The verdict is still on all sizes. */
  maxEdges?: number;
  /** Give up past this many symbols. The other limits move with it. Default 500,000. */
  maxSymbols?: number;
  /** Where to write the certificate. */
  out?: string;
  /** Where to write an instance: the one behind a finding, else the worst up to `maxEdges`, else the witness. */
  outInstance?: string;
}

export interface ProveResult extends Findings {
  algorithm: string;
  graph: GraphClass;
  weights: string[];
  maxDegree?: number;
  disposal: boolean;
  claim?: string;
}

/** The one instance that best shows a result. */
export function mainInstance({ verdict, instance, worst, pattern }: Findings): Instance | undefined {
  const isFinding = verdict === 'refuted' || verdict === 'illegal';
  return (isFinding ? instance : undefined) ?? worst?.instance ?? instance ?? pattern?.instance;
}

function addExpectations(findings: Findings, loaded: LoadedRule, file?: string): void {
  const { instance, instanceRatio, illegal, worst, pattern } = findings;
  if (instance) {
    const outcome = illegal ? { illegalAt: illegal.step } : { ratio: instanceRatio };
    findings.instance = withExpectation(instance, loaded, outcome, file);
  }
  for (const scored of [worst, pattern]) {
    if (scored) scored.instance = withExpectation(scored.instance, loaded, { ratio: scored.ratio }, file);
  }
}

/**
 * The exact ratio of a local rule over all growing trees or all forests, of every size.
 * Throws LimitError for a global rule, and for one with too many states.
 */
export async function prove(options: ProveOptions): Promise<ProveResult> {
  const { maxEdges, maxSymbols, out, outInstance, signal, onProgress, onWarning } = options;
  if (maxEdges !== undefined) parseCount(maxEdges, '--max-edges', 1, MAX_SIZED_EDGES);
  if (maxSymbols !== undefined) parseCount(maxSymbols, '--max-symbols', 100, MOST_SYMBOLS);
  for (const path of [out, outInstance]) if (path !== undefined) checkWritable(path);
  const loaded = await loadRule(options);
  const { rule } = loaded;
  const model = parseModel(options, rule.graph);
  const claim = claimFor(rule, model, options.claim);

  const { findings, certificate } = await proveRule(rule, model, {
    claim,
    maxEdges,
    maxSymbols,
    signal,
    onProgress,
  });
  addExpectations(findings, loaded, outInstance);
  const why = findings.illegal ? 'the rule makes an illegal move' : 'the proof was interrupted';
  if (out !== undefined) {
    if (certificate) await writeAtomically(out, certificateText(certificate()));
    else onWarning?.(`${out} is not written: ${why}, so there is no certificate.`);
  }
  if (outInstance !== undefined) {
    const instance = mainInstance(findings);
    if (instance) await writeInstance(outInstance, instance);
    else onWarning?.(`${outInstance} is not written: there is no instance to show.`);
  }
  return {
    algorithm: rule.name,
    graph: model.graph,
    weights: model.weights.map(show),
    maxDegree: options.maxDegree,
    disposal: rule.disposal !== false,
    claim: claim && show(claim),
    ...findings,
  };
}

import { type LoadedRule, loadRule, type RuleOptions } from '../catalog/load-rule.js';
import type { Instance } from '../engine/instance.js';
import { type ModelOptions, modelFor, parseCount } from '../engine/model.js';
import type { LongWork, Warnings } from '../engine/progress.js';
import { show } from '../engine/rational.js';
import type { Rule } from '../engine/rule.js';
import { type Scope, scopeOf } from '../engine/scope.js';
import { claimFor, isFinding } from '../engine/verdict.js';
import { writeAtomically } from '../formats/files.js';
import { writeInstance } from '../formats/write-instance.js';
import { certificateText } from '../proof/prove/certificate.js';
import { MAX_SIZED_EDGES, MOST_SYMBOLS } from '../proof/prove/limits.js';
import { type Findings, proveRule } from '../proof/prove/prove-rule.js';
import { auditRule } from './audit-rule.js';
import { withExpectation } from './expectation.js';
import { checkOptions, MODEL_OPTIONS, RULE_OPTIONS } from './options.js';
import { checkOutputs, type OutputOptions } from './outputs.js';
import { proveHeadline } from './prove-headline.js';
import { MAX_PICTURE_EDGES, writeReport } from './write-report.js';

export interface ProveOptions extends RuleOptions, ModelOptions, LongWork, OutputOptions {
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
  /** Where to draw that instance, or the pattern. The extension chooses html, svg, tex or dot. */
  report?: string;
}

export interface ProveResult extends Findings, Scope {
  algorithm: string;
  /** Whether the rule is meant for all weights, of which a proof covers only those in `weights`. */
  weighted: boolean;
  claim?: string;
}

/** The one instance that best shows a result. */
function mainInstance({ verdict, instance, worst, pattern }: Findings): Instance | undefined {
  return (isFinding(verdict) ? instance : undefined) ?? worst?.instance ?? instance ?? pattern?.instance;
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

async function draw(path: string, result: ProveResult, rule: Rule, { onWarning }: Warnings): Promise<void> {
  const { graph, claim, pattern, worst } = result;
  const instance = [mainInstance(result), pattern?.instance].find(
    (one) => one && one.edges.length <= MAX_PICTURE_EDGES,
  );
  if (!instance) return onWarning?.(`${path} is not written: there is no instance small enough to draw.`);
  const sentences = [
    proveHeadline(result),
    instance === worst?.instance && `No instance of at most ${worst.maxEdges} edges is worse than this one.`,
  ];
  const repeats =
    instance === pattern?.instance
      ? pattern.repeatOf.flatMap((copy, index) => (copy > 0 ? [index] : []))
      : undefined;
  const summary = sentences.filter(Boolean).join(' ');
  await writeReport(
    path,
    { rule, graph, edges: instance.edges, claim, scope: result, summary, repeats },
    { onWarning },
  );
}

/**
 * The exact ratio of a local rule over all growing trees or all forests, of every size.
 * Throws LimitError for a global rule, and for one with too many states.
 */
export async function prove(options: ProveOptions): Promise<ProveResult> {
  checkOptions('prove', options, [
    ...RULE_OPTIONS,
    ...MODEL_OPTIONS,
    'denominator',
    'force',
    'claim',
    'maxEdges',
    'maxSymbols',
    'out',
    'outInstance',
    'report',
  ]);
  const { maxEdges, maxSymbols, out, outInstance, report, signal, onProgress, onWarning } = options;
  if (maxEdges !== undefined) parseCount(maxEdges, '--max-edges', 1, MAX_SIZED_EDGES);
  if (maxSymbols !== undefined) parseCount(maxSymbols, '--max-symbols', 100, MOST_SYMBOLS);
  checkOutputs(options, { out: 'certificate', outInstance: 'instance', report: 'picture' });
  const loaded = await loadRule(options);
  const { rule } = loaded;
  const model = modelFor(rule, options);
  const claim = claimFor(rule, model, options.claim);

  const { findings, certificate } = await proveRule(rule, model, {
    claim,
    maxEdges,
    maxSymbols,
    signal,
    onProgress,
  });
  await auditRule(loaded);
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
  const result: ProveResult = {
    algorithm: rule.name,
    ...scopeOf(rule, model),
    weighted: rule.weighted === true && !rule.weights,
    claim: claim && show(claim),
    ...findings,
  };
  if (report !== undefined) await draw(report, result, rule, { onWarning });
  return result;
}

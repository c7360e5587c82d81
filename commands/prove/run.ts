import { auditRule } from '../../catalog/audit-rule.js';
import { type LoadedRule, loadRule } from '../../catalog/load-rule.js';
import { toArrivals } from '../../engine/game/instance.js';
import type { Model } from '../../engine/game/model.js';
import { type Fraction, show } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import type { Unrounded } from '../../engine/verdict/unrounded.js';
import { claimFor } from '../../engine/verdict/verdict.js';
import { writeAtomically } from '../../formats/files.js';
import { writeInstance } from '../../formats/write-instance.js';
import type { Findings } from '../../proof/prove/findings.js';
import { pictureKind } from '../../report/limits.js';
import { withExpectation } from '../expectation.js';
import { checkOptions } from '../options.js';
import { checkOutputs } from '../outputs.js';
import { answer } from './answer.js';
import { COMMAND, type ProveOptions, type ProveResult } from './command.js';
import { askedIn, proofModel } from './model.js';
import { draw, mainInstance } from './picture.js';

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

/** A price proves a real rule as it is written. Any other proof is of the rule on its grid. */
async function asWritten(
  rule: Rule,
  model: Model,
  claim: Fraction | undefined,
  findings: Findings,
): Promise<Unrounded> {
  const { method, verdict, interrupted, atLeast, atMost } = findings;
  // A proof that was stopped before it had a figure has nothing to withdraw.
  if (method === 'price' || !rule.real || (interrupted && !atLeast && !atMost)) return { verdict };
  const instance = mainInstance(findings);
  const reported = instance && toArrivals(instance.edges);
  const { checkUnrounded } = await import('../../engine/verdict/unrounded.js');
  return checkUnrounded(rule, {
    graph: model.graph,
    verdict,
    claim,
    reported,
    model,
  });
}

/** Why a result has no certificate or no explanation. */
function whyNone({ illegal, interrupted, priceFaults, atLeast, roundedOnly, limit }: ProveResult): string {
  if (atLeast && roundedOnly) return 'the proof is of the rounded rule only';
  if (illegal) return 'the rule makes an illegal move';
  if (interrupted) return 'the proof was interrupted';
  if (limit) return limit === 'time' ? 'the time ran out' : 'the proof reached a limit';
  return priceFaults
    ? 'the price fails'
    : 'potentials find no proof, and that of the grammar is too long to read';
}

/**
 * The ratio of a local rule at every size: exactly, or else between `atLeast` and `atMost`.
 * Throws LimitError for a global rule, and for one with too many states.
 *
 * @example
 * const result = await prove({ algorithm: 'tree-thirds' });
 * result.ratio; // '2/3'
 * result.verdict; // 'holds'
 */
export function prove(options: ProveOptions): Promise<ProveResult> {
  return proveLoaded(options);
}

/** A caller that has loaded the rule of these options gives it as `given`. */
export async function proveLoaded(options: ProveOptions, given?: LoadedRule): Promise<ProveResult> {
  const { maxSymbols } = checkOptions(COMMAND, options);
  const { out, outInstance, report, explain, onWarning } = options;
  const write =
    explain === undefined ? undefined : (await import('../../report/explain/formats.js')).writerFor(explain);
  checkOutputs(options, {
    out: 'certificate',
    outInstance: 'instance',
    report: 'picture',
    explain: 'explanation',
  });
  const repeating = options.repeats === undefined ? undefined : await import('./repeats.js');
  repeating?.checkRepeats(options);
  const loaded = given ?? (await loadRule(options));
  const { rule } = loaded;
  const tiered = rule.tiered && (await (await import('./tiered.js')).proveTiered(rule, rule.tiered, options));
  const model = tiered?.model ?? proofModel(rule, options);
  const claim = tiered ? tiered.claim : claimFor(rule, askedIn(model), options.claim);

  const isRead = explain !== undefined || (report !== undefined && pictureKind(report) === 'html');
  const found = tiered ?? (await answer(rule, model, { ...options, claim, maxSymbols, isRead }));
  const { findings, scope, certificateText } = found;
  const judged = await asWritten(rule, model, claim, findings);
  // A proof for a reader would be taken for one of the rule as it is written.
  const explanation = judged.roundedOnly && judged.verdict === 'unjudged' ? undefined : found.explanation;
  const repeated = await repeating?.repeated(findings, options);
  await auditRule(loaded);
  addExpectations(findings, loaded, outInstance);
  const { repeatable: _, ...reported } = findings;
  const result: ProveResult = {
    algorithm: rule.name,
    ...scope,
    weighted: rule.weighted === true && !rule.weights,
    claim: claim && show(claim),
    ...reported,
    ...judged,
  };
  if (out !== undefined) {
    if (certificateText) await writeAtomically(out, certificateText());
    else onWarning?.(`${out} is not written: ${whyNone(result)}, so there is no certificate.`);
  }
  if (outInstance !== undefined) {
    const instance = repeated
      ? withExpectation(repeated.instance, loaded, { ratio: repeated.ratio }, outInstance)
      : mainInstance(findings);
    if (instance) await writeInstance(outInstance, instance);
    else onWarning?.(`${outInstance} is not written: there is no instance to show.`);
  }
  if (explain !== undefined) {
    if (write && explanation) await writeAtomically(explain, write(explanation, options));
    else onWarning?.(`${explain} is not written: ${whyNone(result)}.`);
  }
  if (report !== undefined)
    await draw(report, { result, rule, repeated, document: explanation ?? found.upperEnd }, options);
  return result;
}

import { type LoadedRule, loadRule, type RuleOptions } from '../catalog/load-rule.js';
import { InputError } from '../engine/errors.js';
import { type ModelOptions, modelFor, parseCount } from '../engine/model.js';
import type { LongWork } from '../engine/progress.js';
import { show } from '../engine/rational.js';
import type { Scope } from '../engine/scope.js';
import { claimFor } from '../engine/verdict.js';
import { writeAtomically } from '../formats/files.js';
import { writeInstance } from '../formats/write-instance.js';
import type { PricedFindings } from '../proof/priced/prove-price.js';
import type { Findings } from '../proof/prove/findings.js';
import { DEFAULT_MAX_SYMBOLS, MAX_SIZED_EDGES, MOST_SYMBOLS } from '../proof/prove/limits.js';
import { pictureKind } from '../report/limits.js';
import { auditRule } from './audit-rule.js';
import { withExpectation } from './expectation.js';
import { checkOptions, MODEL_OPTIONS, RULE_OPTIONS } from './options.js';
import { checkOutputs, type OutputOptions } from './outputs.js';
import { answer } from './prove-answer.js';
import { draw, mainInstance } from './prove-picture.js';

const METHODS = ['grammar', 'potentials', 'price'] as const;

export interface ProveOptions extends RuleOptions, ModelOptions, LongWork, OutputOptions {
  /** By default the first of a rule's price, the grammar and potentials that can answer. */
  method?: (typeof METHODS)[number];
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
  /** Where to draw that instance, or the pattern. The extension chooses html, which holds the proof too, svg, tex or dot. */
  report?: string;
  /** Where to write the proof for a person to read, as .md or .tex. */
  explain?: string;
}

export interface ProveResult extends Findings, Scope, Pick<PricedFindings, 'lossless' | 'priceFaults'> {
  algorithm: string;
  /** Whether the rule is meant for all weights, of which a proof covers only those in `weights`. */
  weighted: boolean;
  claim?: string;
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

/** Why a result has no certificate or no explanation. */
function whyNone({ illegal, interrupted, priceFaults }: ProveResult): string {
  if (illegal) return 'the rule makes an illegal move';
  if (interrupted) return 'the proof was interrupted';
  return priceFaults
    ? 'the price fails'
    : 'potentials find no proof, and that of the grammar is too long to read';
}

/**
 * The ratio of a local rule at every size: exactly, or else between `atLeast` and `atMost`.
 * Throws LimitError for a global rule, and for one with too many states.
 */
export async function prove(options: ProveOptions): Promise<ProveResult> {
  checkOptions('prove', options, [
    ...RULE_OPTIONS,
    ...MODEL_OPTIONS,
    'denominator',
    'force',
    'method',
    'claim',
    'maxEdges',
    'maxSymbols',
    'out',
    'outInstance',
    'report',
    'explain',
  ]);
  const {
    method,
    maxEdges,
    maxSymbols = DEFAULT_MAX_SYMBOLS,
    out,
    outInstance,
    report,
    explain,
    onWarning,
  } = options;
  if (method !== undefined && !METHODS.includes(method))
    throw new InputError(
      `--method is ${JSON.stringify(method)}. Use grammar, potentials or price, or leave it out.`,
    );
  if (maxEdges !== undefined) parseCount(maxEdges, '--max-edges', 1, MAX_SIZED_EDGES);
  parseCount(maxSymbols, '--max-symbols', 100, MOST_SYMBOLS);
  const write =
    explain === undefined ? undefined : (await import('../report/explain/formats.js')).writerFor(explain);
  checkOutputs(options, {
    out: 'certificate',
    outInstance: 'instance',
    report: 'picture',
    explain: 'explanation',
  });
  const loaded = await loadRule(options);
  const { rule } = loaded;
  const model = modelFor(rule, options);
  const claim = claimFor(rule, model, options.claim);

  const isRead = explain !== undefined || (report !== undefined && pictureKind(report) === 'html');
  const found = await answer(rule, model, { ...options, claim, maxSymbols, isRead });
  const { findings, scope, certificateText, explanation } = found;
  await auditRule(loaded);
  addExpectations(findings, loaded, outInstance);
  const result: ProveResult = {
    algorithm: rule.name,
    ...scope,
    weighted: rule.weighted === true && !rule.weights,
    claim: claim && show(claim),
    ...findings,
  };
  if (out !== undefined) {
    if (certificateText) await writeAtomically(out, certificateText());
    else onWarning?.(`${out} is not written: ${whyNone(result)}, so there is no certificate.`);
  }
  if (outInstance !== undefined) {
    const instance = mainInstance(findings);
    if (instance) await writeInstance(outInstance, instance);
    else onWarning?.(`${outInstance} is not written: there is no instance to show.`);
  }
  if (explain !== undefined) {
    if (write && explanation) await writeAtomically(explain, write(explanation, options));
    else onWarning?.(`${explain} is not written: ${whyNone(result)}.`);
  }
  if (report !== undefined) await draw(report, result, rule, explanation ?? found.upperEnd, options);
  return result;
}

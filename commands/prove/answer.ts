/** Puts a question to the method that can answer it. */
import { now } from '../../catalog/clock.js';
import { impureRule } from '../../engine/ask/ask.js';
import { InputError, LimitError } from '../../engine/errors.js';
import { toInstance } from '../../engine/game/instance.js';
import type { Model } from '../../engine/game/model.js';
import { Interrupted, Pace } from '../../engine/pace.js';
import type { LongWork, Warnings } from '../../engine/progress.js';
import { type Fraction, show, withDecimal } from '../../engine/rational.js';
import { overriding } from '../../engine/rule/prepare.js';
import type { Rule } from '../../engine/rule/rule.js';
import { type Scope, scopeOf } from '../../engine/verdict/scope.js';
import { isBelow, isFinding, toleranceOf } from '../../engine/verdict/verdict.js';
import { certificateText } from '../../proof/prove/certificate.js';
import { type Findings, type Method, NO_STATS, type Proof } from '../../proof/prove/findings.js';
import { addLossless } from '../../proof/prove/lossless.js';
import type { ProofModel } from '../../proof/prove/proof-automaton.js';
import { proveRule } from '../../proof/prove/prove-rule.js';
import type { Document } from '../../report/explain/document.js';
import type { ReadableProof } from '../../report/explain/explanation.js';
import type { ProveResult } from './command.js';
import { askedIn } from './model.js';

export interface ProofRequest extends LongWork, Warnings {
  method?: Method | 'price';
  claim?: Fraction;
  maxEdges?: number;
  maxSymbols: number;
  /** In seconds. */
  time?: number;
  /** Whether a person is to read the proof. */
  isRead: boolean;
}

export type ProofFindings = Findings & Pick<ProveResult, 'lossless' | 'priceFaults' | 'limit'>;

export interface ProofAnswer {
  findings: ProofFindings;
  scope: Scope;
  certificateText?: () => string;
  /** The proof for a person. */
  explanation?: Document;
  /** Where no proof is short enough to read, what can be shown all the same. */
  upperEnd?: Document;
}

/** The short search gets at least this long, so that a proof that takes all its time still has an upper end. */
const SEARCH_MS = 400;

/** Reads the clock itself, since no timer fires while the solver holds the thread. */
class TimedPace extends Pace {
  constructor(
    work: LongWork,
    private deadline: number,
  ) {
    super(work);
  }

  override get isStopped(): boolean {
    return super.isStopped || now() >= this.deadline;
  }

  /** Gives some work at least this long, even past the deadline. Also says whether that work was stopped. */
  async allowing<T>(ms: number, work: () => Promise<T>): Promise<{ value: T; wasStopped: boolean }> {
    const { deadline } = this;
    this.deadline = Math.max(deadline, now() + ms);
    const done = { value: await work(), wasStopped: this.isStopped };
    this.deadline = deadline;
    return done;
  }
}

async function byPrice(
  rule: Rule,
  model: Model,
  request: ProofRequest,
  pace: Pace,
): Promise<ProofAnswer | undefined> {
  const priced = rule.priced && (await (await import('./priced.js')).provePriced(rule, model, request, pace));
  if (!priced) return undefined;
  const { findings, certificateText: text, document } = priced;
  return {
    findings: { method: 'price', ...findings, stats: { ...NO_STATS } },
    // A price proves the rule as it is written, so no grid and no tolerance apply.
    scope: scopeOf(overriding(rule, { real: undefined }), model),
    certificateText: text === undefined ? undefined : () => text,
    explanation: document,
  };
}

/** Sets the worst small instance against what is proved. */
async function addShortSearch(
  findings: Findings,
  rule: Rule,
  model: Model,
  claim: Fraction | undefined,
  pace: TimedPace,
): Promise<void> {
  const { shortSearch } = await import('../../proof/short-search.js');
  const { value: found, wasStopped } = await pace.allowing(SEARCH_MS, () => shortSearch(rule, model, pace));
  if (wasStopped) findings.interrupted = true;
  if (!found) return;
  const { illegal, game, arrivals } = found;
  const { atLeast, atMost, instanceRatio } = findings;
  const instance = toInstance(model.graph, arrivals);
  const ratio = game.ratio();
  if (atLeast && (illegal || ratio.lt(atLeast)))
    throw impureRule(rule, 'an instance that a search found played out otherwise than the proof allows');
  if (illegal) {
    delete findings.atMost;
    delete findings.instanceRatio;
    Object.assign(findings, { instance, illegal, verdict: 'illegal' });
    return;
  }
  if (!instanceRatio || ratio.lt(instanceRatio))
    Object.assign(findings, { instance, instanceRatio: show(ratio) });
  if (!atMost || ratio.lt(atMost)) {
    findings.atMost = show(ratio);
    for (const outdone of ['pattern', 'repeats', 'batch'] as const) delete findings[outdone];
  }
  if (atLeast && ratio.equals(atLeast)) Object.assign(findings, { ratio: atLeast, attained: true });
  if (claim && isBelow(ratio, claim, toleranceOf(rule))) findings.verdict = 'refuted';
}

/** The shortest proof that is found. A proof by the grammar has none of its own, so potentials are sought for it. */
async function readable(
  proof: Proof,
  rule: Rule,
  { maxSymbols, onWarning }: ProofRequest,
  pace: Pace,
): Promise<ReadableProof | undefined> {
  if (!proof.certificate || proof.findings.interrupted) return undefined;
  const { potentialsWithin } = await import('../../proof/potentials/find-potentials.js');
  const { simplify } = await import('../../proof/potentials/simplify.js');
  const { heaviestEdges } = await import('../../proof/potentials/heaviest-edges.js');
  try {
    pace.begin(0.7);
    const counted = await heaviestEdges(rule, proof.model, pace);
    if (counted) return counted;
    const solved = proof.potentials ?? (await potentialsWithin(rule, proof.model, maxSymbols, pace));
    if (!solved) return undefined;
    const meetings = solved.ends.automaton.meetings.u.length;
    return (await simplify(solved, pace)) ?? { ratio: solved.ratio, meetings };
  } catch (error) {
    if (error instanceof Interrupted) proof.findings.interrupted = true;
    else if (error instanceof LimitError) onWarning?.(`there is no proof to read, since ${error.message}`);
    else throw error;
    return undefined;
  }
}

/** The methods' answer, and the short search's where their ends do not meet. At a limit, only a finding is an answer. */
async function byMethods(
  rule: Rule,
  model: Model,
  request: ProofRequest & { method?: Method },
  pace: TimedPace,
): Promise<Proof & { findings: ProofFindings }> {
  const { method, claim, maxEdges, maxSymbols, onWarning } = request;
  const proof = await proveRule(rule, model, {
    method: method ?? 'any',
    claim,
    maxEdges,
    maxSymbols,
    pace,
  }).catch((error) => {
    if (error instanceof LimitError) return error;
    throw error;
  });
  if (proof instanceof LimitError) {
    const findings: ProofFindings = {
      method: method ?? 'potentials',
      verdict: 'unjudged',
      stats: { ...NO_STATS },
      limit: 'size',
    };
    await addShortSearch(findings, rule, model, claim, pace);
    if (!isFinding(findings.verdict)) throw proof;
    if (!findings.illegal) onWarning?.(`only a search has answered. ${proof.message}`);
    return { model, findings };
  }
  const { findings } = proof;
  if (maxEdges !== undefined && findings.method === 'potentials')
    onWarning?.(
      '--max-edges is not answered: it needs the grammar, which reached a limit. Use "edgeduel search".',
    );
  if (!findings.ratio && !findings.illegal) await addShortSearch(findings, rule, model, claim, pace);
  await addLossless(proof, rule, model, pace);
  return proof;
}

async function untilStopped(rule: Rule, model: ProofModel, request: ProofRequest): Promise<ProofAnswer> {
  const { method, time = Infinity, isRead, onWarning } = request;
  const pace = new TimedPace(request, now() + 1000 * time);
  const triesPrice = (method === undefined || method === 'price') && !model.isOrdinal;
  const priced = triesPrice ? await byPrice(rule, model, request, pace) : undefined;
  if (priced) return priced;
  if (method === 'price') {
    throw new InputError(
      `--method price needs a rule from definePriced, with weight 1, no --denominator, and a price that covers the model. Leave it out.`,
    );
  }
  const maxEdges = model.isOrdinal ? undefined : request.maxEdges;
  if (maxEdges !== request.maxEdges)
    onWarning?.('--max-edges is not answered: it needs a menu of weights. Use "edgeduel search".');
  const proof = await byMethods(rule, model, { ...request, method, maxEdges }, pace);
  const { findings, certificate } = proof;
  const scope = scopeOf(rule, askedIn(model));
  const found = { findings, scope, certificateText: certificate && (() => certificateText(certificate())) };
  if (!isRead) return found;

  const shown = await readable(proof, rule, request, pace);
  if (shown && show(shown.ratio) !== findings.atLeast)
    onWarning?.(
      `the explanation proves only ${withDecimal(show(shown.ratio), 'down')}, since potentials give no more here.`,
    );
  if (shown && 'meetings' in shown)
    onWarning?.('the explanation only states the theorem, since its proof has too many cases to print.');
  const { explanationOf } = await import('../../report/explain/explanation.js');
  return {
    ...found,
    [shown ? 'explanation' : 'upperEnd']: await explanationOf(rule, { ...scope, ...findings }, shown),
  };
}

export async function answer(rule: Rule, model: ProofModel, request: ProofRequest): Promise<ProofAnswer> {
  const found = await untilStopped(rule, model, request);
  // The methods stop for the clock as they do for a signal.
  if (found.findings.interrupted && !request.signal?.aborted) {
    delete found.findings.interrupted;
    found.findings.limit = 'time';
  }
  return found;
}

/** The prover's one entry. docs/soundness.md argues why its answers are right. */
import { InputError, LimitError } from '../../engine/errors.js';
import type { Instance } from '../../engine/instance.js';
import type { Model } from '../../engine/model.js';
import type { LongWork } from '../../engine/progress.js';
import { type Fraction, show } from '../../engine/rational.js';
import type { Illegal } from '../../engine/referee.js';
import type { Rule } from '../../engine/rule.js';
import { judge, type Verdict } from '../../engine/verdict.js';
import { worstBySize } from './by-size.js';
import { certificateOf, type ProofCertificate } from './certificate.js';
import { explore } from './explore.js';
import type { Grammar } from './grammar.js';
import { findInfimum } from './infimum.js';
import { DEFAULT_MAX_SYMBOLS, Limits, MAX_INSTANCE_EDGES } from './limits.js';
import { Interrupted, Pace } from './pace.js';
import {
  type Pattern,
  REPEATS_SHOWN,
  replayIllegal,
  replayPattern,
  replayTree,
  type Scored,
} from './replayed.js';
import { Table } from './table.js';
import { findWitness, type Pump, repeat, repeatsBelow } from './witness.js';

export interface ProveRuleOptions extends LongWork {
  claim?: Fraction;
  maxEdges?: number;
  maxSymbols?: number;
}

export interface Findings {
  /** On the claim, at every size. */
  verdict: Verdict;
  /** The infimum of ALG/OPT over all sizes. Absent for an illegal rule, or if the work stopped before it was known. */
  ratio?: string;
  /** Whether some finite instance has exactly that ratio. */
  attained?: boolean;
  /** After an interruption, a value that the infimum is known not to pass. */
  atMost?: string;
  /** An instance that draws the illegal move, or attains the ratio, or else lies below a refuted claim. */
  instance?: Instance;
  /** The referee's ratio on `instance`, unless it is illegal. */
  instanceRatio?: string;
  illegal?: Illegal;
  /** Where the ratio is not attained, instances that approach it. */
  pattern?: Pattern;
  /** How many repeats of the pattern are enough to go below a refuted claim. */
  repeats?: string;
  /** With `maxEdges`, the worst instance up to that size, unless an illegal one may be as small. */
  worst?: Scored & { maxEdges: number };
  stats: { views: number; transitions: number; symbols: number; productions: number };
  interrupted?: true;
}

export interface Proof {
  findings: Findings;
  /** Builds the certificate. Present whenever `findings.attained` is. */
  certificate?: () => ProofCertificate;
}

/** The exact ratio of a local rule at all sizes. Throws LimitError where the grammar grows too large. */
export async function proveRule(rule: Rule, model: Model, options: ProveRuleOptions = {}): Promise<Proof> {
  if (rule.scope === 'global') {
    throw new LimitError(
      `${rule.name} is undecided: it is a global rule, whose view grows with the graph. Use "edgeduel search", or keep its memory in the states of vertices and edges.`,
    );
  }
  if (model.graph === 'general') {
    throw new InputError(
      `prove covers growing trees and forests, and ${rule.name} would play on general graphs. Give --graph tree or --graph forest.`,
    );
  }
  const table = new Table(rule, model, new Limits(options.maxSymbols ?? DEFAULT_MAX_SYMBOLS));
  const stats = { views: 0, transitions: 0, symbols: 0, productions: 0 };
  const proof: Proof = { findings: { verdict: options.claim ? 'unrefuted' : 'unjudged', stats } };
  try {
    if (options.signal?.aborted) throw new Interrupted();
    await fillIn(proof, table, options);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    proof.findings.interrupted = true;
  }
  [stats.views, stats.transitions] = [table.views.length, table.transitions.length];
  return proof;
}

/** Records each finding as soon as it is sure, so that an interruption keeps it. */
async function fillIn(proof: Proof, table: Table, options: ProveRuleOptions): Promise<void> {
  const { findings } = proof;
  const { claim, maxEdges } = options;
  const pace = new Pace(options);
  const { grammar, illegal } = await explore(table, pace);
  if (illegal) Object.assign(findings, await replayIllegal(table, illegal, pace), { verdict: 'illegal' });
  if (!grammar) return;
  Object.assign(findings.stats, { symbols: grammar.symbols.length, productions: grammar.productions.length });
  const addWorst = async (guess?: Fraction): Promise<void> => {
    if (maxEdges === undefined || maxEdges >= (illegal?.length ?? Infinity)) return;
    const tree = await worstBySize(grammar, maxEdges, guess, pace);
    findings.worst = { maxEdges, ...(await replayTree(grammar, tree, pace)) };
  };
  if (illegal) return addWorst();

  const infimum = await findInfimum(grammar, pace, (bound) => {
    findings.atMost = show(bound);
  });
  const witness = await findWitness(grammar, infimum, pace);
  const ratio = show(infimum.ratio);
  const attaining =
    'tree' in witness &&
    witness.tree.edges <= MAX_INSTANCE_EDGES &&
    (await replayTree(grammar, witness.tree, pace));
  if (attaining && attaining.ratio !== ratio)
    throw new Error(`a play has ratio ${attaining.ratio}, not ${ratio}`);
  if ('loop' in witness && repeat(witness, REPEATS_SHOWN).edges <= MAX_INSTANCE_EDGES) {
    findings.pattern = await replayPattern(grammar, witness, pace);
  }

  delete findings.atMost;
  Object.assign(findings, { ratio, attained: 'tree' in witness, verdict: judge(infimum.ratio, claim, true) });
  proof.certificate = (): ProofCertificate => certificateOf(grammar, infimum, witness);
  if (attaining) Object.assign(findings, { instance: attaining.instance, instanceRatio: ratio });
  if ('loop' in witness && claim?.gt(infimum.ratio)) await refute(findings, grammar, witness, claim, pace);

  if (attaining && maxEdges !== undefined && attaining.instance.edges.length <= maxEdges) {
    findings.worst = { maxEdges, ...attaining };
  } else await addWorst(infimum.ratio);
}

async function refute(
  findings: Findings,
  grammar: Grammar,
  pump: Pump,
  claim: Fraction,
  pace: Pace,
): Promise<void> {
  const repeats = repeatsBelow(pump, claim);
  findings.repeats = String(repeats);
  const [fixed, once] = [repeat(pump, 0).edges, repeat(pump, 1).edges];
  if (fixed + Number(repeats) * (once - fixed) > MAX_INSTANCE_EDGES) return;
  const { instance, ratio } = await replayTree(grammar, repeat(pump, Number(repeats)), pace);
  Object.assign(findings, { instance, instanceRatio: ratio });
}

/**
 * The exact ratio on growing trees or forests, by the grammar of all plays.
 * docs/internals/proofs.md has the argument.
 */

import type { Pace } from '../../engine/pace.js';
import { type Fraction, show } from '../../engine/rational.js';
import { judge, toleranceOf } from '../../engine/verdict/verdict.js';
import { worstBySize } from './by-size.js';
import { certificateOf, type ProofCertificate } from './certificate.js';
import { totalsOf } from './derivation.js';
import { explore } from './explore.js';
import { type Findings, largestDegree, type Proof, type ProofTask } from './findings.js';
import type { Grammar } from './grammar.js';
import { findInfimum } from './infimum.js';
import { MAX_INSTANCE_EDGES } from './limits.js';
import { automatonFor } from './ordinal-automaton.js';
import { REPEATS_SHOWN, replayIllegal, replayPattern, replayTree } from './replayed.js';
import { findWitness, type Pump, repeat, repeatsBelow } from './witness.js';

/** Records each finding as soon as it is sure, so that an interruption keeps it. Throws Undecided at a limit. */
export async function byGrammar(proof: Proof, task: ProofTask): Promise<void> {
  const { findings } = proof;
  const { rule, claim, maxEdges, pace } = task;
  const automaton = automatonFor(task, 'grammar');
  const { grammar, illegal } = await explore(automaton, pace).finally(() => {
    Object.assign(findings.stats, {
      views: automaton.views.length,
      transitions: automaton.meetings.u.length,
    });
  });
  if (illegal) Object.assign(findings, await replayIllegal(automaton, illegal, pace), { verdict: 'illegal' });
  if (!grammar) return pace.check();
  Object.assign(findings.stats, { symbols: grammar.symbols.length, productions: grammar.productions.length });
  const addWorst = async (guess?: Fraction): Promise<void> => {
    if (maxEdges === undefined || maxEdges >= (illegal?.length ?? Infinity)) return;
    pace.begin(0.9);
    const tree = await worstBySize(grammar, maxEdges, guess, pace);
    findings.worst = { maxEdges, ...(await replayTree(grammar, tree, pace)) };
  };
  if (illegal) return addWorst();

  pace.begin(0.3);
  const infimum = await findInfimum(grammar, pace, (bound) => {
    findings.atMost = show(bound);
  });
  const witness = await findWitness(grammar, infimum, pace);
  const ratio = show(infimum.ratio);
  const attaining =
    'tree' in witness &&
    witness.tree.edges <= MAX_INSTANCE_EDGES &&
    (await replayTree(grammar, witness.tree, pace));
  // Over all weights, a play of light and heavy edges is only the limit of instances.
  if (attaining && attaining.ratio !== ratio && !automaton.isOrdinal)
    throw new Error(`a play has ratio ${attaining.ratio}, not ${ratio}`);
  if ('loop' in witness && repeat(witness, REPEATS_SHOWN).edges <= MAX_INSTANCE_EDGES) {
    findings.pattern = await replayPattern(grammar, witness, pace);
    findings.repeatable = {
      indexed: async () => (await import('./index-pump.js')).indexPump(grammar, witness),
      repeated(repeats, checkSize, ownPace) {
        checkSize(repeat(witness, 0).edges, totalsOf(witness.loop).edges);
        return replayPattern(grammar, witness, ownPace, repeats);
      },
    };
  }
  if ('loop' in witness) {
    // A loop in which no vertex stops adds edges to one vertex for ever.
    const isBounded = findings.pattern && witness.loop.some(({ production }) => production.kind === 'stop');
    proof.degree = isBounded ? largestDegree(findings.pattern?.instance) : Infinity;
  }
  if ('tree' in witness && !attaining) proof.degree = Infinity;

  const tolerance = toleranceOf(rule);
  const verdict = judge(infimum.ratio, claim, true, tolerance);
  Object.assign(findings, { ratio, attained: 'tree' in witness, atLeast: ratio, atMost: ratio, verdict });
  proof.grammar = grammar;
  proof.certificate = (): ProofCertificate => certificateOf(grammar, infimum, witness);
  if (attaining) Object.assign(findings, { instance: attaining.instance, instanceRatio: attaining.ratio });
  if (automaton.isOrdinal && 'tree' in witness && findings.instanceRatio !== ratio) delete findings.attained;
  if ('loop' in witness && claim && verdict === 'refuted') {
    // A claim that the infimum misses by exactly the tolerance has no instance that misses it by more.
    const target = claim.sub(tolerance ?? 0);
    await refute(findings, grammar, witness, target.gt(infimum.ratio) ? target : claim, pace);
  }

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

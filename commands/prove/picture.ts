/** Which instance stands for a proof, and its picture. */
import type { Instance } from '../../engine/game/instance.js';
import type { Warnings } from '../../engine/progress.js';
import { unlessLong, withDecimal } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { isFinding } from '../../engine/verdict/verdict.js';
import type { Findings } from '../../proof/prove/findings.js';
import type { PatternPart, Repeated } from '../../proof/prove/replayed.js';
import { HEAVY_UNITS } from '../../report/explain/all-weights.js';
import type { Document } from '../../report/explain/document.js';
import { MAX_PICTURE_EDGES, writeReport } from '../../report/write-report.js';
import type { ProveResult } from './command.js';
import { proveHeadline, proveTitle } from './headline.js';

/** Of an instance that is too large to draw. */
const FIRST_EDGES = 100;

/** The one instance that best shows a result. */
export function mainInstance({ verdict, instance, worst, pattern }: Findings): Instance | undefined {
  return (isFinding(verdict) ? instance : undefined) ?? worst?.instance ?? instance ?? pattern?.instance;
}

interface Subject {
  instance: Instance;
  /** How it bears on the ratio in the heading. */
  sentence: string;
  repeatOf?: number[];
}

function repeatsOf(result: ProveResult, { instance, repeatOf }: Repeated): Subject {
  const { alg, opt } = (result.pattern?.each ?? result.batch) as Pick<PatternPart, 'alg' | 'opt'>;
  const repeats = repeatOf.reduce((most, copy) => Math.max(most, copy), 0);
  const drawn = repeats === 1 ? 'is one repeat' : `are ${repeats === 3 ? 'three' : repeats} repeats`;
  const limit = withDecimal(result.atMost as string, result.ratio ? 'nearest' : 'up', result.claim);
  const sentence = `Drawn ${drawn} of a pattern. Each adds ${unlessLong(alg)} to ALG and at least ${unlessLong(opt, 'down')} to OPT, so with ever more repeats the ratio comes down to ${limit}.`;
  return {
    instance,
    repeatOf,
    sentence: result.weights.join() === 'any' ? `${sentence} ${HEAVY_UNITS}` : sentence,
  };
}

function subjectOf(result: ProveResult): Subject | undefined {
  const { verdict, instance, instanceRatio, claim, pattern, worst, illegal } = result;
  const own = instance && {
    instance,
    sentence: illegal
      ? ''
      : instanceRatio === result.ratio
        ? 'Drawn is an instance with that ratio.'
        : 'Drawn is the worst instance that was built.',
  };
  const sized = worst && {
    instance: worst.instance,
    sentence: `No instance of at most ${worst.maxEdges} edges is worse than this one.`,
  };
  const whole = [
    isFinding(verdict) ? own : undefined,
    sized,
    pattern && repeatsOf(result, pattern),
    own,
  ].find((one) => one && one.instance.edges.length <= MAX_PICTURE_EDGES);
  if (whole || !instance || illegal) return whole;
  return {
    instance: { ...instance, edges: instance.edges.slice(0, FIRST_EDGES) },
    sentence: `Drawn are the first ${FIRST_EDGES} edges of an instance that ends with the ratio ${withDecimal(instanceRatio as string, 'nearest', claim)}.`,
  };
}

export async function draw(
  path: string,
  {
    result,
    rule,
    repeated,
    document,
  }: { result: ProveResult; rule: Rule; repeated?: Repeated; document?: Document },
  { onWarning }: Warnings,
): Promise<void> {
  const { graph, claim } = result;
  const subject = repeated ? repeatsOf(result, repeated) : subjectOf(result);
  if (!subject) return onWarning?.(`${path} is not written: there is no instance small enough to draw.`);
  const { instance, sentence, repeatOf } = subject;
  const repeats = repeatOf?.flatMap((copy, index) => (copy > 0 ? [index] : []));
  const { toHtmlSection } = await import('../../report/explain/html.js');
  const proof = document?.blocks.length ? toHtmlSection(document) : undefined;
  const summary = `${proveHeadline(result)} ${sentence}`.trim();
  await writeReport(
    path,
    { rule, graph, edges: instance.edges, claim, verdict: proveTitle(result), summary, proof, repeats },
    { onWarning },
  );
}

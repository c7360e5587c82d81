/** What `prove` found, for a person: the theorem, its proof by potentials, and the instances that bound it from above. */
import { type Fraction, show, withDecimal } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { count, describeScope, type Scope } from '../../engine/verdict/scope.js';
import type { HeaviestEdges } from '../../proof/potentials/heaviest-edges.js';
import type { Outline } from '../../proof/potentials/outline.js';
import type { Findings } from '../../proof/prove/findings.js';
import { reduction } from './all-weights.js';
import { countingProof } from './counting.js';
import { type Block, type Document, line, paragraph } from './document.js';
import { upperEnd } from './family.js';
import { modelBlocks } from './model.js';
import { potentialsProof } from './potentials.js';

/** A proof to print, or the ratio of one by potentials that has too many cases. */
export type ReadableProof = Outline | HeaviestEdges | { ratio: Fraction; meetings: number };

function proofBlocks(proof: ReadableProof, isAny: boolean): Block[] {
  if ('choices' in proof) return countingProof(proof);
  if ('table' in proof) return [...(isAny ? reduction() : []), ...potentialsProof(proof)];
  return [
    { heading: 'The proof is not on this page' },
    paragraph`It is by potentials, and has ${count(proof.meetings, 'case')}, of which no summary was found that is short enough to
      print. All were checked in exact arithmetic. ${{ code: '--out' }} saves a certificate, for ${{ code: 'edgeduel verify' }}.`,
  ];
}

/** Without a proof, only the upper end is explained. */
export async function explanationOf(
  rule: Rule,
  result: Findings & Scope,
  proof?: ReadableProof,
): Promise<Document> {
  const name = { code: rule.name };
  const title = line`The ratio of ${name}`;
  if (!proof) return { title, blocks: await upperEnd(rule, result) };
  const proved = show(proof.ratio);
  const scope = describeScope(result);
  const isShort = result.ratio !== undefined && result.ratio !== proved;
  return {
    title,
    blocks: [
      paragraph`*Theorem.* On ${scope.includes('weight') ? '' : 'unweighted '}${scope}, ${name} is legal, and has $ALG ≥ ${proved}·OPT$ after every arrival.${
        isShort
          ? line` Its exact ratio is $${withDecimal(result.ratio as string)}$, by a proof that is too long to print.`
          : ''
      }${result.leftOut ? ` ${result.leftOut}` : ''}`,
      ...modelBlocks(result),
      ...proofBlocks(proof, result.weights.join() === 'any'),
      ...(await upperEnd(rule, result)),
    ],
  };
}

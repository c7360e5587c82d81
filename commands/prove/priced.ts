/** The part of `prove` for a priced rule. */
import type { Model } from '../../engine/game/model.js';
import type { Pace } from '../../engine/pace.js';
import type { Fraction } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { instanceText } from '../../formats/write-instance.js';
import { type PricedFindings, provePrice } from '../../proof/priced/prove-price.js';
import type { Document } from '../../report/explain/document.js';

export interface PricedAnswer {
  /** About the unrounded rule, so with no grid and no tolerance. */
  findings: PricedFindings;
  /** These two are there if the price works, and the second only if it is to be read. */
  certificateText?: string;
  document?: Document;
}

/** Undefined where the price has nothing to say, and another method must answer. */
export async function provePriced(
  rule: Rule,
  model: Model,
  asked: { claim?: Fraction; maxEdges?: number; isRead?: boolean },
  pace: Pace,
): Promise<PricedAnswer | undefined> {
  const proof = await provePrice(rule, model, asked, pace);
  if (!proof?.certificate) return proof && { findings: proof.findings };
  const { findings, statement, certificate } = proof;
  return {
    findings,
    certificateText: instanceText(certificate),
    document: asked.isRead
      ? (await import('../../report/price-document.js')).priceDocument(
          rule.name,
          statement,
          certificate.lossless,
        )
      : undefined,
  };
}

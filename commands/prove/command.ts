/** What `prove` takes and gives. */
import type { LongWork } from '../../engine/progress.js';
import type { Scope } from '../../engine/verdict/scope.js';
import type { PricedFindings } from '../../proof/priced/prove-price.js';
import type { Findings } from '../../proof/prove/findings.js';
import {
  DEFAULT_MAX_SYMBOLS,
  MAX_INSTANCE_EDGES,
  MAX_SIZED_EDGES,
  MOST_SYMBOLS,
} from '../../proof/prove/limits.js';
import { defineCommand, type OptionsOf, oneOf, PATH, wholeNumber } from '../options.js';
import { CLAIM, MODEL, OUTPUT, REPORT, RULE, TIME, WEIGHTS } from '../shared-options.js';

export const COMMAND = defineCommand({
  usage: 'prove <algorithm>',
  summary: "a rule's ratio over all sizes, with a proof",
  shared: [RULE, MODEL, OUTPUT],
  options: {
    /** By default the first of a rule's price, the grammar and potentials that can answer. */
    method: oneOf(['grammar', 'potentials', 'price']).flag(
      'work',
      'how to prove it; by default one that can answer',
    ),
    /** A menu, or `'any'` for an ordinal or a tiered rule. By default the rule's own menu, `'any'` if it is a list of rates, or else only 1. */
    weights: WEIGHTS.flag(
      'model',
      "a menu such as 1,2,4, or any for an ordinal or a tiered rule; by default the rule's menu, any for a list of rates, or 1",
    ),
    /** The ratio to judge, in place of the rule's own. */
    claim: CLAIM,
    /** Also find the worst instance with at most this many edges, up to 1,000. The verdict is still on all sizes. */
    maxEdges: wholeNumber(1, MAX_SIZED_EDGES).flag(
      'model',
      `also find the worst instance up to this size, at most ${MAX_SIZED_EDGES}`,
    ),
    /** Give up past this many symbols. The other limits move with it. Default 500,000. */
    maxSymbols: wholeNumber(100, MOST_SYMBOLS)
      .default(DEFAULT_MAX_SYMBOLS)
      .flag('work', 'give up past this many symbols'),
    /** Seconds after which what is sure by then is returned. By default no limit. */
    time: TIME,
    /** Where to write the certificate. */
    out: PATH.flag('output', 'save the certificate, for "edgeduel verify"'),
    /** Where to write an instance: the one behind a finding, else the worst up to `maxEdges`, else the witness. */
    outInstance: PATH.flag('output', 'save the instance as JSON'),
    /** How many repeats of the pattern go into `outInstance` and `report`, in place of any other instance. */
    repeats: wholeNumber(0, MAX_INSTANCE_EDGES).flag(
      'output',
      'how many repeats of the pattern go into --out-instance and --report',
    ),
    /** Where to write the proof for a person to read, as .md or .tex. */
    explain: PATH.flag('output', 'write the proof for a person to read, as .md or .tex'),
    /** Where to draw that instance, or the pattern. The extension chooses html, which holds the proof too, svg, tex or dot. */
    report: REPORT,
  },
  examples: [
    ['edgeduel prove forest-eighths --out proof.json', 'prove 5/8 and keep the certificate'],
    ['edgeduel prove forest-eighths --graph tree --max-edges 60', 'the exact worst case at one size'],
    ['edgeduel prove degree-halving --explain proof.tex', 'on general graphs, as a paper would give it'],
    ['edgeduel prove ./rule.ts --claim 3/5', 'judge a claim at every size'],
  ],
});

export interface ProveOptions extends OptionsOf<typeof COMMAND>, LongWork {}

export interface ProveResult
  extends Omit<Findings, 'repeatable'>,
    Scope,
    Pick<PricedFindings, 'lossless' | 'priceFaults'> {
  /** What ended the proof early, if not an interruption. The result holds what was sure by then. */
  limit?: 'time' | 'size';
  algorithm: string;
  /** Whether the rule is meant for all weights, of which a proof covers only those in `weights`. */
  weighted: boolean;
  claim?: string;
}

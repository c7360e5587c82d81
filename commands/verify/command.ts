/** What `verify` takes and gives. */

import type { LongWork, Warnings } from '../../engine/progress.js';
import type { CertificateFormat } from '../../proof/verify/kinds.js';
import type { CertificateVerdict } from '../../proof/verify/verdict.js';
import { defineCommand, type OptionsOf, option } from '../options.js';
import { ALGORITHM, PARAMS } from '../shared-options.js';

export const COMMAND = defineCommand({
  usage: 'verify <file>',
  summary: 'check a certificate from prove or bound',
  shared: [],
  options: {
    /** The path of a certificate from `prove` or `bound`. */
    file: option<string>().flag('opponent', 'the certificate'),
    /** In place of `file`, the certificate as parsed JSON. */
    certificate: option<unknown>(),
    /** Also checks that the proof is of this rule: a built-in name, a path to a rule file, or a rule. */
    algorithm: ALGORITHM.flag('algorithm', "also check that a proof's table is this rule's"),
    /** For an algorithm that is a function from parameters to a rule. */
    params: PARAMS,
  },
  examples: [['edgeduel verify proof.json --algorithm forest-eighths', 'check the proof, and whose it is']],
});

export interface VerifyOptions extends OptionsOf<typeof COMMAND>, LongWork, Warnings {}

export interface VerifyResult extends CertificateVerdict {
  format?: CertificateFormat;
}

/** `--repeats`: the pattern of a proof at the length that was asked for. */
import { InputError } from '../../engine/errors.js';
import { Interrupted, Pace } from '../../engine/pace.js';
import { count } from '../../engine/verdict/scope.js';
import type { Findings } from '../../proof/prove/findings.js';
import { MAX_INSTANCE_EDGES } from '../../proof/prove/limits.js';
import type { Repeated } from '../../proof/prove/replayed.js';
import { MAX_PICTURE_EDGES } from '../../report/limits.js';
import type { ProveOptions } from './command.js';

/** With no sizes, it refuses what no pattern could fit, which needs no proof. */
export function checkRepeats({ repeats = 0, report }: ProveOptions, fixed = 0, each?: number): void {
  const most = report === undefined ? MAX_INSTANCE_EDGES : MAX_PICTURE_EDGES;
  const edges = fixed + repeats * (each ?? 1);
  if (edges <= most) return;
  const limit = `${report === undefined ? 'an instance is built with' : 'a picture holds'} at most ${count(most, 'edge')}`;
  const fewer = each && fixed <= most ? `at most ${Math.floor((most - fixed) / each)}` : 'fewer';
  throw new InputError(
    `--repeats ${repeats} makes ${each ? '' : 'at least '}${count(edges, 'edge')}, and ${limit}. Give ${fewer}${report === undefined ? '' : ', or leave out --report'}.`,
  );
}

function whyNoPattern({ illegal, attained, batch, pattern, interrupted }: Findings): string {
  if (illegal) return 'the rule makes an illegal move, so there is no pattern';
  if (attained) return 'one instance attains the ratio, so there is no pattern';
  if (interrupted) return 'the work was interrupted';
  return batch && !pattern
    ? 'no way was found to write this batch out on a simple graph of that size'
    : 'the proof found no pattern';
}

/** Undefined, with a warning, where there is nothing to repeat or nowhere to put it. */
export async function repeated(findings: Findings, options: ProveOptions): Promise<Repeated | undefined> {
  const { repeats, outInstance, report, onWarning } = options;
  if (repeats === undefined) return undefined;
  const { pattern, batch, repeatable } = findings;
  let why = 'it goes with --out-instance or --report';
  if ((outInstance ?? report) !== undefined) {
    try {
      const checkSize = (fixed: number, each: number): void => checkRepeats(options, fixed, each);
      const found = (pattern || batch) && (await repeatable?.repeated(repeats, checkSize, new Pace(options)));
      if (found) return found;
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      findings.interrupted = true;
    }
    why = whyNoPattern(findings);
  }
  onWarning?.(`--repeats is not used: ${why}.`);
  return undefined;
}

import { LimitError } from '../../engine/errors.js';
import { MAX_BOUND_EDGES } from '../verify/bound-format.js';

/** The most edges, summed over all prefixes, in one linear program. The solver has 2 GiB. */
export const MAX_PROGRAM_SIZE = 2_000_000;

export function checkSize(size: number): void {
  if (size <= MAX_PROGRAM_SIZE) return;
  throw new LimitError(
    `the linear program is too large for the solver: its prefixes hold more than ${MAX_PROGRAM_SIZE.toLocaleString('en-US')} edges in all. Ask for fewer edges, or use --grow to build only the instances that matter.`,
  );
}

/** The most edges in all the sequences of a given family, with shared prefixes counted each time. */
const MAX_FAMILY_EDGES = 1_000_000;

/** Call it for each sequence as it is read. `total` counts the edges so far. */
export function checkFamilySize(origin: string, length: number, total: number): void {
  if (length <= MAX_BOUND_EDGES && total <= MAX_FAMILY_EDGES) return;
  throw new LimitError(
    `${origin} is too large: a family may have ${MAX_BOUND_EDGES} edges in a sequence and ${MAX_FAMILY_EDGES.toLocaleString('en-US')} in all. Give a smaller one, and extend it with --grow.`,
  );
}

/** The thread in which linear programs are solved, so that the caller can end it at any moment. */
import type { MessagePort } from 'node:worker_threads';
import { LimitError } from '../../engine/errors.js';
import type { EdgeJson } from '../../engine/game/instance.js';
import { type ThreadResult, wrap } from '../../search/pool.js';
import type { BoundCertificate, BoundModel } from '../verify/bound-format.js';
import { checked } from './checked.js';
import { checkEnumerable, everyInstance } from './enumerate.js';
import { familyOf, foldLeaves } from './family.js';
import { Growth } from './grow.js';
import { bestCertificate, solveFamily } from './solve-family.js';
import { loadSolver, type Solve } from './solver.js';
import { BoundSpace } from './space.js';

export interface LpJob {
  model: BoundModel;
  /** The adversary may stop after any edge of these. Without them and without `grow`, it may play every instance. */
  sequences?: EdgeJson[][];
  grow?: {
    /** More instances to start from, which count only once they are whole. */
    instances: EdgeJson[][];
    seed: number;
    iterations: number;
  };
}

/** What the thread says while it works. Each certificate is better than the one before. */
export interface News {
  message?: string;
  certificate?: BoundCertificate;
  warning?: string;
}

type Tell = (news: News) => void;

/** Exact multipliers longer than this make a certificate larger than rounded ones do, for a gain near 1e-7. */
const SHORT = 10n ** 10n;
const NOISE = 1e-11;
/** A gain below this could be lost again in rounding. */
const GAIN = 1e-6;

function grow(space: BoundSpace, job: LpJob, solve: Solve, tell: Tell): void {
  const { instances, seed, iterations } = job.grow as Required<LpJob>['grow'];
  if (!space.whole.some((weight) => weight > 0n)) return;
  const root = familyOf(space, job.sequences ?? [], instances);
  foldLeaves(space, root);
  root.extend({ u: 0, v: 1, weight: space.whole.findIndex((weight) => weight > 0n) }).end(space);
  const growth = new Growth(space, root, solve, seed);
  let [best, dueAt] = [1, 0];
  let untold: Pick<Growth, 'program' | 'solution'> | undefined;
  const tellBest = (): void => {
    if (!untold) return;
    const started = performance.now();
    tell({ certificate: checked(bestCertificate(space, untold.program, untold.solution, SHORT, NOISE)) });
    untold = undefined;
    // Certificates get at most a tenth of the time.
    dueAt = performance.now() + 9 * (performance.now() - started);
  };
  try {
    for (let round = 1; round <= iterations; round++) {
      growth.step();
      const { program, solution } = growth;
      if (solution.bound < best - GAIN) [best, untold] = [solution.bound, { program, solution }];
      if (performance.now() >= dueAt) tellBest();
      tell({ message: `round ${round}, ${program.shareColumns.size.toLocaleString('en-US')} prefixes` });
    }
  } catch (error) {
    if (!(error instanceof LimitError) || best === 1) throw error;
    tell({ warning: `growth ended early, since ${error.message}` });
  }
  tellBest();
}

/** Whether the last certificate's ratio was shown to be attained. */
function work(job: LpJob, solve: Solve, tell: Tell): boolean {
  const { model, sequences } = job;
  const space = new BoundSpace(model);
  if (job.grow) {
    grow(space, job, solve, tell);
    return false;
  }
  if (!sequences) checkEnumerable(space);
  // A smaller size costs next to nothing, and leaves a bound in hand if the work is stopped.
  const smaller =
    !sequences && space.maxEdges > 4 ? [new BoundSpace({ ...model, maxEdges: space.maxEdges - 2 })] : [];
  let isAttained = false;
  for (const limits of [...smaller, space]) {
    const root = sequences ? familyOf(space, sequences) : everyInstance(limits);
    const { certificate, attained } = solveFamily(space, root, solve, (message) => tell({ message }));
    tell({ certificate: checked(certificate) });
    isAttained = attained;
  }
  return isAttained;
}

export default async function serve({
  job,
  port,
}: {
  job: LpJob;
  port: MessagePort;
}): Promise<ThreadResult<boolean>> {
  return wrap(async () => work(job, await loadSolver(), (news) => port.postMessage(news)));
}

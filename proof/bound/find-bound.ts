/** Runs the work for a bound in threads, and keeps the best certificate that they have delivered. */

import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { after, now } from '../../catalog/clock.js';
import { LimitError } from '../../engine/errors.js';
import type { LongWork, Warnings } from '../../engine/progress.js';
import { Fraction, toDouble } from '../../engine/rational.js';
import { startPool, unwrap } from '../../search/pool.js';
import { allocateTable } from '../../search/shared-table.js';
import type { BoundCertificate, BoundModel } from '../verify/bound-format.js';
import { trivialCertificate } from './certify.js';
import type { GameQuestion } from './game-search.js';
import type { GameTask } from './game-thread.js';
import type { LpJob, News } from './lp-thread.js';
import type { Found } from './solve-family.js';
import { BoundSpace } from './space.js';

export interface Timing extends LongWork, Warnings {
  /** In seconds. */
  time?: number;
}

export interface FoundBound extends Found {
  /** Whether the signal or the time limit ended the work. */
  stopped: boolean;
}

const TABLE_MEGABYTES = 256;
/** Below this, the search's products of ALG and OPT are exact in doubles. */
const MAX_SCORE = 2 ** 26;

async function supervise(
  model: BoundModel,
  [entry, threads]: [entry: string, threads: number],
  { signal, time, onProgress, onWarning }: Timing,
  work: (pool: Piscina, hear: (news: News) => void) => Promise<boolean>,
): Promise<FoundBound> {
  let certificate = trivialCertificate(model);
  let doing = 'starting';
  const started = now();
  const hear = (news: News): void => {
    certificate = news.certificate ?? certificate;
    doing = news.message ?? doing;
    if (news.warning) onWarning?.(news.warning);
    onProgress?.({
      message: `at most ${(Math.ceil(toDouble(new Fraction(certificate.ratio)) * 1e6) / 1e6).toFixed(6)}; ${doing}`,
      fraction: time && Math.min(1, (now() - started) / (1000 * time)),
    });
  };
  const pool = await startPool(entry, threads);
  let stop = (): void => {};
  const stopped = new Promise<undefined>((resolve) => {
    stop = (): void => resolve(undefined);
  });
  const cancel = time === undefined ? undefined : after(1000 * time, stop);
  signal?.addEventListener('abort', stop);
  try {
    const attained = signal?.aborted ? undefined : await Promise.race([stopped, work(pool, hear)]);
    return { certificate, attained: attained === true, stopped: attained === undefined };
  } finally {
    cancel?.();
    signal?.removeEventListener('abort', stop);
    await pool.destroy();
  }
}

/** A bound on every fractional algorithm. */
export function boundByProgram(job: LpJob, timing: Timing): Promise<FoundBound> {
  const { port1: inbox, port2: port } = new MessageChannel();
  return supervise(job.model, ['proof/bound/lp-thread.js', 1], timing, async (pool, hear) => {
    // An error in the caller's listener belongs to the caller, not to the event loop.
    const failure = new Promise<never>((_, reject) => {
      inbox.on('message', (news: News) => {
        try {
          hear(news);
        } catch (error) {
          reject(error);
        }
      });
    });
    const result = await Promise.race([failure, pool.run({ job, port }, { transferList: [port] })]);
    // The answer comes by another channel, and may overtake the last news.
    for (let late = receiveMessageOnPort(inbox); late; late = receiveMessageOnPort(inbox)) hear(late.message);
    return unwrap<boolean>(result);
  }).finally(() => inbox.close());
}

/** A bound on every algorithm whose shares are multiples of 1/denominator. */
export function boundByGame(model: BoundModel, workers: number, timing: Timing): Promise<FoundBound> {
  const { rough, maxEdges } = new BoundSpace(model);
  if (Math.max(...rough) * maxEdges * (model.denominator as number) >= MAX_SCORE) {
    throw new LimitError(
      'as whole numbers, the heaviest weight × --max-edges × --denominator passes 2^26. Use shorter weights, or leave out --denominator.',
    );
  }
  const tables: GameQuestion['tables'] = [allocateTable(TABLE_MEGABYTES), allocateTable(TABLE_MEGABYTES)];
  return supervise(model, ['proof/bound/game-thread.js', workers], timing, async (pool, hear) => {
    const ask = async <T>(task: Omit<GameTask, 'model'>): Promise<T> =>
      unwrap(await pool.run({ model, ...task }));
    let target = '1';
    for (let size = 1; size <= maxEdges; ) {
      hear({ message: `searching ${size} edges` });
      const question = { target, size, tables, answered: new Int32Array(new SharedArrayBuffer(4)) };
      const answers = await Promise.all(
        Array.from({ length: workers }, (_, turn) => ask<boolean>({ question, turn })),
      );
      if (answers.includes(true)) {
        question.answered[0] = 0;
        const certificate = await ask<BoundCertificate>({ question });
        hear({ certificate });
        target = certificate.ratio;
      } else size++;
    }
    return true;
  });
}

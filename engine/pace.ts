import { breathe, type LongWork, type Progress } from './progress.js';

const STRETCH_MS = 100;

/** Cuts a long loop into stretches, between which progress is told and a signal can be heard. */
export class Pace {
  /** True once a rest has found the signal aborted. */
  isStopped: boolean;
  private since: number = performance.now();

  constructor(private readonly work: LongWork) {
    this.isStopped = work.signal?.aborted ?? false;
  }

  get isDue(): boolean {
    return performance.now() - this.since > STRETCH_MS;
  }

  async rest(progress: Progress): Promise<void> {
    this.work.onProgress?.(progress);
    await breathe();
    this.isStopped = this.work.signal?.aborted ?? false;
    this.since = performance.now();
  }
}

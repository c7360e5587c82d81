import { breathe, type LongWork } from '../../engine/progress.js';

/** Unwinds the prover when its signal is aborted. */
export class Interrupted extends Error {}

const STRETCH_MS = 50;
const WORK_BETWEEN_CLOCKS = 256;

/** Cuts long loops into stretches: `if (pace.isDue()) await pace.rest(…)`. */
export class Pace {
  private work = 0;
  private restedAt: number = performance.now();

  constructor(private readonly options: LongWork) {}

  isDue(work = 1): boolean {
    this.work += work;
    if (this.work < WORK_BETWEEN_CLOCKS) return false;
    this.work = 0;
    return performance.now() - this.restedAt > STRETCH_MS;
  }

  async rest(message: string, fraction?: number): Promise<void> {
    this.options.onProgress?.({ message, fraction });
    await breathe();
    if (this.options.signal?.aborted) throw new Interrupted();
    this.restedAt = performance.now();
  }
}

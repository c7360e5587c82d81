import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Progress } from '../engine/progress.js';

/** Work that ends sooner than this shows no bar. */
const QUIET_MS = 300;

/** A progress bar on standard error where that is a terminal, and nothing in a pipe. */
export class ProgressBar {
  private bar: SingleBar | undefined;
  private readonly started: number = performance.now();

  update({ message, fraction }: Progress): void {
    if (!process.stderr.isTTY || performance.now() - this.started < QUIET_MS) return;
    if (!this.bar) {
      const library: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress');
      const format = '{bar} {duration_formatted}  {message}';
      const options = {
        format,
        barsize: 20,
        stream: process.stderr,
        clearOnComplete: true,
        gracefulExit: false,
      };
      this.bar = new library.SingleBar(options, library.Presets.shades_classic);
      this.bar.start(1, 0, { message });
    }
    this.bar.update(fraction ?? 0, { message });
  }

  /** Takes the bar off the screen. The next update brings it back. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}

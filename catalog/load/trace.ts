/** From the stack of an error to the lines of a user's files. */
import type { Bundle } from './bundle.js';
import { originFinder } from './bundle-code.js';
import { isInstalled, placeIn } from './source-file.js';

interface StackFrame {
  path: string;
  /** From 1. */
  line: number;
}

/** The name of a bundle in a stack trace. */
export const traceName = ({ entry }: Bundle): string => `${entry} [bundled]`;

export class StackTracer {
  /** The CommonJS files that have run. They stand in a stack under their own names. */
  readonly scripts = new Set<string>();
  private readonly originOf: ReturnType<typeof originFinder>;

  constructor(private readonly bundle: Bundle) {
    this.originOf = originFinder(bundle);
  }

  /** Those in the user's code and its packages, innermost first. */
  frames(error: unknown): StackFrame[] {
    const stack = String((error as Error | undefined)?.stack);
    return [...stack.matchAll(/^\s+at (.*):(\d+):(\d+)\)?$/gm)].flatMap(([, where, line, column]) => {
      if (where.endsWith(traceName(this.bundle))) {
        const origin = this.originOf(Number(line) - 1, Number(column) - 1);
        return origin ? { path: origin.path, line: origin.line + 1 } : [];
      }
      const path = [...this.scripts].find((script) => where.endsWith(script));
      return path ? { path, line: Number(line) } : [];
    });
  }

  /** The file and line that threw, or that called the package that did. */
  placeOf(error: unknown): string | undefined {
    const frames = this.frames(error);
    const frame = frames.find(({ path }) => !isInstalled(path)) ?? frames[0];
    return frame && placeIn(frame.path, frame.line);
  }
}

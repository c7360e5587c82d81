import type { InferredOptionTypes, Options } from 'yargs';
import type { LongWork, Warnings } from '../engine/progress.js';

/** What the command line lends to a command. Spread it into the options of the library function. */
export type Context = Required<LongWork & Warnings>;

export interface Outcome {
  /** What `--json` prints. With `interrupted: true` in it, the exit code is 130. */
  result: object;
  /** What a person reads instead. */
  text(): string;
  /** 1 for a finding, 3 for undecided. Default 0. */
  exitCode?: number;
}

export type Flags = Record<string, Options>;

export interface Command<F extends Flags = Flags, P extends Flags = Flags> {
  /** In yargs' notation, such as `search <algorithm>`. */
  usage: string;
  summary: string;
  positionals?: P;
  flags: F;
  examples?: [command: string, effect: string][];
  /** Imports what it needs when it runs, so that every other command starts fast. */
  run(args: InferredOptionTypes<F> & InferredOptionTypes<P>, context: Context): Promise<Outcome>;
}

export function defineCommand<const F extends Flags, const P extends Flags = Record<never, Options>>(
  command: Command<F, P>,
): Command {
  return command as unknown as Command;
}

import type { Command } from './command.js';

/** In the order of `--help`. Each has a file of its name in api/ too. */
export const COMMANDS: Record<string, () => Promise<{ default: Command }>> = {
  search: () => import('./commands/search.js'),
  play: () => import('./commands/play.js'),
  compare: () => import('./commands/compare.js'),
  duel: () => import('./commands/duel.js'),
  check: () => import('./commands/check.js'),
  report: () => import('./commands/report.js'),
  prove: () => import('./commands/prove.js'),
  bound: () => import('./commands/bound.js'),
  synthesize: () => import('./commands/synthesize.js'),
  verify: () => import('./commands/verify.js'),
  worker: () => import('./commands/worker.js'),
  list: () => import('./commands/list.js'),
};

import { InputError } from '../engine/errors.js';
import { didYouMean } from '../engine/suggest.js';
import type { Strategy, StrategyName } from './plan.js';

const LOADERS: Record<StrategyName, () => Promise<Strategy>> = {
  minimax: async () => (await import('./minimax/strategy.js')).minimax,
  mcts: async () => (await import('./mcts/strategy.js')).mcts,
};

export async function loadStrategy(name: StrategyName): Promise<Strategy> {
  const known = Object.keys(LOADERS);
  const loader = known.includes(name) && LOADERS[name];
  if (loader) return loader();
  throw new InputError(
    `--strategy is "${name}". Use ${known.join(' or ')}.${didYouMean(String(name), known)}`,
  );
}

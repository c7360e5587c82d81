import type { Progress } from '../../engine/progress.js';
import { type SearchOptions, type SearchResult, search } from '../../index.js';

/** MCTS, stopped at an illegal move or once its ratio is below the goal. `run` may be the search of another build. */
export function searchUntil(
  goal: number,
  options: SearchOptions,
  run: typeof search = search,
): Promise<SearchResult> {
  const stop = new AbortController();
  const onProgress = ({ message }: Progress): void => {
    const [top, bottom = 1] = /^worst ≈?(\S+)/.exec(message)?.[1].split('/').map(Number) ?? [1];
    if (message.startsWith('illegal') || top / bottom < goal) stop.abort();
  };
  return run({ ...options, strategy: 'mcts', signal: stop.signal, onProgress });
}

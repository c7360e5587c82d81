/** A thread of the two-player search. */
import { type ThreadResult, wrap } from '../../search/pool.js';
import type { BoundCertificate, BoundModel } from '../verify/bound-format.js';
import { checked } from './checked.js';
import { Answered, type GameQuestion, GameSearch } from './game-search.js';
import { BoundSpace } from './space.js';

export interface GameTask {
  model: BoundModel;
  question: GameQuestion;
  /** With a turn, the thread decides the question. Without, it writes down the winning strategy. */
  turn?: number;
}

/** False also where another thread answered first. */
function decide(search: GameSearch, { answered }: GameQuestion): boolean {
  try {
    const wins = search.wins();
    Atomics.store(answered, 0, 1);
    return wins;
  } catch (error) {
    if (error instanceof Answered) return false;
    throw error;
  }
}

export default function serve({
  model,
  question,
  turn,
}: GameTask): Promise<ThreadResult<boolean | BoundCertificate>> {
  return wrap(() => {
    const search = new GameSearch(new BoundSpace(model), question, turn);
    return turn === undefined ? checked(search.strategy()) : decide(search, question);
  });
}

/** A thread of the two-player search. */
import { type Parcel, wrap } from '../../search/pool.js';
import type { BoundCertificate, BoundModel } from '../verify/bound-format.js';
import { checked } from './checked.js';
import { Answered, Duel, type Question } from './duel.js';
import { Rules } from './rules.js';

export interface DuelTask {
  model: BoundModel;
  question: Question;
  /** With a turn, the thread decides the question. Without, it writes down the winning strategy. */
  turn?: number;
}

/** False also where another thread answered first. */
function decide(duel: Duel, { answered }: Question): boolean {
  try {
    const wins = duel.wins();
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
}: DuelTask): Promise<Parcel<boolean | BoundCertificate>> {
  return wrap(() => {
    const duel = new Duel(new Rules(model), question, turn);
    return turn === undefined ? checked(duel.strategy()) : decide(duel, question);
  });
}

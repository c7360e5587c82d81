import type { Rule } from '../rule/rule.js';
import { ask } from './ask.js';
import type { Answer, Situation } from './situation.js';
import { stateKey } from './state.js';
import { weightsShown } from './view.js';

/** The most characters of keys to keep. Past that, a rule with ever new views is simply asked each time. */
const ROOM = 4_000_000;

/** `ask` for a local rule, run once for each distinct view. In a long game nearly every view has come before. */
export function memoisedAsk(rule: Rule): (situation: Situation) => Answer {
  const answers = new Map<string, Answer>();
  let room = ROOM;
  return (situation) => {
    const shown = weightsShown(rule, situation);
    let key = `${shown(situation.weight)}`;
    for (const { isNew, state, edges } of [situation.u, situation.v]) {
      // JSON text holds no raw tab or line break, so these separators cannot be mistaken.
      key += `\n${isNew ? '+' : '-'}${stateKey(state)}`;
      for (const old of edges)
        key += `\t${old.share}${old.isParent ? '^' : ' '}${shown(old.weight)} ${stateKey(old.state)}`;
    }
    let answer = answers.get(key);
    if (!answer) {
      answer = ask(rule, situation);
      // An answer weighs far more than a short key.
      room -= key.length + 100;
      if (room > 0) answers.set(key, answer);
    }
    return answer;
  };
}

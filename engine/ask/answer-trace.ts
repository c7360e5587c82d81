/** An answer as a flat list, to tell whether a rule gives the same one again. Its JSON takes as long as the question. */
import type { Answer, Label } from './situation.js';
import { stateKey } from './state.js';

export type AnswerTrace = readonly (number | string)[];

export function traceOf(answer: Answer): AnswerTrace {
  if ('fault' in answer || answer.whole) return [JSON.stringify(answer)];
  const { edge, u, v } = answer;
  const trace: (number | string)[] = [stateKey(u.state), stateKey(v.state)];
  const add = ({ share, state }: Label): number => trace.push(share, stateKey(state));
  add(edge);
  u.edges.forEach(add);
  v.edges.forEach(add);
  return trace;
}

/** For two answers to the same question. */
export function hasTrace(answer: Answer, trace: AnswerTrace): boolean {
  const own = traceOf(answer);
  return own.length === trace.length && own.every((item, at) => item === trace[at]);
}

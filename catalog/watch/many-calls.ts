/**
 * Finds a counter that changes a rule's answer only after many calls. Through the engine those calls would take longer
 * than a small search, so they are made on bare copies of views, and compared only with one another.
 */
import { messageOf } from '../../engine/errors.js';
import { type GlobalView, UNLISTED } from '../../engine/rule/rule.js';

const CALLS = 1100;

type Respond = (view: GlobalView) => unknown;

/** Makes a new plain copy of a view on each call. */
export type ViewCopier = () => GlobalView;

export function copierOf(view: GlobalView): ViewCopier {
  const text = JSON.stringify(view);
  const [u, v] = [view.u, view.v].map((end) => Reflect.get(end, UNLISTED));
  return () => {
    const copy = JSON.parse(text);
    [copy.u[UNLISTED], copy.v[UNLISTED]] = [u, v];
    return copy;
  };
}

function answerTo(respond: Respond, view: GlobalView): string {
  try {
    // An async rule is refused elsewhere, and its rejection must not end the process here.
    (respond(view) as Promise<void> | undefined)?.catch?.(() => {});
    return JSON.stringify(view);
  } catch (error) {
    return messageOf(error);
  }
}

/** Whether the rule gives the same answers round after round. */
export function answersAlike(
  respond: Respond,
  copiers: readonly ViewCopier[],
  hasTime: () => boolean,
): boolean {
  const answers: string[] = [];
  for (let call = 0; call < CALLS && copiers.length > 0 && hasTime(); call++) {
    const index = call % copiers.length;
    const answer = answerTo(respond, copiers[index]());
    answers[index] ??= answer;
    if (answers[index] !== answer) return false;
  }
  return true;
}

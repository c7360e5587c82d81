/** Questions that a rule has answered, kept to be put to another copy of it. */

import { type AnswerTrace, traceOf } from '../../engine/ask/answer-trace.js';
import type { Answer, EndSituation, Situation } from '../../engine/ask/situation.js';
import type { Rule } from '../../engine/rule/rule.js';

/** So many questions are all kept. Later ones are kept ever more rarely. */
const KEPT_IN_FULL = 5000;
const THINNING = 1.05;
/** A question counts once more for every so many edges that it shows. */
const EDGES_PER_QUESTION = 10;

export interface Sample {
  rule: Rule;
  situation: Situation;
  answer: AnswerTrace;
}

const copyOf = (end: EndSituation): EndSituation => ({ ...end, edges: end.edges.map((old) => ({ ...old })) });

/**
 * The whole graph is the referee's own, and changes as the game goes on. The rest is copied too: once V8 has seen the
 * caller's objects live long, it puts all its later ones straight into the old heap.
 */
function frozen(situation: Situation): Situation {
  const { weight, double, u, v, whole } = situation;
  const local = { weight, double, u: copyOf(u), v: copyOf(v) };
  if (!whole) return local;
  const [edges, vertices] = [
    whole.edges.map((edge) => ({ ...edge })),
    whole.vertices.map(({ state }) => ({ state })),
  ];
  return { ...local, whole: { ...whole, edges, vertices } };
}

export class Samples {
  /** In the order of asking. */
  readonly all: Sample[] = [];
  private latest: Situation | undefined;
  private count = 0;
  private next = 0;

  offer(rule: Rule, situation: Situation, answer: Answer): void {
    // Whoever asks twice in a row compares the answers.
    if (situation === this.latest) return;
    this.latest = situation;
    const { u, v, whole } = situation;
    this.count +=
      1 + Math.floor((whole?.edges.length ?? u.edges.length + v.edges.length) / EDGES_PER_QUESTION);
    if (this.count < this.next) return;
    if (this.count > KEPT_IN_FULL) this.next = THINNING * this.count;
    this.all.push({ rule, situation: frozen(situation), answer: traceOf(answer) });
  }
}

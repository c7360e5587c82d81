import { GRAPH_PLURAL, type GraphClass } from '../../engine/model.js';
import type { Verdict } from '../../engine/verdict.js';

/** "1 edge", "1,200 edges". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;
}

/** "growing trees with weights 1, 2 and degree at most 3, without disposal". */
export function modelPhrase(model: {
  graph: GraphClass;
  weights?: readonly string[];
  maxDegree?: number;
  disposal?: boolean;
}): string {
  const { graph, weights = ['1'], maxDegree, disposal } = model;
  const limits = [
    ...(weights.join() === '1' ? [] : [`weights ${weights.join(', ')}`]),
    ...(maxDegree === undefined ? [] : [`degree at most ${maxDegree}`]),
  ];
  const limited = limits.length > 0 ? ` with ${limits.join(' and ')}` : '';
  return `${GRAPH_PLURAL[graph]}${limited}${disposal === false ? `${limited && ','} without disposal` : ''}`;
}

/** With `menu`, the claim is made for all weights and was judged on those alone. */
export function verdictSentence(
  verdict: Verdict,
  claim: string | undefined,
  menu?: readonly string[],
): string {
  if (menu && verdict === 'holds') {
    const judged = menu.join() === '1' ? 'weight 1' : 'these weights';
    return `Its claim of ${claim} holds for ${judged}. Try others with --weights.`;
  }
  return {
    holds: `Its claim of ${claim} holds.`,
    unrefuted: `Its claim of ${claim} is not refuted.`,
    refuted: `Its claim of ${claim} is refuted.`,
    illegal: 'It makes an illegal move.',
    unjudged: 'No claim applies.',
  }[verdict];
}

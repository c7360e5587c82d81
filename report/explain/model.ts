/** The game, as each written proof states it. */
import { classOf, type GraphClass } from '../../engine/game/graph-class.js';
import type { Scope } from '../../engine/verdict/scope.js';
import { type Block, line, paragraph } from './document.js';

const ARRIVALS: Record<GraphClass, string> = {
  tree: 'Each edge after the first joins a new vertex to the one tree so far.',
  forest: 'No edge closes a cycle, so each joins two different trees, where a new vertex counts as a tree.',
  bipartite: 'No edge closes an odd cycle, and none comes twice.',
  general: 'An edge may join any two vertices that are not yet neighbours.',
};

export function modelBlocks({
  graph,
  weights,
  maxDegree,
  disposal,
}: Pick<Scope, 'graph' | 'weights' | 'maxDegree' | 'disposal'>): Block[] {
  const isWeighted = weights.join() !== '1';
  const menu = weights.join() === 'any' ? 'any positive weight' : `one of the weights ${weights.join(', ')}`;
  return [
    { heading: 'The model' },
    paragraph`Edges arrive one at a time${isWeighted ? line`, each with ${menu}, written $w$` : ''}. A vertex is new until its
      first edge has arrived. ${ARRIVALS[graph]}${maxDegree ? ` No degree passes ${maxDegree}.` : ''} The rule gives the
      arriving edge $e = (u, v)$ a share${disposal ? line`, and may lower the shares of older edges at $u$ and $v$` : ', which never changes'}.
      If just one end is new, that is $v$.${classOf(graph).isOneTree ? '' : line` Otherwise either end may be $u$.`} The load of a vertex is
      the sum of the shares at it, and the rule is legal if no load passes 1. $ALG$ is the sum of the
      shares${isWeighted ? ', each times its weight' : ''}, and $OPT$ is the largest ${isWeighted ? 'weight' : 'size'} of a matching among
      the edges so far.`,
  ];
}

/** A rule as its table of moves, and why those are legal. */
import { classOf } from '../../engine/game/graph-class.js';
import type { ArrivalOrder, KindTable } from '../../proof/potentials/kind-table.js';
import type { Feature, Kind, KindStep, Kinds } from '../../proof/potentials/kinds.js';
import { type Block, line, paragraph, type RichText } from './document.js';
import { joined, listOf, NONE, orderOf, tableWith, type Wording } from './wording.js';

type KindColumn = [RichText, (kind: Kind) => RichText];

const featureColumns = (features: readonly Feature[], words: Wording): KindColumn[] =>
  features.map((feature) => [feature, (kind) => words.feature(kind, feature)]);

const listedEdges = ({ automaton }: Wording): string =>
  `edges that have a share above 0${automaton.rule.sees === 'marked' ? ' and a state' : ''}`;

function notation(words: Wording): RichText[] {
  const { kinds, automaton, units, isWeighted, columns } = words;
  const hasStates = automaton.labels.some(({ state }) => state > 0);
  const features = columns.map((feature) =>
    feature === 'edges' ? `the list of its ${listedEdges(words)}` : `its ${feature}`,
  );
  return [
    units > 1 &&
      line`In the rule and its proof we count in units of $1/${units}$, so a load may be at most $${units}$.`,
    (hasStates || kinds.has('state')) &&
      'A state is a note that the rule keeps on a vertex or on an edge. Having “none” differs from having any state, and from being new.',
    line`An edge is written as its share${isWeighted ? line` $×$ its weight` : ''}${hasStates ? ', with any state in brackets' : ''}.`,
    `The kind of a vertex is “new”, or else ${features.join(' and ') || '“old”'}.`,
    kinds.has('past') && 'Its past is heavy once a heavy edge has arrived there.',
    kinds.has('order') && 'The list is in arrival order, and “no.” gives a place in it.',
    kinds.has('order') &&
      automaton.isOrdinal &&
      'Square brackets rank the weights in a list, from the lightest up.',
    kinds.has('parent') && line`An edge is marked “up” at its end $v$, if that was new.`,
  ].filter((sentence) => sentence !== false);
}

function orders(all: ArrivalOrder[] | undefined): RichText {
  const named = ([atU, atV]: ArrivalOrder): [string, number][] => [
    ...atU.slice(0, -1).map((rank, at): [string, number] => [`u${at + 1}`, rank]),
    ...atV.map((rank, at): [string, number] => [at === atV.length - 1 ? 'e' : `v${at + 1}`, rank]),
  ];
  return all ? listOf(all.map((order) => orderOf(named(order)))) : 'any';
}

export function ruleBlocks({ kinds, moves, steps, holdings }: KindTable, words: Wording): Block[] {
  const { model } = words.automaton;
  const hasOrders = moves.some((move) => move.orders);
  const changing = [0, 1].map(
    (side) => !holdings && moves.some((move) => move.steps[side].changes.length > 0),
  );
  const guide = [
    line`The rule is the table below. Each move gives the kinds of $u$ and $v$, before and after, and what $e$ gets.`,
    hasOrders &&
      line`It is made in the orders of weights that it lists, where $u1$ is edge no. 1 at $u$, and so on.`,
    changing.includes(true) &&
      'It also gives each older edge that changes, before and after. The others stay as they are.',
    kinds.ends.changes.length === 0 && 'No older edge ever changes.',
    !classOf(model.graph).isOneTree &&
      line`Two kinds, neither of them new, that are listed only one way round make the same move with $u$ and $v$ exchanged.`,
    kinds.list.some(({ isOpen }) => !isOpen) && `A vertex of degree ${model.maxDegree} gets no further edge.`,
  ].filter((sentence) => sentence !== false);
  return [
    { heading: 'The rule' },
    { paragraph: joined(notation(words), ' ') },
    ...(words.isNumbered
      ? [
          tableWith(kinds.list.slice(1), [
            ['kind', (kind) => words.name(kind)],
            ...featureColumns(words.columns, words),
          ]),
        ]
      : []),
    { paragraph: joined(guide, ' ') },
    tableWith(moves, [
      ['move', (_, at) => String(at + 1)],
      [line`$u$`, (move) => words.step(move.steps[0])],
      [line`$v$`, (move) => words.step(move.steps[1])],
      hasOrders && ['order', (move) => orders(move.orders)],
      [line`$e$ gets`, ({ edge }) => words.edge(edge)],
      changing[0] && [line`older edges at $u$`, (move) => words.changes(move.steps[0])],
      changing[1] && [line`older edges at $v$`, (move) => words.changes(move.steps[1])],
    ]),
    ...(holdings
      ? [
          paragraph`What happens to the older edges at $u$ or $v$ depends only on that end's kind before and after. Each
            edge there that is written like the left side of an entry becomes its right side, once. All other edges stay as they are.`,
          tableWith(
            steps.filter(({ changes }) => changes.length > 0),
            [
              ['end', (step) => words.step(step)],
              ['older edges', (step) => words.changes(step)],
            ],
          ),
        ]
      : []),
  ];
}

function holdingBlocks(holdings: Kinds, words: Wording): Block[] {
  const [near, far] = [holdings.arrivalSteps(), holdings.farSteps()];
  const nameOf = ({ id }: Kind): string => (id === 0 ? 'new' : `R${id}`);
  const from = (steps: KindStep[], kind: Kind): KindStep[] =>
    steps.filter(({ before, after, edge }) => before === kind && (after !== kind || edge?.share !== 0));
  return [
    paragraph`Each vertex always fits a row below, which gives its kind, its ${listedEdges(words)}, and a bound on its
      load. The last two columns give the row that comes next: for each edge that a move can bring to a vertex of that kind,
      and for each change in the table of $t$ that a neighbour can make to one of its edges. An arrival that gets 0 and leaves the row as it is, is left
      out. Each time, the old bound plus any new share, less what the listed edges lose, is at most the new bound, where the table of older edges
      says what they lose on an arrival. No bound is above $${words.units}$, so the rule is legal.`,
    tableWith(holdings.list, [
      ['row', nameOf],
      ...featureColumns([...words.columns, 'edges'], words).map(
        ([head, cell]): KindColumn => [head, (kind) => (kind.id === 0 ? NONE : cell(kind))],
      ),
      [line`load $≤$`, ({ load }) => words.share(load)],
      [
        'an edge arrives',
        (kind) =>
          listOf(
            from(near, kind).map(
              ({ edge, after }) => line`${edge ? words.edge(edge) : ''}: ${nameOf(after)}`,
            ),
          ),
      ],
      [
        'an edge changes',
        (kind) => listOf(from(far, kind).map((step) => line`${words.changes(step)}: ${nameOf(step.after)}`)),
      ],
    ]),
  ];
}

export function legalityBlocks({ kinds, holdings }: KindTable, words: Wording): Block[] {
  const heading = { heading: 'The rule is legal' };
  if (holdings) return [heading, ...holdingBlocks(holdings, words)];
  const isSum = kinds.has('edges') && words.automaton.views.every(({ hidden }) => hidden === 0);
  if (kinds.has('load') || isSum) {
    return [
      heading,
      paragraph`${isSum ? 'The load of a vertex is the sum of the shares in its list' : 'The kind of a vertex gives its load'}. No kind has a
        load above $${words.units}$, and no move raises an older share.`,
    ];
  }
  return [
    heading,
    paragraph`Each kind has a bound on its load. In every step${kinds.ends.changes.length > 0 ? ', and at every far end' : ''}, the old bound plus any
      new share, less what older edges lose, is at most the new bound. None is above $${words.units}$.`,
    tableWith(kinds.list, [
      ['kind', (kind) => words.name(kind)],
      [line`load $≤$`, ({ load }) => words.share(load)],
    ]),
  ];
}

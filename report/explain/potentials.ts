/** A proof by potentials, with every sum written out. */
import { classOf } from '../../engine/game/graph-class.js';
import type { Cover, Kind, KindStep } from '../../proof/potentials/kinds.js';
import type { Charge, Outline, StepCost } from '../../proof/potentials/outline.js';
import { type Block, line, paragraph, type RichText } from './document.js';
import { legalityBlocks, ruleBlocks } from './rule-table.js';
import { joined, listOf, NONE, tableWith, Wording } from './wording.js';

const times = (factor: string, term: string): string => (factor === '1' ? term : `${factor}·${term}`);

function invariant({ table, ofKind, ofEdge, surplus, ratio }: Outline, words: Wording): Block[] {
  const { isOrdinal } = words.automaton;
  const terms = [
    times(words.number(ratio), words.isWeighted ? 'w(M)' : '|M|'),
    'Σ φ(v)',
    ...(ofEdge.size > 0 ? ['Σ ψ(e)'] : []),
    ...(surplus.n > 0n ? [times(words.number(surplus), 'T')] : []),
  ];
  const covered = (kind: Kind): RichText =>
    listOf(
      [...(ofKind.get(kind) ?? [])]
        .filter(([cover]) => cover !== 'free')
        .map(([cover, potential]) => line`${words.by(cover)}${words.amount(potential)}`),
    );
  const covers = line` For a covered vertex it also matters which of its edges is in $M$: one of its list, given after “by”, or an
    unlisted one, such as an edge of share 0. A covering that has no entry cannot occur, as the cases will show.`;
  const trees = isOrdinal ? 'that the heavy edges form' : 'that have an edge';
  return [
    { heading: 'The invariant' },
    paragraph`Fix the whole sequence of edges and an optimal matching of them, and let $M$ be the part of it that has arrived. A vertex is covered
      if an edge of $M$ meets it, and otherwise free. This table lists all kinds, and gives each vertex a potential
      $φ$.${table.kinds.has('edges') ? covers : ''}`,
    tableWith(table.kinds.list, [
      ['kind', (kind) => words.name(kind)],
      [line`$φ$, free`, (kind) => words.amount(ofKind.get(kind)?.get('free'))],
      [line`$φ$, covered`, covered],
    ]),
    ...(ofEdge.size > 0
      ? [
          paragraph`These edges have a potential $ψ$ too, and all others have $ψ = 0$.`,
          tableWith(
            [...ofEdge].sort(([a], [b]) => b.share - a.share),
            [
              ['edge', ([label]) => words.edge(label)],
              [line`$ψ$, outside $M$`, ([, both]) => words.amount(both[0])],
              [line`$ψ$, in $M$`, ([, both]) => words.amount(both[1])],
            ],
          ),
        ]
      : []),
    paragraph`${surplus.n > 0n ? line`Let $T$ be the number of trees ${trees}. ` : ''}We show by induction that after each arrival every
      vertex has an entry in the table of $φ$, and`,
    { formula: `ALG ≥ Φ = ${terms.join(' + ')}.` },
    paragraph`No term is negative, and in the end $M$ is optimal, so the bound holds after the last edge. Each prefix of a
      sequence is a sequence too, so the theorem follows. At first both sides are 0. It remains to show that $ΔΦ ≤ ΔALG$ at each arrival.`,
  ];
}

function farEnds(charges: Charge[], words: Wording): Block[] {
  const rows = charges.flatMap(({ far }) => far);
  return [
    paragraph`*Far ends.* When an older edge changes, so does the kind of its far end, the one that is not $u$ or $v$. Take
      such changes one at a time. For each change that a move makes, here is every kind that lists that edge, with its
      $φ$ after less its $φ$ before, for each of its entries. The far end stays free, or covered by the same edge,
      which becomes unlisted if the change takes it out of the list.`,
    tableWith(rows, [
      ['change', ({ step }) => words.changes(step)],
      ['far end', ({ step }) => words.step(step)],
      [line`that edge is outside $M$`, ({ rises }) => words.coveredSums(rises[0])],
      [line`it is in $M$`, ({ rises }) => listOf(rises[1].map((rise) => words.sum(rise)))],
    ]),
    paragraph`So the far end's $φ$ rises by at most $t$, the largest of these.${
      charges.some(({ amounts }) => amounts.length < 2)
        ? line` A dash means that no step makes that change to an edge of $M$.`
        : ''
    }`,
    tableWith(charges, [
      ['change', (charge) => words.change(charge)],
      [line`$t$, outside $M$`, ({ amounts }) => words.amount(amounts[0].total)],
      [line`$t$, in $M$`, ({ amounts }) => words.amount(amounts[1]?.total)],
    ]),
  ];
}

function changedEdges(charges: Charge[], words: Wording): Block[] {
  return [
    paragraph`*Older edges.* Only $u$ and $v$ can change their kinds. A change of an older edge costs $t$: what $ALG$ loses,
      plus $ψ$ after, less $ψ$ before. We add that loss to both $ΔALG$ and $ΔΦ$, so that from here on $ΔALG$ counts only $e$,
      and $ΔΦ$ counts $t$ for each edge that changes.`,
    tableWith(charges, [
      ['change', (charge) => words.change(charge)],
      [line`$t$, outside $M$`, ({ amounts }) => words.sum(amounts[0])],
      [line`$t$, in $M$`, ({ amounts }) => words.sum(amounts[1])],
    ]),
    paragraph`Outside $M$ no $t$ is above 0, and at most one edge at a vertex is in $M$. So all the changes at a free end cost
      at most 0, and those at a covered end at most the largest $t$ in $M$ among them, or 0 if that is more.`,
  ];
}

function stepBlocks({ table, stepCosts, charges }: Outline, words: Wording): Block[] {
  const { steps, holdings, kinds } = table;
  const costOf = (step: KindStep): StepCost => stepCosts.get(step) as StepCost;
  const outside = (step: KindStep, isFree: boolean): StepCost['outside'] =>
    costOf(step).outside.filter(({ cover }: { cover: Cover }) => (cover === 'free') === isFree);
  const changes = holdings
    ? ', plus that bound at an end that was covered, if the step can change an edge'
    : line`, plus $t$ for each older edge that changes there`;
  return [
    paragraph`*Steps.* A step is what a move does at one of its two ends. It costs $φ$ after, less $φ$
      before${charges.length > 0 ? changes : ''}. If $e ∉ M$, the end stays free or stays covered${kinds.has('edges') ? ' by the same edge' : ''}, and $A$ is
      the most that this costs. If $e ∈ M$, the end was free and is now covered by $e$, which costs $B$.${kinds.has('edges') && charges.length > 0 ? ' An arrow after “by” shows that the step changes the covering edge.' : ''}`,
    tableWith(steps, [
      ['step', (_, at) => String(at + 1)],
      ['end', (step) => words.step(step)],
      !holdings && [line`$e$ gets`, ({ edge }) => (edge ? words.edge(edge) : NONE)],
      !holdings && charges.length > 0 && ['older edges', (step) => words.changes(step)],
      ['stays free', (step) => words.sum(outside(step, true)[0])],
      ['stays covered', (step) => words.coveredSums(outside(step, false))],
      [line`$A$`, (step) => words.amount(costOf(step).most)],
      [line`$B$`, (step) => words.sum(costOf(step).inside)],
    ]),
  ];
}

function moveBlocks({ table, cases, charges, ofEdge, ratio, surplus }: Outline, words: Wording): Block[] {
  const rest = `${ofEdge.size > 0 ? ' + ψ(e)' : ''}${surplus.n > 0n ? ` + ${times(words.number(surplus), 'ΔT')}` : ''}`;
  const due = words.isWeighted ? times(words.number(ratio), 'w(e)') : words.number(ratio);
  const trees = words.automaton.isOrdinal
    ? line` A light edge has $ΔT = 0$. For a heavy one, $ΔT$ is 1 less the number of its ends whose past was heavy.`
    : line` Here $ΔT$ is 1 if both ends are new, $−1$ if neither is, and otherwise 0.`;
  const arrivals = classOf(words.automaton.model.graph).isOneTree
    ? line`The end $v$ is always new, and the moves cover every arrival at a $u$ of a kind in the table of $φ$.`
    : line`The moves cover every arrival between kinds in the table of $φ$.`;
  const stepNumbers = new Map(table.steps.map((step, at) => [step, String(at + 1)]));
  return [
    paragraph`*Moves.* $ΔALG$ is the share of $e$${words.isWeighted ? ' times its weight' : ''}${
      charges.length > 0 && !table.holdings ? ', less what each older edge loses' : ''
    }. With the steps at $u$ and $v$, $ΔΦ$ is at most $A(u) + A(v)${rest}$ if $e ∉ M$, and at most $${due} + B(u) + B(v)${rest}$ if
      $e ∈ M$.${surplus.n > 0n ? trees : ''} A dot marks a move where one of the two equals $ΔALG$.`,
    tableWith(
      cases,
      [
        ['move', (_, at) => String(at + 1)],
        [
          'steps',
          ({ move }) =>
            joined(
              move.steps.map((step) => stepNumbers.get(step) ?? NONE),
              ', ',
            ),
        ],
        [line`$ΔALG$`, ({ gain }) => words.sum(gain)],
        [line`$ΔΦ$, if $e ∉ M$`, ({ costs }) => words.sum(costs[0])],
        [line`$ΔΦ$, if $e ∈ M$`, ({ costs }) => words.sum(costs[1])],
      ],
      ({ gain, costs }) => costs.some(({ total }) => total.equals(gain.total)),
    ),
    paragraph`In each row $ΔΦ ≤ ΔALG$. ${arrivals} Each sum above starts from an
      entry of that table and ends at one, and none that can start one is left out. So no other kind or covering ever arises,
      and the induction is complete.`,
  ];
}

export function potentialsProof(outline: Outline): Block[] {
  const { table, charges } = outline;
  const words = new Wording(table.kinds);
  return [
    ...ruleBlocks(table, words),
    ...invariant(outline, words),
    { heading: 'The cases' },
    ...(charges.length === 0 ? [] : (table.holdings ? changedEdges : farEnds)(charges, words)),
    ...stepBlocks(outline, words),
    ...moveBlocks(outline, words),
    ...legalityBlocks(table, words),
  ];
}

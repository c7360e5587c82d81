/** The proof for a rule that keeps two heaviest edges at each vertex of a forest. */
import { ONE, show } from '../../engine/rational.js';
import type { EndChoice, HeaviestEdges } from '../../proof/potentials/heaviest-edges.js';
import { type Block, line, paragraph } from './document.js';
import { listOf, orderOf, tableWith } from './wording.js';

const NAMES = ['a', 'b', 'e'];
const ANSWERS = [line`drops $a$`, line`drops $b$`, line`refuses $e$`];

export function countingProof({ ratio, choices }: HeaviestEdges): Block[] {
  const ordersFor = (place: number): EndChoice[] => choices.filter(({ discards }) => discards === place);
  const room = ONE.sub(ratio).pow(2);
  return [
    { heading: 'The rule' },
    paragraph`An edge is either held, with the share $s = ${show(ratio)}$, or has the share 0. A vertex holds at most two edges. When
      $e$ arrives, an end that holds fewer has room for it. An end that holds two, an older one $a$ and a newer one $b$, answers
      by the order of the three weights. The table has all 13 orders, with the name of an edge for its weight.`,
    tableWith(
      [...NAMES.keys()].filter((place) => ordersFor(place).length > 0),
      [
        ['the end', (place) => ANSWERS[place]],
        [
          'in these orders',
          (place) =>
            listOf(ordersFor(place).map(({ ranks }) => orderOf(ranks.map((rank, at) => [NAMES[at], rank])))),
        ],
      ],
    ),
    paragraph`If either end refuses, $e$ gets 0 and nothing changes. Otherwise $e$ is held, and each end that held two drops the
      edge that the table names: its share falls to 0 for good, so that its other end no longer holds it either. No other edge changes.
      No load passes $2s = ${show(ratio.mul(2))}$, so the rule is legal.`,
    { heading: 'The proof' },
    paragraph`Say that a vertex discards the edges that it refuses or drops. A drop counts only if it is carried out, that is, if neither end
      refuses. In each order of the table, the discarded edge is a lightest of the three. The other end of $e$ drops no edge at this
      vertex, since no older edge joins $u$ and $v$. So *just after a discard,
      the vertex holds two edges that are at least as heavy.* The proof uses no more of the rule than that.`,
    paragraph`Stop at any time, and let $K$ be the set of the edges that are then held, so that $ALG = s·w(K)$. We show that
      $w(K) ≥ OPT$. Let $y(z)$ be the greatest weight that the vertex $z$ has discarded, or 0 if there is none. A vertex that has
      discarded nothing stakes nothing. Any other $z$, just after its last discard of that weight, holds two edges of weight at least $y(z)$. Let it stake $y(z)$ on each of them. So no stake is above the weight
      of its edge, and all stakes sum to $2·Σ y(z)$. A vertex never discards an edge on which it has a stake, since that would be a later
      discard of at least the same weight.`,
    paragraph`For an edge $f$, let $lo(f)$ and $hi(f)$ be the lesser and the greater $y$ of its ends, and let $m(f) = min(w(f), hi(f))$.`,
    paragraph`*(1)* If $f ∈ K$, its stakes sum to at most $lo(f) + m(f)$. One is at most $lo(f)$, and the other is at most both $hi(f)$ and $w(f)$.`,
    paragraph`*(2)* If $f ∉ K$, some end $z$ discarded it. So $y(z) ≥ w(f)$, which gives $m(f) = w(f)$, and $z$ has no stake on $f$. A stake of the other end is
      that end's own $y$, and is at most $w(f) ≤ y(z)$. So the stakes on $f$ sum to at most $lo(f)$.`,
    paragraph`*(3)* Root each tree, and give each edge to its end that is farther from the root. No vertex gets two, so over all edges
      $Σ lo(f) ≤ Σ y(z)$.`,
    paragraph`Add (1) and (2) over all edges, and use (3). With $m(K)$ for the sum of $m$ over $K$, that gives $2·Σ y(z) ≤ Σ y(z) + m(K)$, and so
      $Σ y(z) ≤ m(K)$.`,
    paragraph`Call $w(f) − m(f) ≥ 0$ the excess of $f$. By (2) only edges of $K$ have any, so the excesses sum to $w(K) − m(K)$. Each
      edge weighs at most $hi(f)$ plus its excess, and the edges of a matching have no end in common. So`,
    { formula: 'OPT ≤ Σ y(z) + w(K) − m(K) ≤ w(K) = ALG/s.' },
    ...(ratio.lte(room)
      ? [
          paragraph`*Rounding.* A randomised algorithm can keep each edge matched with a probability of exactly its share, and so has the
            same ratio on any sequence that does not depend on its coins. It unmatches each edge that the rule drops. The ends of an edge that is taken then have loads $p$ and $q$ of at most $s$.
            They lie in different trees, whose coins are independent. By induction each is matched with a probability of its load, so both are free with the probability $(1 − p)(1 − q)$. If they are, it matches the edge
            with the probability $s/((1 − p)(1 − q))$. That is at most 1, since $s ≤ (1 − s)² = ${show(room)}$.`,
        ]
      : []),
  ];
}
